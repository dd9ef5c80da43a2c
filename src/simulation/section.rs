//! What is shown of one deadline: its tables, and the lines around them.

use super::algorithms::{Guarantee, Proof};
use super::run::{Entry, Run};
use super::source::Source;
use crate::output::count;
use crate::output::decimal::{self, float};
use crate::output::text_table::TextTable;
use coverprove_check::Rational;
use coverprove_matching::{Simulation, Spread};
use itertools::Itertools;

pub struct Section {
    pub heading: String,
    pub tables: Vec<TextTable>,
    pub remarks: Vec<String>,
}

/// A value to about seven significant digits, and with all of its whole part.
fn amount(value: &Rational) -> String {
    let value = float(value);
    let places = if value > 0.0 { (6.0 - value.log10().floor()).max(1.0) as usize } else { 1 };
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}

impl Run {
    pub fn section(&self, source: &Source) -> Section {
        let tables = [self.table()].into_iter().chain(self.riders(source)).collect();
        Section { heading: self.heading(), tables, remarks: self.remarks() }
    }

    fn heading(&self) -> String {
        let deadline = match self.departures() {
            _ if self.wait().is_some() => format!("Wait {}", self.deadline()),
            "fixed" => format!("Deadline d = {}", self.deadline()),
            drawn => format!("Departures {drawn} with mean d = {}", self.deadline()),
        };
        format!("{deadline}, {} order: offline optimum {}", self.order(), amount(&self.offline))
    }

    fn table(&self) -> TextTable {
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

    fn remarks(&self) -> Vec<String> {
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

    fn riders(&self, source: &Source) -> Option<TextTable> {
        let row = |Entry { algorithm, value, outcome, .. }: &Entry| {
            let both = |spread: Option<Spread>, scale: f64, unit: &str| {
                spread.map_or(["-".into(), "-".into()], |spread| {
                    [spread.mean, spread.p90].map(|x| format!("{:.1}{unit}", scale * x))
                })
            };
            let first = [algorithm.name().into(), format!("{:.1}%", 100.0 * source.saved(value)?)];
            Some([first, both(outcome.riders?.wait, 1.0, " s"), both(outcome.riders?.detour, 100.0, "%")].concat())
        };
        let rows: Vec<_> = self.entries.iter().map(row).collect::<Option<_>>()?;
        Some(TextTable::new(&["algorithm", "driving saved", "mean wait", "90th pct", "mean detour", "90th pct"], rows))
    }
}
