//! What the results mean for an operator of pooled trips: driving saved, waits and detours.

use super::run::{Entry, Run, shown};
use super::source::Source;
use crate::output::decimal::float;
use crate::output::text_table::TextTable;
use coverprove_check::Rational;
use coverprove_matching::Spread;
use itertools::Itertools;
use serde_json::{Value, json};

/// The share of all driving that `metres` are. `None` unless there are trips, with some length.
pub fn saved(source: &Source, metres: &Rational) -> Option<f64> {
    source.instance.driven_alone().filter(|total| *total > 0.0).map(|total| float(metres) / total)
}

/// Said when the times cannot show who came within the wait.
pub fn warning(source: &Source, run: &Run) -> Option<String> {
    let (step, share) = source.trips.as_ref()?.grain.filter(|(step, _)| run.wait().is_some_and(|wait| *step > wait))?;
    Some(format!(
        "Warning: {:.0}% of the pickup times are rounded to {}, which is coarser than the wait of {}. Trips with equal times \
         seem to come at once, so the ratios, savings and waits at this wait are not to be trusted.",
        (100.0 * share).floor(),
        shown(step),
        run.deadline()
    ))
}

/// Said in the opening sentence if a tenth of the rows or more were skipped.
fn caveat(source: &Source) -> Option<String> {
    let skipped: usize = source.trips.as_ref()?.skipped.iter().map(|(_, rows)| rows).sum();
    let all = skipped + source.instance.vertices();
    (10 * skipped >= all)
        .then(|| format!("; but beware that {skipped} of the {all} rows ({}%) were skipped", 100 * skipped / all))
}

/// The best rule, what it saves, and what each longer wait adds.
pub fn answer(source: &Source, runs: &[Run]) -> Option<String> {
    let (mut sentence, mut before) = (Vec::new(), None);
    for run in runs.iter().sorted_by_key(|run| (run.d(), run.wait())) {
        let best = run.entries.iter().min_by(|a, b| b.value.cmp(&a.value))?;
        let (name, percent) = (best.algorithm.name(), 100.0 * saved(source, &best.value)?);
        let doubt = if warning(source, run).is_some() { " (but see the warning on times)" } else { "" };
        let deadline = if run.wait().is_some() {
            format!("a wait of {}", run.deadline())
        } else {
            format!("d = {}", run.deadline())
        };
        // The steps are between the rounded shares, so that they add up as printed.
        let percent = (10.0 * percent).round() / 10.0;
        let safe = run.entries.iter().filter(|entry| entry.guarantee.is_some()).min_by(|a, b| b.value.cmp(&a.value));
        let safe = safe
            .filter(|_| best.guarantee.is_none())
            .and_then(|safe| {
                let percent = 100.0 * saved(source, &safe.value)?;
                Some(format!(" (the best with a guarantee, {}, saves {percent:.1}%)", safe.algorithm.name()))
            })
            .unwrap_or_default();
        sentence.push(match before.replace((name, percent)) {
            None => format!(
                "The best rule is {name}, which saves {percent:.1}% of all driving with {deadline}{safe}{doubt}"
            ),
            Some((last_name, last)) => {
                let rule = if name == last_name { String::new() } else { format!(", with {name}{safe}") };
                let verb = if percent < last { "loses" } else { "adds" };
                format!("{deadline} {verb} {:.1} points{rule}{doubt}", (percent - last).abs())
            }
        });
    }
    (!sentence.is_empty()).then(|| format!("{}{}.", sentence.join("; "), caveat(source).unwrap_or_default()))
}

pub fn table(source: &Source, run: &Run) -> Option<TextTable> {
    let row = |Entry { algorithm, value, outcome, .. }: &Entry| {
        let both = |spread: Option<Spread>, scale: f64, unit: &str| {
            spread.map_or(["-".into(), "-".into()], |spread| {
                [spread.mean, spread.p90].map(|x| format!("{:.1}{unit}", scale * x))
            })
        };
        let first = [algorithm.name().into(), format!("{:.1}%", 100.0 * saved(source, value)?)];
        Some([first, both(outcome.riders?.wait, 1.0, " s"), both(outcome.riders?.detour, 100.0, "%")].concat())
    };
    let rows: Vec<_> = run.entries.iter().map(row).collect::<Option<_>>()?;
    Some(TextTable::new(&["algorithm", "driving saved", "mean wait", "90th pct", "mean detour", "90th pct"], rows))
}

/// The keys that one algorithm's record gains. They are null for an edge list.
pub fn keys(source: &Source, Entry { value, outcome, .. }: &Entry) -> [(&'static str, Value); 4] {
    let spread = |spread: Option<Spread>| spread.map(|spread| json!({ "mean": spread.mean, "p90": spread.p90 })).into();
    let riders = outcome.riders.unwrap_or_default();
    [
        ("saved_share", saved(source, value).into()),
        ("rider_wait_seconds", spread(riders.wait)),
        ("detour_share", spread(riders.detour)),
        ("detour_metres", spread(riders.detour_metres)),
    ]
}
