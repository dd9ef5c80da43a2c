//! Few ranges, with few cells each. Masses lie on a grid, so that the numbers stay short.

use super::margin::{Margins, Plan};
use crate::{Control, Error, Event};
use coverprove_check::{Cell, CellRange, Cells, Deadlines, Nu, Rational};
use itertools::Itertools;
use rayon::prelude::*;

/// The grid's points in a unit of mass.
const GRID: usize = 600;
/// The same for a root.
const FINE: usize = 1_000_000;
/// No cell ends above this mass. Well before it, one with no end takes over.
const HEAVIEST: usize = 3;
/// What a margin must keep, against the error of the floats and the checker's rounding.
const ROOM: f64 = 1e-8;
/// A range with no end is sought from here at the latest.
const FURTHEST: usize = 2_000;

fn mass(points: usize) -> f64 {
    points as f64 / GRID as f64
}

fn exactly(points: usize) -> Rational {
    Rational::new(points.into(), GRID.into())
}

/// The best cell from u to v, in points of the grid, if (N) holds on it.
fn cell(deadlines: Deadlines, u: usize, v: Option<usize>) -> Option<Cell> {
    let (margins, middle) = (Margins::new(deadlines), u.midpoint(v.unwrap_or(u)));
    let (cap, slope) = margins.line(mass(middle));
    let top = |x: usize| if v.is_some() { cap + 2.0 * slope * mass(x) } else { 1.0 };
    // Past a slope of 1/2 the bound on κ only loses. That root needs more digits than the grid has.
    let half_slope = (0.5f64.powf(1.0 / (2 * deadlines.from - 1) as f64) * FINE as f64).floor() as usize;
    let turn = deadlines.from as f64 * (1.0 - half_slope as f64 / FINE as f64);
    let floor = margins.line(turn.min(mass(middle)));
    let fixed = (10..=14).map(|tenths| tenths * GRID / 10).filter(|&x1| x1 <= u).map(|x1| Some((x1, u - x1)));
    let mut plans = v.map(|_| None).into_iter().chain(fixed);
    let nu = if v.is_some() && mass(middle) * (1.0 - deadlines.to.map_or(0.0, |to| 1.0 / to as f64)) < 1.0 {
        Nu::Linear
    } else {
        Nu::One
    };
    let holds = |plan: &Option<(usize, usize)>| {
        let plan: Option<Plan> = plan.map(|(x1, x2)| (mass(x1), mass(x2)));
        [u, v.unwrap_or(u)].into_iter().all(|x| margins.least(&margins.side(mass(x), plan), nu, top(x), floor) >= ROOM)
    };
    let plan = plans.find(holds)?;
    let root = exactly(GRID * deadlines.from - middle) / Rational::from_integer(deadlines.from.into());
    let other = if turn < mass(middle) { Rational::new(half_slope.into(), FINE.into()) } else { root.clone() };
    let plan = plan.map(|(x1, x2)| [exactly(x1), exactly(x2)]);
    Some(Cell { end: v.map(exactly), plan, nu, roots: [root, other] })
}

/// Each cell is about as wide as (N) allows.
fn cells(deadlines: Deadlines) -> Option<CellRange> {
    let (mut cells, mut u, limit) = (Vec::new(), GRID / 12, GRID * deadlines.from.min(HEAVIEST));
    while u < GRID * deadlines.from {
        if let Some(last) = cell(deadlines, u, None) {
            cells.push(last);
            break;
        }
        let (mut widest, mut v, mut beyond) = (None, u, limit + 1);
        while v + 1 < beyond {
            let trial = v.midpoint(beyond);
            match cell(deadlines, u, Some(trial)) {
                Some(found) => (widest, v) = (Some(found), trial),
                None => beyond = trial,
            }
        }
        cells.push(widest?);
        u = v;
    }
    Some(CellRange { deadlines, cells })
}

/// Of the ranges that start at `from`, the one that holds the most of the axis of 1/d for each cell.
fn range(from: usize) -> Option<CellRange> {
    let longer = std::iter::successors(Some(from), |&to| (from >= 4 && to < 4 * from).then_some(to + 1 + to / 24));
    let ends = longer.map(Some).chain((from >= 4).then_some(None)).collect_vec();
    let found: Vec<_> = ends.into_par_iter().filter_map(|to| cells(Deadlines { from, to })).collect();
    let worth = |CellRange { deadlines, cells }: &CellRange| {
        (1.0 / from as f64 - deadlines.to.map_or(0.0, |to| 1.0 / (to + 1) as f64)) / cells.len() as f64
    };
    found.into_iter().max_by(|a, b| worth(a).total_cmp(&worth(b)))
}

/// Cells for every d ≥ 2, or `None` after a stop.
pub(super) fn find(control: &Control) -> Result<Option<Cells>, Error> {
    let (mut ranges, mut next) = (Vec::new(), Some(2));
    while let Some(from) = next {
        if control.is_stopped() {
            return Ok(None);
        }
        control.report(Event::Planned(1));
        let range = (from <= FURTHEST).then(|| range(from)).flatten();
        let range = range.ok_or_else(|| Error::Unsupported(format!("the search found no cells for d = {from}")))?;
        control.report(Event::Ratio(range.deadlines, 0.5));
        control.report(Event::Finished);
        next = range.deadlines.to.map(|to| to + 1);
        ranges.push(range);
    }
    Ok(Some(Cells { ranges }))
}
