//! The one-step bound of Theorem B, on random plans, over every sample B and every value of the coins.

use super::{Row, case_seed};
use crate::output::decimal::fraction;
use coverprove_check::Rational;
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

const VERTICES: usize = 5;
const EDGES: usize = 6;
/// Each coin's range is cut into this many equal intervals.
const INTERVALS: usize = 3;

struct Plan {
    edges: Vec<(usize, usize)>,
    /// An edge, and the interval that its coin must be in.
    attempts: Vec<(usize, usize)>,
    /// A vertex is in B with chance p = 1/(1 + odds).
    odds: u64,
}

impl Plan {
    fn random(rng: &mut impl Rng) -> Self {
        let mut edges = (0..VERTICES).tuple_combinations().collect_vec();
        let mut attempts = (0..EDGES).cartesian_product(0..INTERVALS).collect_vec();
        edges.shuffle(rng);
        attempts.shuffle(rng);
        Self { edges, attempts, odds: rng.random_range(1..=6) }
    }

    /// For each attempt, the chance that it takes its edge, given that both ends are in B.
    fn taken(&self) -> Vec<Rational> {
        let mut weights = vec![0; self.attempts.len()];
        for coins in (0..EDGES).map(|_| 0..INTERVALS).multi_cartesian_product() {
            for sample in 0..1u32 << VERTICES {
                let mut free = sample;
                for (weight, &(edge, interval)) in weights.iter_mut().zip(&self.attempts) {
                    let ends = 1 << self.edges[edge].0 | 1 << self.edges[edge].1;
                    if coins[edge] == interval && free & ends == ends {
                        free ^= ends;
                        *weight += self.odds.pow(VERTICES as u32 - sample.count_ones());
                    }
                }
            }
        }
        let total = (INTERVALS as u64).pow(EDGES as u32) * (1 + self.odds).pow(VERTICES as u32 - 2);
        weights.into_iter().map(|weight| fraction(weight, total)).collect()
    }

    /// The least, over the attempts that may fail, of the chance of success over (b(u) + b(v))/2.
    /// A load is `factor` × p/(1 − p) × the chance that the edge is taken.
    fn slack(&self, factor: &Rational) -> Option<Rational> {
        let (mut b, mut slacks) = (vec![fraction(1, 1); VERTICES], Vec::new());
        for (taken, &(edge, _)) in self.taken().into_iter().zip(&self.attempts) {
            let (u, v) = self.edges[edge];
            let (success, bound) = (&taken * fraction(INTERVALS, 1), (&b[u] + &b[v]) / fraction(2, 1));
            if bound > fraction(0, 1) && success < fraction(1, 1) {
                slacks.push(success / bound);
            }
            for end in [u, v] {
                b[end] -= factor * &taken / fraction(self.odds, 1);
            }
        }
        slacks.into_iter().min()
    }
}

fn row_with(factor: &Rational, seed: u64, effort: usize) -> Row {
    let one = |index: usize| {
        let plan = Plan::random(&mut Pcg64Mcg::seed_from_u64(case_seed(seed, index)));
        let attempts = plan
            .attempts
            .iter()
            .map(|&(edge, _)| format!("{}-{}", plan.edges[edge].0 + 1, plan.edges[edge].1 + 1))
            .join(" ");
        Some((plan.slack(factor)?, format!("p = 1/{}, attempts {attempts}", plan.odds + 1)))
    };
    let (least, evidence) = (0..40 * effort).into_par_iter().filter_map(one).min().expect("some attempt can fail");
    let found = Ok((least.clone(), least >= fraction(1, 1), evidence));
    Row::new("Theorem B, one step: chance of success over (b(u)+b(v))/2".into(), ">= 1".into(), found)
}

pub fn row(seed: u64, effort: usize) -> Row {
    row_with(&fraction(2, 1), seed, effort)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kappa_that_counts_only_one_end_is_caught() {
        assert!(row(0, 1).holds);
        assert!(!row_with(&fraction(1, 1), 0, 1).holds);
    }
}
