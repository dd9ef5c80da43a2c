//! All that is said of a simulation. Text, JSON and HTML only render it.

use super::run::{Entry, Run};
use super::section::Section;
use super::source::Source;
use crate::output::{count, one_line};
use coverprove_matching::read::Doubt;
use itertools::Itertools;

pub struct Account<'a> {
    pub source: &'a Source,
    pub runs: &'a [Run],
    /// For trips, the best rule and what it saves.
    pub answer: Option<String>,
    /// The answer, or else what was read.
    pub opening: String,
    /// Those of any deadline. They stand directly under the opening.
    pub doubts: Vec<Doubt>,
    pub notes: Vec<String>,
    pub sections: Vec<Section>,
}

pub fn doubts(source: &Source, run: &Run) -> Vec<Doubt> {
    let of_wait = source.trips.as_ref().zip(run.wait()).and_then(|(trips, wait)| trips.doubt(wait));
    source.doubts.iter().cloned().chain(of_wait).collect()
}

pub fn warning(doubt: &Doubt) -> String {
    format!("Warning: {doubt}")
}

fn size(source: &Source) -> String {
    let n = source.instance.vertices();
    match (source.instance.listed(), source.instance.driven_alone()) {
        (Some(graph), _) => format!("{n} vertices, {}", count(graph.edges().count(), "edge")),
        (_, Some(total)) => format!("{}; values are metres saved, of {total:.0} driven alone", count(n, "trip")),
        _ => format!("{n} vertices"),
    }
}

/// The best rule, what it saves, and what each longer wait adds.
fn answer(source: &Source, runs: &[Run], doubts: &[Doubt]) -> Option<String> {
    let (mut clauses, mut before) = (Vec::new(), None);
    for run in runs.iter().sorted_by_key(|run| (run.d(), run.wait())) {
        // The steps are between the rounded shares, so that they add up as printed.
        let best = |admits: fn(&&Entry) -> bool| {
            let best = run.entries.iter().filter(admits).min_by(|a, b| b.value.cmp(&a.value))?;
            Some((best.algorithm.name(), (1000.0 * source.saved(&best.value)?).round() / 10.0))
        };
        let (name, percent) = best(|_| true)?;
        let safe = best(|entry| entry.guarantee.is_some()).filter(|safe| safe.0 != name);
        let safe = safe
            .map(|(name, percent)| format!(" (the best with a guarantee, {name}, saves {percent:.1}%)"))
            .unwrap_or_default();
        let deadline = format!("{} {}", if run.wait().is_some() { "a wait of" } else { "d =" }, run.deadline());
        clauses.push(match before.replace((name, percent)) {
            None => format!("The best rule is {name}, which saves {percent:.1}% of all driving with {deadline}{safe}"),
            Some((last_name, last)) => {
                let rule = if name == last_name { String::new() } else { format!(", with {name}{safe}") };
                format!(
                    "{deadline} {} {:.1} points{rule}",
                    if percent < last { "loses" } else { "adds" },
                    (percent - last).abs()
                )
            }
        });
    }
    clauses.extend(
        (!doubts.is_empty())
            .then(|| format!("but beware that {}", doubts.iter().map(|doubt| &doubt.assumed).join(", and that "))),
    );
    Some(clauses.join("; ") + ".")
}

impl<'a> Account<'a> {
    /// There must be a run.
    pub fn new(source: &'a Source, runs: &'a [Run]) -> Self {
        let doubts = runs.iter().flat_map(|run| doubts(source, run)).unique_by(Doubt::to_string).collect_vec();
        let answer = answer(source, runs, &doubts);
        let mut notes = [answer.as_slice(), &[format!("{}: {}.", source.name, size(source))], &source.notes].concat();
        let sections = runs.iter().map(|run| run.section(source)).collect();
        Self { source, runs, answer, opening: notes.remove(0), doubts, notes, sections }
    }

    pub fn text(&self) -> String {
        let top = [self.opening.clone()].into_iter().chain(self.doubts.iter().map(warning));
        let top = top
            .chain(self.answer.iter().map(|_| String::new()))
            .chain(self.notes.iter().cloned())
            .map(one_line)
            .join("\n");
        let section = |Section { heading, tables, remarks }: &Section| {
            [heading, &tables.iter().map(|table| table.text()).join("\n\n")].into_iter().chain(remarks).join("\n")
        };
        [top].into_iter().chain(self.sections.iter().map(section)).join("\n\n")
    }
}
