//! From a floating-point lottery to a valid one. Each number is rounded to its safe side, and the
//! checker sets the ratio.

use super::draft::Draft;
use crate::Error;
use coverprove_check::{Class, Lottery, Rational, ValidLottery};
use itertools::Itertools;

/// The denominator of the levels, the tickets and the ratio.
const COARSE: f64 = 1e6;
/// The denominator of the tangents, the roots and the duals. A tangent's error counts d₀ times.
const FINE: f64 = 1e9;
/// Left in each inequality, for the error of the floats here and for a checker that rounds its powers outward.
const ROOM: f64 = 1e-9;

fn exact(value: f64, denominator: f64) -> Rational {
    Rational::new(((value * denominator).round() as i64).into(), (denominator as i64).into())
}

pub(super) fn rounded(draft: &Draft) -> Result<ValidLottery, Error> {
    let mut draft = draft.clone();
    draft.levels.iter_mut().for_each(|level| *level = (*level * COARSE).round() / COARSE);
    for tickets in &mut draft.tickets {
        let total = tickets.iter().sum::<f64>().max(1.0);
        tickets.iter_mut().for_each(|t| *t = (*t / total * COARSE).floor() / COARSE);
    }
    // A round with no tickets needs no tangent, and 0 is the cheapest to check.
    let point = |(t, touch): (&f64, &f64)| if *t > 0.0 { (draft.point(*touch) * FINE).round() / FINE } else { 0.0 };
    let row = |(t, touches): (&Vec<f64>, &Vec<f64>)| t.iter().zip(touches).map(point).collect_vec();
    let points = draft.tickets.iter().zip(&draft.touches).map(row).collect_vec();
    if draft.k() > 0 {
        let touch = |q: &f64| (1.0 - q) * draft.k() as f64 / draft.theta();
        draft.touches = points.iter().map(|row| row.iter().map(touch).collect()).collect();
        draft.duals.iter_mut().flatten().for_each(|dual| *dual = (*dual * FINE).round() / FINE);
        draft.repair(ROOM);
        draft.duals.iter_mut().for_each(|dual| dual[0] = (dual[0] * FINE).ceil() / FINE);
    }
    let roots = draft.levels.iter().map(|level| (draft.root(level - ROOM) * FINE).floor() / FINE).collect_vec();
    let caps = [1.0].into_iter().chain(roots.iter().map(|&root| draft.cap(root))).collect_vec();

    let all = |values: &[f64], denominator: f64| values.iter().map(|&value| exact(value, denominator)).collect();
    let class = |i: usize| Class {
        level: exact(draft.levels[i], COARSE),
        root: exact(roots[i], FINE),
        tickets: all(&draft.tickets[i], COARSE),
        tangents: all(&points[i], FINE),
        dual: all(&draft.duals[i], FINE),
    };
    let with_ratio = |ratio: f64| {
        let classes = (0..roots.len()).map(class).collect();
        Lottery { deadlines: draft.deadlines, ratio: exact(ratio, COARSE), classes }.check()
    };
    let ratio = (draft.ratio(&caps) * COARSE).floor() / COARSE;
    Ok(with_ratio(ratio).or_else(|_| with_ratio(ratio - 1.0 / COARSE))?)
}
