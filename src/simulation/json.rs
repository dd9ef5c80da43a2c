//! An account as JSON.

use super::account::{Account, doubts, warning};
use super::algorithms::Proof;
use super::run::{Entry, Run};
use super::source::Source;
use crate::output::decimal::{self, float};
use coverprove_check::Rational;
use coverprove_matching::Spread;
use coverprove_matching::read::Doubt;
use itertools::Itertools;
use serde_json::{Value, json};

fn number(value: &Rational) -> Value {
    let whole = u64::try_from(value.numer()).ok().filter(|_| value.is_integer());
    whole.map_or_else(|| float(value).into(), Value::from)
}

/// The keys for riders are null for an edge list.
fn entry(source: &Source, Entry { algorithm, value, outcome, guarantee }: &Entry) -> Value {
    let spread = |spread: Option<Spread>| spread.map(|spread| json!({ "mean": spread.mean, "p90": spread.p90 }));
    let riders = outcome.riders.unwrap_or_default();
    json!({
        "algorithm": algorithm.name(),
        "mean": number(value),
        "ratio": outcome.ratio,
        "interval": outcome.interval,
        "matched": outcome.matched,
        "exact": outcome.exact,
        "trials": (!outcome.exact).then_some(outcome.trials),
        "guarantee": guarantee.as_ref().map(|proven| decimal::number(&decimal::down(&proven.ratio, 6))),
        "guarantee_method": guarantee.as_ref().map(|proven| match proven.proof {
            Proof::Paper => "paper",
            Proof::Prices => "prices",
            Proof::Batching(method) => method.key(),
        }),
        "saved_share": source.saved(value),
        "rider_wait_seconds": spread(riders.wait),
        "detour_share": spread(riders.detour),
        "detour_metres": spread(riders.detour_metres),
    })
}

fn deadline(source: &Source, run: &Run) -> Value {
    json!({
        "d": run.d(),
        "wait_seconds": run.wait().map(|wait| wait.as_secs_f64()),
        "long_edges": run.long_edges,
        "offline": number(&run.offline),
        "offline_saved_share": source.saved(&run.offline),
        "warning": doubts(source, run).iter().map(warning).reduce(|all, next| all + " " + &next),
        "results": run.entries.iter().map(|own| entry(source, own)).collect_vec(),
    })
}

/// The first deadline's keys stand at the top level too, which is all that most callers need.
pub fn record(Account { source, runs, answer, doubts, .. }: &Account) -> Value {
    let skipped = source.trips.iter().flat_map(|trips| trips.skipped.iter().copied());
    let bad_edges = (source.trips.is_none() && source.bad_rows > 0).then_some(("bad row", source.bad_rows));
    let skipped = skipped.chain(bad_edges);
    let doubt = |Doubt { kind, assumed, remedy, .. }: &Doubt| json!({ "kind": kind.name(), "assumed": assumed, "flag": kind.flag(), "remedy": remedy });
    let mut record = json!({
        "summary": answer,
        "doubts": doubts.iter().map(doubt).collect_vec(),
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
    for (key, value) in deadline(source, &runs[0]).as_object().into_iter().flatten() {
        record[key] = value.clone();
    }
    record["deadlines"] = runs.iter().map(|run| deadline(source, run)).collect();
    record
}
