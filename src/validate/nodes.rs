//! The inequality (N) of the proof by cells, on sampled levels. Only the plans come from the cells: g, κ, t and ν are
//! worked out from their definitions, in floats.

use super::{Row, case_seed};
use crate::output::decimal::{float, fraction};
use coverprove_check::{Rational, ValidCells};
use coverprove_matching::Error;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

/// The error of the floats.
const TOLERANCE: f64 = 1e-9;
/// A node's edges fall into this many groups of equal mass, each with one level.
const GROUPS: usize = 200;

/// The mass, total and κ of a node.
struct Node {
    x: f64,
    t: f64,
    kappa: f64,
}

impl Node {
    /// Levels that `share` the most that the star inequality allows. They are equal up to the mass `flat`,
    /// and 0 past the mass `used`.
    fn new(d: f64, x: f64, [flat, used]: [f64; 2], share: f64) -> Self {
        let star = |mass: f64| 1.0 - (1.0 - mass.min(used) / d).powf(2.0 * d);
        let total = |mass: f64| share * if mass < flat { star(flat) * mass / flat } else { star(mass) };
        let width = x / GROUPS as f64;
        let level = |group: usize| (total(width * (group + 1) as f64) - total(width * group as f64)) / (2.0 * width);
        Self { x, t: total(x), kappa: (0..GROUPS).map(|group| width * (2.0 * level(group)).min(1.0)).sum() }
    }

    /// The left side of (N) over the right, where the forks count `forks` times.
    fn slack(&self, d: usize, plan: Option<[f64; 2]>, forks: f64) -> f64 {
        let (&Self { x, t, kappa }, h) = (self, 1.0 / d as f64);
        let ([x1, x2], a) = (plan.unwrap_or([x, 0.0]), if x <= 1.0 / 12.0 { kappa } else { 1.0 / 12.0 });
        let nu = ((1.0 - h) * x).min(1.0);
        let beta = 2.0 * a * kappa * (1.0 - nu) - a * a - kappa * nu / 6.0;
        (g(d, x1, x2) + forks * h * beta) / ((x1 + x2 / 2.0 + t - kappa * (1.0 - t)) / 2.0)
    }
}

/// From the law of the sum of d + 1 counts, in halves and cut off at 3.
fn g(d: usize, x1: f64, x2: f64) -> f64 {
    let (h, mut law) = (1.0 / d as f64, [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    for _ in 0..=d {
        let before = std::mem::take(&mut law);
        for (halves, chance) in before.into_iter().enumerate() {
            for (more, step) in [1.0 - (x1 + x2) * h, x2 * h, x1 * h].into_iter().enumerate() {
                law[(halves + more).min(6)] += chance * step;
            }
        }
    }
    (0..).zip(law).map(|(halves, chance)| chance * (f64::from(halves) / 2.0).min(2.0 + 2.0 * h)).sum::<f64>()
        / (1.0 + h)
}

fn row_with(cells: &ValidCells, forks: f64, seed: u64, effort: usize) -> Row {
    let one = |index: usize| {
        let mut rng = Pcg64Mcg::seed_from_u64(case_seed(seed, index));
        let range = cells.cells().ranges[index % cells.cells().ranges.len()].deadlines;
        let d = rng.random_range(range.from..=range.to.unwrap_or(10 * range.from));
        let thousandths = (10f64.powf(rng.random_range(1.0..4.0)) as usize).min(1000 * d);
        let (x, plan) = (fraction(thousandths, 1000), |x| cells.margin(d, x)?.0.plan.as_ref());
        let mut part = |chance: f64| if rng.random_bool(chance) { rng.random_range(0.0..1.0) } else { 1.0 };
        let (used, flat, share) = (float(&x) * part(0.3), part(0.8), part(0.2));
        let node = Node::new(d as f64, float(&x), [used * flat, used], share);
        let slack = node.slack(d, plan(&x).map(|plan| plan.each_ref().map(float)), forks);
        (slack, format!("d = {d}, x = {}, t = {}, kappa = {}", node.x, node.t, node.kappa))
    };
    let found: Vec<_> = (0..2000 * effort).into_par_iter().map(one).collect();
    let (least, evidence) = found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are samples");
    let seen = Rational::from_float(least + TOLERANCE).ok_or_else(|| Error::Invalid(format!("{evidence}: {least}")));
    let found = seen.map(|seen| (seen.clone(), seen >= fraction(1, 1), evidence));
    Row::new("by cells, (N): its left side over its right, on sampled levels".into(), ">= 1".into(), found)
}

pub fn row(cells: &ValidCells, seed: u64, effort: usize) -> Row {
    row_with(cells, 1.0, seed, effort)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::collection::{Choice, Collection};

    #[test]
    fn a_proof_without_the_forks_is_caught() {
        let collection = Collection::open(&Choice::default()).unwrap();
        assert!(row(collection.half().cells, 0, 1).holds);
        assert!(!row_with(collection.half().cells, 0.0, 0, 1).holds);
    }
}
