//! Column generation in floating point.

use super::candidate::{Candidate, Draft};
use super::exact::EXACT_REACH;
use super::master::Master;
use super::pricing;
use crate::{Control, Error, Event};
use coverprove_check::Shape;
use itertools::Itertools;
use std::collections::HashSet;

/// Past the reach of exact methods, the search ends once [`WINDOW`] rounds gain less than this.
const LEAST_GAIN: f64 = 1e-4;
const WINDOW: usize = 10;
/// HiGHS takes a column as priced out to within 10⁻⁷.
const VIOLATION: f64 = 1.0 + 2e-7;

/// Starts from `columns`, which must hold a cover, and adds columns that lower the cost.
/// Those may wind only if `winding` says so.
pub(crate) fn generate(
    shape: Shape,
    columns: Vec<Candidate>,
    winding: bool,
    control: &Control,
) -> Result<Draft, Error> {
    let mut master = Master::or_seeds(shape, columns, control)?;
    let least_gain = if shape.reach <= EXACT_REACH { 1e-9 } else { LEAST_GAIN };
    let mut costs = Vec::new();
    for round in 0.. {
        let cost = master.draft.cost();
        control.report(Event::Cost(shape, cost));
        let stalled = round >= WINDOW && costs[round - WINDOW] - cost < least_gain;
        if stalled || control.is_stopped() {
            break;
        }
        costs.push(cost);

        // Look harder before concluding that no column is left.
        let found =
            [1, 8].into_iter().map(|boost| improving(shape, &master.draft, winding, boost, round as u64, control));
        let Some(found) = found.into_iter().find(|found| !found.is_empty()) else { break };
        if master.draft.columns.len() > 8 * shape.reach + 100 {
            master.trim(3 * shape.reach + 30);
        }
        let before = master.draft.clone();
        if master.extend(found, control).is_err() {
            return Ok(before);
        }
    }
    Ok(master.draft)
}

fn improving(
    shape: Shape,
    draft: &Draft,
    winding: bool,
    boost: usize,
    round: u64,
    control: &Control,
) -> Vec<Candidate> {
    let starts = draft.support().map(|(_, column)| column).collect_vec();
    let known: HashSet<&[usize]> = draft.columns.iter().map(|column| &column.pairs[..]).collect();
    let found = pricing::search(shape, &draft.dual, &starts, boost * (2 * starts.len() + 32), round, winding, control);
    let violators = found.into_iter().take_while(|(score, _)| *score > VIOLATION).map(|(_, column)| column);
    let usable = violators.filter(|column| !known.contains(&column.pairs[..]));
    usable.take(shape.reach / 2 + 5).collect()
}
