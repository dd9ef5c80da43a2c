//! Local search for columns that score above 1 under a dual.

mod block;
mod periodic;

use crate::Control;
use crate::cover::candidate::Candidate;
use coverprove_check::{Column, Family, Shape};
use itertools::Itertools;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

/// Smaller gains than this are rounding noise.
const NOISE: f64 = 1e-11;

/// Searches `tries` times, from `starts` in turn, and returns the distinct results, best first.
/// If no start winds, no result does unless `winding` allows it.
/// Each try has its own generator, so the thread count changes nothing. A stop leaves out the rest.
pub(crate) fn search(
    shape: Shape,
    y: &[f64],
    starts: &[&Candidate],
    tries: usize,
    round: u64,
    winding: bool,
    control: &Control,
) -> Vec<(f64, Candidate)> {
    // y(|t|) for t = −reach..reach.
    let kernel = y.iter().rev().chain(&[0.0]).chain(y).copied().collect_vec();
    let one_try = |i: usize| -> Column {
        let mut rng = Pcg64Mcg::seed_from_u64(round << 32 | i as u64);
        let start = starts[(i + round as usize * tries) % starts.len()];
        let batches = start.column.batches(shape).expect("a candidate is in the family");
        match shape.family {
            Family::Periodic => periodic::improve(&kernel, &batches, winding, &mut rng),
            _ => block::improve(&kernel, &batches[0], &mut rng),
        }
    };
    let columns: Vec<Column> =
        (0..tries).into_par_iter().with_min_len(16).filter(|_| !control.is_stopped()).map(one_try).collect();
    let scored =
        columns.into_iter().unique().map(|column| Candidate::new(shape, column)).map(|c| (c.score(shape, y), c));
    scored.sorted_by(|a, b| b.0.total_cmp(&a.0)).unique_by(|(_, candidate)| candidate.pairs.clone()).collect()
}

/// Adds `sign` times the kernel to `gain`, which starts `reach` cells before the point.
fn spread(gain: &mut [f64], kernel: &[f64], sign: f64) {
    gain.iter_mut().zip(kernel).for_each(|(gain, y)| *gain += sign * y);
}
