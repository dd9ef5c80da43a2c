//! `coverprove simulate`.

use crate::certificates::collection::{Choice, Collection};
use crate::commands::flag_values::{self, List};
use crate::output::decimal::{self, Typed};
use crate::output::files::{check_file, keep_apart, write_file};
use crate::output::text_table::TextTable;
use crate::output::{Gauge, Status, say, say_json};
use crate::pictures;
use crate::simulation::account::Account;
use crate::simulation::algorithms::{AlgorithmName, Variant};
use crate::simulation::json;
use crate::simulation::run::{self, Entry, Run};
use crate::simulation::source::{self, Source};
use anyhow::{Context, anyhow, ensure};
use coverprove_matching::{Bidding, Departures, Error, Mean, Pair, Simulation};
use itertools::Itertools;
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Duration;

/// Run the online algorithms against the offline optimum, on an edge list or on trips
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove simulate trips.csv --wait 1m,2m,5m --report trips.html
  coverprove simulate month.parquet --zones zones.zip --from 2025-11-12 --until 2025-11-13 --wait 2m
  coverprove simulate edges.csv --d 50 --order random --algorithm batching
  coverprove simulate --instance tight --exact")]
pub struct Args {
    #[command(flatten)]
    source: source::Args,
    /// The deadline in arrivals; a list such as 10,50,100 compares several
    #[arg(long, conflicts_with = "wait")]
    d: Option<List>,
    /// The deadline in clock time, for trips: 90s, 2m, or a list
    #[arg(long, value_name = "TIME", value_delimiter = ',', value_parser = flag_values::duration)]
    wait: Vec<Duration>,
    /// Draw each stay at random, with mean d
    #[arg(long, value_name = "KIND", default_value = "fixed", conflicts_with = "wait")]
    departures: Stay,
    /// The order of arrival
    #[arg(long, default_value = "given")]
    order: Order,
    /// An algorithm to run; repeatable [default: all that apply]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    algorithm: Vec<AlgorithmName>,
    /// Let batching see L arrivals ahead
    #[arg(long, value_name = "L", conflicts_with = "wait", value_parser = flag_values::whole)]
    lookahead: Option<usize>,
    /// With look-ahead, batch as the paper writes it: also pairs more than d apart
    #[arg(long, requires = "lookahead")]
    as_written: bool,
    /// Run DDA as an auction with this price step, in the input's unit, instead of exactly
    #[arg(long, value_name = "E")]
    epsilon: Option<Typed>,
    /// How many samples to draw of whatever is random [default: 30, or as few as 2 for guarded on a long stream]
    #[arg(long, value_name = "N", value_parser = flag_values::positive)]
    trials: Option<usize>,
    /// Fixes the generated instance and every sample
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// Take true expectations over the coins and, up to 9 vertices, over all orders
    #[arg(long)]
    exact: bool,
    /// Write the pairs of each algorithm's first trial, as CSV
    #[arg(long, value_name = "FILE")]
    matches: Option<PathBuf>,
    /// Write an HTML page that plots the results
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stay {
    /// Exactly d arrivals
    Fixed,
    /// Memoryless
    Geometric,
    /// From 0 to 2d
    Uniform,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Order {
    Given,
    Random,
}

/// One deadline's run, checked and ready to start.
struct Planned {
    simulation: Simulation,
    kinds: Vec<AlgorithmName>,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let file = args.source.file.clone().filter(|file| file.as_os_str() != "-").or(Some("/dev/stdin".into()));
    let (inputs, outputs) = ([&file, &args.source.reading.zones], [&args.matches, &args.report]);
    keep_apart(inputs.into_iter().flatten(), outputs.into_iter().flatten())?;
    outputs.into_iter().flatten().try_for_each(|path| check_file(path))?;
    let source = args.source.load(args.seed)?;
    let (deadlines, variant) = (args.deadlines(&source)?, args.variant(&source)?);
    // Certificates bound batching only in random order, so no other run need check them.
    let collection = (args.order == Order::Random).then(|| Collection::open(&Choice::default())).transpose()?;

    let bar = Gauge::new("simulating");
    bar.say("checking the limits");
    let plan = |&departures: &Departures| {
        args.plan(&source, departures, variant).map_err(|error| explained(error, &source, departures))
    };
    let plans: Vec<Planned> = deadlines.iter().map(plan).try_collect()?;
    let (mut runs, mut failure) = (Vec::new(), Ok(()));
    for planned in plans {
        let departures = planned.simulation.departures;
        bar.say(&run::flag(departures));
        match args
            .simulate(&source, planned, variant, collection.as_ref(), &|share| bar.add(share / deadlines.len() as f64))
        {
            Ok(run) => runs.push(run),
            Err(error) => failure = failure.and(Err(explained(error, &source, departures))),
        }
    }
    drop(bar);

    // Whatever has finished is shown and written, whichever part has failed.
    if !runs.is_empty() {
        let account = Account::new(&source, &runs);
        if args.json {
            say_json(&json::record(&account))
        } else {
            say(account.text())
        }
        let page =
            args.report.iter().try_for_each(|path| write_file(path, pictures::simulation_page(&account).as_bytes()));
        let pairs = args.matches.iter().try_for_each(|path| write_file(path, matches(&source, &runs)?.as_bytes()));
        failure = failure.and(page).and(pairs);
    }
    failure.map(|()| Status::Done)
}

impl Args {
    fn deadlines(&self, source: &Source) -> anyhow::Result<Vec<Departures>> {
        if !self.wait.is_empty() {
            let has_clock = source.trips.as_ref().is_none_or(|trips| trips.has_clock);
            ensure!(has_clock, "the pickup times are plain numbers: give their unit, such as --time-unit 1s or 1d");
            return Ok(self.wait.iter().copied().unique().map(Departures::Clock).collect());
        }
        let list = self.d.clone().map(|list| list.0).or(source.own_deadline.map(|d| vec![d]));
        let list = list.context("give a deadline: --d N in arrivals or, for trips, --wait 2m in clock time")?;
        let departures = match self.departures {
            Stay::Fixed => Departures::Fixed,
            Stay::Geometric => Departures::Geometric,
            Stay::Uniform => Departures::Uniform,
        };
        Ok(list.into_iter().map(departures).collect())
    }

    fn variant(&self, source: &Source) -> anyhow::Result<Variant> {
        let runs = |kind| self.algorithm.is_empty() || self.algorithm.contains(&kind);
        ensure!(self.lookahead.is_none() || runs(AlgorithmName::Batching), "--lookahead applies only to batching");
        let mut variant =
            Variant { lookahead: self.lookahead.unwrap_or(0), as_written: self.as_written, ..Variant::PLAIN };
        if let Some(Typed { value, text }) = &self.epsilon {
            ensure!(
                runs(AlgorithmName::Dda) || runs(AlgorithmName::PostponedDda),
                "--epsilon applies only to dda and postponed-dda"
            );
            let step = value / source.in_unit(Mean { total: 1, runs: 1 });
            let small = |part| u64::try_from(part).ok().and_then(NonZeroU64::new);
            let (numerator, denominator) = small(step.numer())
                .zip(small(step.denom()))
                .with_context(|| format!("--epsilon {text} is far out of scale with the weights"))?;
            variant.bidding = Bidding::Auction { numerator, denominator };
        }
        Ok(variant)
    }

    fn plan(&self, source: &Source, departures: Departures, variant: Variant) -> Result<Planned, Error> {
        let mut simulation = Simulation::new(departures);
        (simulation.trials, simulation.seed) = (self.trials.unwrap_or(simulation.trials), self.seed);
        simulation.fewer_for_guards = self.trials.is_none();
        (simulation.random_order, simulation.exact) = (self.order == Order::Random, self.exact);
        let checked =
            |kinds: Vec<AlgorithmName>| simulation.check(&source.instance, &variant.algorithms(&kinds)).map(|()| kinds);
        let kinds = if !self.algorithm.is_empty() {
            checked(self.algorithm.iter().copied().unique().collect())
        } else if simulation.random_order {
            checked(AlgorithmName::general())
        } else {
            checked(AlgorithmName::all().into())
                .or_else(|error| without_sides(error, || checked(AlgorithmName::general())))
        }?;
        Ok(Planned { simulation, kinds })
    }

    fn simulate(
        &self,
        source: &Source,
        Planned { simulation, kinds }: Planned,
        variant: Variant,
        collection: Option<&Collection>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Run, Error> {
        let (instance, departures) = (&source.instance, simulation.departures);
        let measure = |kinds: Vec<AlgorithmName>| {
            let algorithms = variant.algorithms(&kinds);
            simulation.run_watched(instance, &algorithms, progress).map(|results| (kinds, algorithms, results))
        };
        let (kinds, algorithms, results) = match measure(kinds) {
            // Random departures may break the sides after the first trial.
            Err(error) if self.algorithm.is_empty() => without_sides(error, || measure(AlgorithmName::general())),
            result => result,
        }?;

        let entries = itertools::izip!(kinds, algorithms, results.outcomes).map(|(kind, algorithm, outcome)| Entry {
            algorithm,
            value: source.in_unit(outcome.value),
            guarantee: kind.guarantee(variant, &simulation, instance.vertices(), collection),
            outcome,
        });
        let long_edges = (instance.listed().zip(run::in_arrivals(departures)))
            .map(|(graph, d)| graph.edges().filter(|edge| edge.v - edge.u > d).count());
        Ok(Run { entries: entries.collect(), offline: source.in_unit(results.offline), long_edges, simulation })
    }
}

/// Falls back on the algorithms that take any graph, if that is the trouble.
fn without_sides<T>(error: Error, general: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    if matches!(error, Error::NotBipartite { .. }) { general() } else { Err(error) }
}

/// Names the deadline and the remedy, and the vertices as the file does.
fn explained(error: Error, source: &Source, departures: Departures) -> anyhow::Error {
    let Error::NotBipartite { vertex, earlier, later } = error else {
        let remedy = match &error {
            Error::TooLarge(_)
            | Error::Limit {
                what: "the count of pairs within the deadline" | "the count of pairs that save something",
                ..
            } => {
                if source.in_metres() {
                    ". Take a shorter wait, fewer trips by --from and --until, or a lower --max-detour"
                } else {
                    ". Take a smaller --d, or fewer vertices"
                }
            }
            _ => "",
        };
        return anyhow!("{}: {error}{remedy}", run::flag(departures));
    };
    let line = source.trips.as_ref().map(|trips| format!(" (line {})", trips.lines[vertex])).unwrap_or_default();
    anyhow!(
        "{}: the graph is not constrained bipartite: vertex {:.60}{line} has an edge to {:.60}, which arrives earlier, and one to {:.60}, \
         which arrives later. postponed-greedy, postponed-dda and guarded take any graph",
        run::flag(departures),
        source.id(vertex),
        source.id(earlier),
        source.id(later)
    )
}

fn matches(source: &Source, runs: &[Run]) -> anyhow::Result<String> {
    let lines = source.trips.as_ref().map(|trips| &trips.lines);
    let mut head = vec!["u", "v", "weight", "algorithm", "deadline"];
    if lines.is_some() {
        head.extend(["u_line", "v_line"]);
    }
    let mut rows = Vec::new();
    for run in runs {
        for Entry { algorithm, .. } in &run.entries {
            for Pair { u, v, weight } in run.simulation.first_pairs(&source.instance, algorithm)? {
                let weight = source.in_unit(Mean { total: weight.into(), runs: 1 });
                let weight = decimal::plain(&weight, source.decimals as usize);
                let mut row = vec![source.id(u), source.id(v), weight, algorithm.name().into(), run.deadline()];
                if let Some(lines) = lines {
                    row.extend([lines[u].to_string(), lines[v].to_string()]);
                }
                rows.push(row);
            }
        }
    }
    Ok(TextTable::new(&head, rows).csv())
}
