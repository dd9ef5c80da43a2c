//! The results of `simulate`, as tables and JSON.

use super::algorithms::{Guarantee, Proof};
use super::pooling;
use super::run::{Entry, Run};
use super::source::Source;
use crate::output::count;
use crate::output::decimal::{self, float};
use crate::output::text_table::TextTable;
use coverprove_check::Rational;
use coverprove_matching::{Departures, Simulation};
use itertools::Itertools;
use serde_json::{Value, json};

/// What was read, in sentences.
pub fn preamble(source: &Source) -> Vec<String> {
    let n = source.instance.vertices();
    let size = match source.instance.listed() {
        Some(graph) => format!("{n} vertices, {}", count(graph.edges().count(), "edge")),
        None => source.instance.driven_alone().map_or(format!("{n} vertices"), |total| {
            format!("{}; values are metres saved, of {total:.0} driven alone", count(n, "trip"))
        }),
    };
    [format!("{}: {size}.", source.name)].into_iter().chain(source.notes.iter().cloned()).collect()
}

/// A value to about seven significant digits, and with all of its whole part.
fn amount(value: &Rational) -> String {
    let value = float(value);
    let places = if value > 0.0 { (6.0 - value.log10().floor()).max(1.0) as usize } else { 1 };
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}

fn number(value: &Rational) -> Value {
    let whole = u64::try_from(value.numer()).ok().filter(|_| value.is_integer());
    whole.map_or_else(|| float(value).into(), Value::from)
}

impl Run {
    fn departures(&self) -> &'static str {
        match self.simulation.departures {
            Departures::Geometric(_) => "geometric",
            Departures::Uniform(_) => "uniform",
            _ => "fixed",
        }
    }

    fn order(&self) -> &'static str {
        if self.simulation.random_order { "random" } else { "given" }
    }

    pub fn heading(&self) -> String {
        let deadline = match self.departures() {
            _ if self.wait().is_some() => format!("Wait {}", self.deadline()),
            "fixed" => format!("Deadline d = {}", self.deadline()),
            drawn => format!("Departures {drawn} with mean d = {}", self.deadline()),
        };
        format!("{deadline}, {} order: offline optimum {}", self.order(), amount(&self.offline))
    }

    pub fn table(&self) -> TextTable {
        let row = |Entry { algorithm, value, outcome, guarantee }: &Entry| {
            vec![
                algorithm.name().into(),
                amount(value),
                outcome.ratio.map_or("-".into(), |ratio| format!("{ratio:.4}")),
                match outcome.interval {
                    _ if outcome.exact => "exact".into(),
                    Some((low, high)) => format!("{low:.4} to {high:.4}"),
                    None => "-".into(),
                },
                format!("{:.1}%", 100.0 * outcome.matched),
                guarantee.as_ref().map_or("none".into(), |Guarantee { ratio, proof }| {
                    let shown = if ratio.denom().bits() <= 4 { ratio.to_string() } else { decimal::down(ratio, 4) };
                    match proof {
                        Proof::Paper => shown,
                        Proof::Prices => decimal::exact(ratio),
                        Proof::Batching(method) => format!("{shown} ({})", method.name()),
                    }
                }),
            ]
        };
        TextTable::new(
            &["algorithm", "value", "ratio", "95% interval", "matched", "guarantee"],
            self.entries.iter().map(row),
        )
    }

    pub fn remarks(&self) -> Vec<String> {
        let Simulation { seed, exact, .. } = self.simulation;
        let sampled = self.entries.iter().filter(|entry| !entry.outcome.exact);
        let sampled = sampled.map(|entry| (entry.outcome.trials, entry.algorithm.name())).into_group_map();
        let long = self.long_edges.filter(|&edges| edges > 0).map(|edges| {
            let verb = if edges == 1 { "is" } else { "are" };
            format!(
                "{} {verb} longer than d in the given order; another order can use such edges.",
                count(edges, "edge")
            )
        });
        let why = if exact { " There are too many cases to take them all." } else { "" };
        let sampling = sampled.into_iter().sorted().rev().map(|(trials, names)| {
            let which = if names.len() == self.entries.len() { "all rows".into() } else { names.join(", ") };
            format!("Sampled in {} with seed {seed}: {which}.{why}", count(trials, "trial"))
        });
        long.into_iter().chain(sampling).collect()
    }

    fn record(&self, source: &Source) -> Value {
        let entry = |entry @ Entry { algorithm, value, outcome, guarantee }: &Entry| {
            let mut record = json!({
                "algorithm": algorithm.name(),
                "mean": number(value),
                "ratio": outcome.ratio,
                "interval": outcome.interval,
                "matched": outcome.matched,
                "exact": outcome.exact,
                "guarantee": guarantee.as_ref().map(|proven| decimal::number(&decimal::down(&proven.ratio, 6))),
                "guarantee_method": guarantee.as_ref().map(|proven| match proven.proof {
                    Proof::Paper => "paper",
                    Proof::Prices => "prices",
                    Proof::Batching(method) => method.key(),
                }),
                "trials": (!outcome.exact).then_some(outcome.trials),
            });
            pooling::keys(source, entry).into_iter().for_each(|(key, value)| record[key] = value);
            record
        };
        json!({
            "d": self.d(),
            "wait_seconds": self.wait().map(|wait| wait.as_secs_f64()),
            "long_edges": self.long_edges,
            "offline": number(&self.offline),
            "offline_saved_share": pooling::saved(source, &self.offline),
            "warning": pooling::warning(source, self),
            "results": self.entries.iter().map(entry).collect_vec(),
        })
    }
}

/// The first deadline's keys stand at the top level too, which is all that most callers need.
pub fn record(source: &Source, runs: &[Run]) -> Value {
    let skipped = source.trips.iter().flat_map(|trips| trips.skipped.iter().copied());
    let bad_edges = (source.trips.is_none() && source.bad_rows > 0).then_some(("bad row", source.bad_rows));
    let skipped = skipped.chain(bad_edges);
    let mut record = json!({
        "summary": pooling::answer(source, runs),
        "driven_alone": source.instance.driven_alone(),
        "vertices": source.instance.vertices(),
        "skipped": skipped.clone().map(|(_, rows)| rows).sum::<usize>(),
        "skipped_by_reason": skipped.map(|(reason, rows)| (reason.replace(' ', "_"), rows)).collect::<Value>(),
        "repeats": source.trips.as_ref().map(|trips| trips.repeats),
        "notes": source.notes,
        "order": runs[0].order(),
        "departures": runs[0].departures(),
        "trials": runs[0].simulation.trials,
        "seed": runs[0].simulation.seed,
    });
    for (key, value) in runs[0].record(source).as_object().into_iter().flatten() {
        record[key] = value.clone();
    }
    record["deadlines"] = runs.iter().map(|run| run.record(source)).collect();
    record
}
