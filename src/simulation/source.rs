//! The instance to simulate: from a file, standard input or a generator.

use crate::commands::flag_values;
use crate::output::decimal::{fraction, ten_to};
use crate::paper::hard_instances;
use anyhow::{Context, bail, ensure};
use coverprove_check::Rational;
use coverprove_matching::read::{self, DateOrder, TripRows};
use coverprove_matching::{Generator, Graph, Instance, Mean, limits};
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// An edge list (u,v,weight) or trip records; - for standard input
    pub file: Option<PathBuf>,
    /// Make an instance instead of reading one
    #[arg(long, value_name = "KIND", conflicts_with_all = ["file", "columns", "decimal", "date_order", "time_unit"])]
    instance: Option<Kind>,
    /// The count of vertices [default: 1000 if generated, or an edge list's largest id]
    #[arg(long, value_parser = flag_values::positive)]
    n: Option<usize>,
    /// Columns by header or number from 1: u,v,weight, or time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat,
    /// or ROLE=COLUMN for some
    #[arg(long, value_name = "LIST", help_heading = "Reading files")]
    columns: Option<String>,
    /// The decimal mark of weights, if the file leaves it open
    #[arg(long, value_name = "MARK", help_heading = "Reading files")]
    decimal: Option<Mark>,
    /// The order of day, month and year, if the file leaves it open
    #[arg(long, value_name = "ORDER", help_heading = "Reading files")]
    date_order: Option<Dates>,
    /// The length of 1, if pickup times are plain numbers: 1s, 1ms, 1d, ...
    #[arg(long, value_name = "TIME", value_parser = flag_values::duration, help_heading = "Reading files")]
    time_unit: Option<Duration>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Weights uniform from 1 to 1,000,000
    Uniform,
    /// Pareto weights
    HeavyTailed,
    /// An edge for one pair in twenty
    Sparse,
    /// Sellers, and the later buyers
    Bipartite,
    /// Pooled trips in a made-up city
    Geometric,
    /// The paper's path, d = 1: no algorithm beats 1/2
    Path,
    /// The paper's triangle, d = 1: nor in random order
    Triangle,
    /// The paper's limit of 0.618 on deterministic rules, d = 2
    Golden,
    /// The paper's limit of 4/5 on randomized rules, d = 2
    FourFifths,
    /// The paper's tight case for postponed greedy, d = 2
    Tight,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Dates {
    Dmy,
    Mdy,
    Ymd,
}

pub struct Source {
    pub name: String,
    pub instance: Instance,
    pub decimals: u32,
    pub trips: Option<TripRows>,
    pub in_metres: bool,
    pub notes: Vec<String>,
    /// The deadline that one of the paper's examples is meant for.
    pub own_deadline: Option<usize>,
}

impl Source {
    /// A value in the input's own unit.
    pub fn in_unit(&self, mean: Mean) -> Rational {
        fraction(mean.total, mean.runs) / ten_to(self.decimals as usize)
    }
}

impl Args {
    pub fn load(&self, seed: u64) -> anyhow::Result<Source> {
        match (self.instance, self.file.as_deref()) {
            (Some(kind), _) => self.make(kind, seed),
            (_, None) if std::io::stdin().is_terminal() => bail!("give a FILE, pipe one in, or choose an --instance"),
            (_, Some(path)) if path != Path::new("-") => {
                let name = path.display().to_string();
                let file = std::fs::File::open(path).with_context(|| format!("cannot read {name}"))?;
                let (size, limit) = (file.metadata()?.len(), limits::FILE_BYTES as u64);
                ensure!(size <= limit, "{name} has {size} bytes, past the limit of {limit}");
                self.read(name, file)
            }
            _ => self.read("standard input".into(), std::io::stdin()),
        }
    }

    fn read(&self, name: String, reader: impl Read) -> anyhow::Result<Source> {
        let mut bytes = Vec::new();
        reader
            .take(limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .with_context(|| format!("cannot read {name}"))?;
        ensure!(self.time_unit != Some(Duration::ZERO), "--time-unit must be longer than 0");
        let mut options = read::Options::default();
        options.columns = self.columns.clone();
        options.decimal = self.decimal.map(|mark| if matches!(mark, Mark::Point) { '.' } else { ',' });
        options.date_order = self.date_order.map(|order| match order {
            Dates::Dmy => DateOrder::DayMonthYear,
            Dates::Mdy => DateOrder::MonthDayYear,
            Dates::Ymd => DateOrder::YearMonthDay,
        });
        options.time_unit = self.time_unit;
        options.vertices = self.n;
        let read::Input { instance, decimals, trips, notes, .. } =
            read::parse(&bytes, &options).context(name.clone())?;
        Ok(Source { name, instance, decimals, in_metres: trips.is_some(), trips, notes, own_deadline: None })
    }

    fn make(&self, kind: Kind, seed: u64) -> anyhow::Result<Source> {
        let random = |generator: Generator| anyhow::Ok((generator.instance(self.n.unwrap_or(1000), seed)?, 0, None));
        let example = |graph: Graph, decimals: u32, d: usize| {
            ensure!(self.n.is_none(), "the paper's examples have a fixed size, and take no --n");
            Ok((graph.into(), decimals, Some(d)))
        };
        let (instance, decimals, own_deadline) = match kind {
            Kind::Uniform => random(Generator::Uniform),
            Kind::HeavyTailed => random(Generator::HeavyTailed),
            Kind::Sparse => random(Generator::Sparse),
            Kind::Bipartite => random(Generator::Bipartite),
            Kind::Geometric => random(Generator::Geometric),
            Kind::Path => example(hard_instances::path(1, 1000), 0, 1),
            Kind::Triangle => example(hard_instances::triangle(1, 1000), 3, 1),
            Kind::Golden => example(hard_instances::two_sellers(618_034, 1_000_000, 1_000_000), 6, 2),
            Kind::FourFifths => example(hard_instances::two_sellers(5, 10, 10), 1, 2),
            Kind::Tight => example(hard_instances::two_sellers(99, 100, 100), 2, 2),
        }?;
        let name = clap::ValueEnum::to_possible_value(&kind).map(|value| format!("{} instance", value.get_name()));
        let in_metres = matches!(kind, Kind::Geometric);
        Ok(Source {
            name: name.unwrap_or_default(),
            instance,
            decimals,
            trips: None,
            in_metres,
            notes: Vec::new(),
            own_deadline,
        })
    }
}
