//! The final inequality of the proof by cells, on exact means. Small graphs are run in every order. On a star both
//! means have a closed form, so n can be large enough for the bound to bite.

use super::climb::listed;
use super::{Bench, Row, case_seed, measure, ratio};
use crate::bounds::half;
use crate::output::decimal::fraction;
use crate::simulation::algorithms::{AlgorithmName, Variant};
use coverprove_check::Rational;
use coverprove_matching::{Departures, Error, Graph, Pair, Simulation};
use itertools::{Itertools, iproduct};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// The chance that `others` given periods hold none of the `leaves`, once the centre has its own.
fn missed(n: usize, leaves: usize, others: usize) -> Rational {
    (0..others).map(|taken| fraction((n - 1 - leaves).saturating_sub(taken), n - 1 - taken)).product()
}

/// The ratio of the means on a star with equal weights: the centre is matched if a leaf is within its reach.
fn on_star(n: usize, d: usize, leaves: usize) -> Rational {
    let matched = |reach: &dyn Fn(usize) -> usize| -> Rational {
        let periods = (0..n).map(reach).counts().into_iter();
        periods.map(|(others, count)| fraction(count, 1) * (fraction(1, 1) - missed(n, leaves, others))).sum()
    };
    matched(&|period| d.min(n - 1 - period / (d + 1) * (d + 1)))
        / matched(&|period| d.min(period) + d.min(n - 1 - period))
}

/// The ratio of the means over all orders, by running batching.
fn on_graph(bench: &Bench, graph: Graph, d: usize) -> Result<Rational, Error> {
    let mut simulation = Simulation::new(Departures::Fixed(d));
    (simulation.exact, simulation.random_order) = (true, true);
    Ok(ratio(&measure(&simulation, &graph.into(), &(bench.algorithm)(AlgorithmName::Batching, Variant::PLAIN))?))
}

fn row_with(bench: &Bench, claimed: &Rational) -> Row {
    let least = || {
        let stars = iproduct!([2, 3, 10], [30, 3000], [1, 2, 20]);
        let star = |(d, n, leaves)| (on_star(n, d, leaves), d, n, format!("a star with {leaves} edges"));
        let mut found = stars.map(star).collect_vec();
        for index in 0..2 * bench.effort {
            let (d, n, mut rng) = (2 + index % 2, 7, Pcg64Mcg::seed_from_u64(case_seed(bench.seed, index)));
            let edge = |(u, v)| (v == 1 || rng.random()).then(|| Pair { u, v, weight: 1 << rng.random_range(0..12) });
            let graph = Graph::new(n, (0..n).tuple_combinations().filter_map(edge))?;
            found.push((on_graph(bench, graph.clone(), d)?, d, n, listed(&graph)));
        }
        let slack =
            |(ratio, d, n, graph)| (ratio / claimed / half::finite_factor(d, n), format!("d = {d}, n = {n}: {graph}"));
        let (least, evidence): (Rational, _) = found.into_iter().map(slack).min().expect("there are stars");
        Ok((least.clone(), least >= fraction(1, 1), evidence))
    };
    Row::new("by cells: the ratio of exact means over the bound at that n".into(), ">= 1".into(), least())
}

pub fn row(bench: &Bench) -> Row {
    row_with(bench, &half::ratio())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::collection::{Choice, Collection};

    #[test]
    fn the_stars_are_exact_and_a_ratio_above_one_half_is_caught() {
        let collection = Collection::open(&Choice::default()).unwrap();
        let bench = Bench { collection: &collection, algorithm: &AlgorithmName::algorithm, seed: 0, effort: 1 };
        let star = Graph::new(7, (1..3).map(|v| Pair { u: 0, v, weight: 1 })).unwrap();
        assert_eq!(on_graph(&bench, star, 2).unwrap(), on_star(7, 2, 2));
        assert!(row(&bench).holds && !row_with(&bench, &fraction(502, 1000)).holds);
    }
}
