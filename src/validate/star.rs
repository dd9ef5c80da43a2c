//! The star inequality (S), with the exact x(e) of small graphs.

use super::{Row, case_seed};
use crate::output::decimal::fraction;
use coverprove_check::Rational;
use coverprove_matching::{Departures, Error, Graph, Instance, Pair, optimum};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

/// A graph at one deadline, and how often the offline optimum holds each edge.
pub struct Usage {
    pub d: usize,
    /// `x[u][v]`, over all the orders.
    pub x: Vec<Vec<Rational>>,
    pub evidence: String,
}

impl Usage {
    fn new(graph: Graph, d: usize) -> Result<Self, Error> {
        let n = graph.vertices();
        let evidence = format!("d = {d}, n = {n}: {}", super::climb::listed(&graph));
        let (instance, mut counts) = (Instance::from(graph), vec![vec![0; n]; n]);
        for order in (0..n).permutations(n) {
            for Pair { u, v, .. } in optimum(instance.schedule(&order, Departures::Fixed(d), 0)?.graph()).pairs {
                counts[order[u]][order[v]] += 1;
                counts[order[v]][order[u]] += 1;
            }
        }
        let orders: usize = (1..=n).product();
        let x = counts.iter().map(|row| row.iter().map(|&count| fraction(count, orders)).collect()).collect();
        Ok(Self { d, x, evidence })
    }

    /// n' = n − 2d.
    pub fn remaining(&self) -> usize {
        self.x.len() - 2 * self.d
    }
}

/// At d = 1, 2 and 3: a star, where (S) is nearest to tight, and random graphs.
pub fn usages(seed: u64, effort: usize) -> Result<Vec<Usage>, Error> {
    let one = |index: usize| {
        let (d, mut rng) = (1 + index % 3, Pcg64Mcg::seed_from_u64(case_seed(seed, index)));
        let (n, density) = (if index < 3 { 8 } else { 7 }, rng.random_range(0.2..1.0));
        let edge = |(u, v)| {
            let present = if index < 3 { u == 0 } else { v == 1 || rng.random_bool(density) };
            present.then(|| Pair { u, v, weight: 1 << rng.random_range(0..12) })
        };
        Usage::new(Graph::new(n, (0..n).tuple_combinations().filter_map(edge))?, d)
    };
    (0..3 + 9 * effort).into_par_iter().map(one).collect()
}

pub fn row(usages: &Result<Vec<Usage>, Error>) -> Row {
    let least = usages.as_ref().map_err(Error::clone).map(|usages| {
        let slacks = usages.iter().flat_map(|usage| {
            usage.x.iter().flat_map(move |at| slacks(usage, at).map(move |slack| (slack, &usage.evidence)))
        });
        let (least, evidence) = slacks.min().expect("every graph has an edge");
        (least.clone(), least >= fraction(1, 1), evidence.clone())
    });
    Row::new("star inequality: its bound over the exact x(T)".into(), ">= 1".into(), least)
}

/// For each k, the bound over x(T) for the k most used edges at one vertex.
fn slacks(usage: &Usage, at: &[Rational]) -> impl Iterator<Item = Rational> {
    let used = at.iter().filter(|x| **x > fraction(0, 1)).sorted().rev().collect_vec();
    (1..=used.len()).map(move |k| {
        let missed = fraction(usage.remaining().saturating_sub(k), usage.remaining()).pow(2 * usage.d as i32);
        (fraction(1, 1) - missed) / used[..k].iter().copied().sum::<Rational>()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_optimum_that_uses_longer_edges_is_caught() {
        let edge = || Graph::new(7, [Pair { u: 0, v: 1, weight: 1 }]).unwrap();
        assert_eq!(Usage::new(edge(), 1).unwrap().x[0][1], fraction(2, 7));
        assert!(row(&Ok(vec![Usage::new(edge(), 1).unwrap()])).holds);
        assert!(!row(&Ok(vec![Usage { d: 1, ..Usage::new(edge(), 2).unwrap() }])).holds);
    }
}
