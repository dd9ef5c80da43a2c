//! The instance to simulate: from a file, standard input or a generator.

use super::reading::Reading;
use crate::commands::flag_values;
use crate::output::decimal::{self, Typed, fraction, ten_to};
use crate::paper::hard_instances;
use anyhow::{Context, bail, ensure};
use coverprove_check::Rational;
use coverprove_matching::read::{self, Doubt, Input, Options, TripRows};
use coverprove_matching::{Error, Generator, Graph, Instance, Mean};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// An edge list (u,v,weight) or trip records; - for standard input
    pub file: Option<PathBuf>,
    /// Make an instance instead of reading one
    #[arg(long, value_name = "KIND", conflicts_with_all = ["file", "reading"])]
    instance: Option<Kind>,
    /// The count of vertices [default: 1000 if generated, or an edge list's largest id]
    #[arg(long, value_parser = flag_values::positive)]
    n: Option<usize>,
    /// Promise guarded that no edge weighs more than this, in the input's unit. Trips bring their own caps
    #[arg(long, value_name = "W")]
    cap: Option<Typed>,
    #[command(flatten)]
    pub reading: Reading,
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

pub struct Source {
    pub name: String,
    pub instance: Instance,
    pub decimals: u32,
    pub trips: Option<TripRows>,
    /// The file's own ids, unless they are 1, 2, 3 and so on.
    pub ids: Option<Vec<String>>,
    pub bad_rows: usize,
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// The deadline that one of the paper's examples is meant for.
    pub own_deadline: Option<usize>,
}

impl Source {
    /// Whether the values are metres saved by pooling.
    pub fn in_metres(&self) -> bool {
        self.instance.driven_alone().is_some()
    }

    /// A vertex as the file calls it. The library counts from 0, and a file from 1.
    pub fn id(&self, vertex: usize) -> String {
        self.ids.as_ref().map_or_else(|| (vertex + 1).to_string(), |ids| ids[vertex].clone())
    }

    /// The share of all driving that `metres` are. `None` unless there are trips, with some length.
    pub fn saved(&self, metres: &Rational) -> Option<f64> {
        self.instance.driven_alone().filter(|total| *total > 0.0).map(|total| decimal::float(metres) / total)
    }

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
                ensure!(!path.is_dir(), "cannot read {name}: it is a folder");
                path.metadata().with_context(|| format!("cannot read {name}"))?;
                self.read(name, |options| read::open(path, options))
            }
            _ => self.read("standard input".into(), |options| read::from_reader(std::io::stdin(), options)),
        }
    }

    fn read(&self, name: String, read: impl FnOnce(&Options) -> Result<Input, Error>) -> anyhow::Result<Source> {
        let mut options = self.reading.options(self.n)?;
        options.cap = self.cap.as_ref().map(|cap| decimal::plain(&cap.value, 60));
        let Input { instance, decimals, trips, ids, bad_rows, mut notes, doubts, .. } =
            read(&options).context(name.clone())?;
        notes.extend(
            options.max_detour.map(|share| format!("No rider's detour may pass {}%.", (1e8 * share).round() / 1e6)),
        );
        Ok(Source { name, instance, decimals, trips, ids, bad_rows, notes, doubts, own_deadline: None })
    }

    fn make(&self, kind: Kind, seed: u64) -> anyhow::Result<Source> {
        let random = |generator: Generator| anyhow::Ok((generator.instance(self.n.unwrap_or(1000), seed)?, 0, None));
        let example = |graph: Graph, decimals: u32, d: usize| {
            ensure!(self.n.is_none(), "the paper's examples have a fixed size, and take no --n");
            Ok((graph.into(), decimals, Some(d)))
        };
        let (mut instance, decimals, own_deadline) = match kind {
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
        if let Some(Typed { value, .. }) = &self.cap {
            instance =
                instance.with_cap((value * ten_to(decimals as usize)).to_integer().try_into().unwrap_or(u64::MAX))?;
        }
        let name = clap::ValueEnum::to_possible_value(&kind).map(|value| format!("{} instance", value.get_name()));
        let (name, notes, doubts) = (name.unwrap_or_default(), Vec::new(), Vec::new());
        Ok(Source { name, instance, decimals, trips: None, ids: None, bad_rows: 0, notes, doubts, own_deadline })
    }
}
