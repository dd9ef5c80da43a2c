//! A seeded hill climb towards small instances on which an algorithm does badly.

use coverprove_check::Rational;
use coverprove_matching::{Error, Graph, Pair};
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

const HEAVIEST: u64 = 1_000_000_000;

/// Where one climb looks.
pub struct Climb {
    pub vertices: usize,
    /// No edge is longer than this.
    pub longest: usize,
    pub bipartite: bool,
    pub steps: usize,
}

impl Climb {
    /// The lowest ratio found, and its graph.
    pub fn run(
        &self,
        ratio: impl Fn(&Graph) -> Result<Rational, Error>,
        seed: u64,
    ) -> Result<(Rational, Graph), Error> {
        let (n, mut rng) = (self.vertices, Pcg64Mcg::seed_from_u64(seed));
        let sells = (0..n).map(|v| v == 0 || (v + 1 < n && rng.random())).collect_vec();
        let allowed = |&(u, v): &(usize, usize)| v - u <= self.longest && (!self.bipartite || (sells[u] && !sells[v]));
        let pairs = (0..n).tuple_combinations().filter(allowed);
        let mut edges = pairs.map(|(u, v)| Pair { u, v, weight: rng.random_range(0..1_000_000) }).collect_vec();
        let score = |edges: &[Pair]| {
            let graph = Graph::new(n, edges.iter().copied())?;
            Ok((ratio(&graph)?, graph))
        };
        let mut worst = score(&edges)?;
        for _ in 0..if edges.is_empty() { 0 } else { self.steps } {
            let mut changed = edges.clone();
            for _ in 0..rng.random_range(1..=2) {
                changed[rng.random_range(0..edges.len())].weight = new_weight(&edges, &mut rng);
            }
            let found = score(&changed)?;
            if found.0 <= worst.0 {
                (worst, edges) = (found, changed);
            }
        }
        Ok(worst)
    }
}

/// Bad instances are made of near ties and of wide gaps.
fn new_weight(edges: &[Pair], rng: &mut impl Rng) -> u64 {
    let other = edges.choose(rng).map_or(0, |edge| edge.weight);
    match rng.random_range(0..5) {
        0 => 0,
        1 | 2 => (other + rng.random_range(0..=2)).saturating_sub(1),
        3 => other * rng.random_range(50..=200) / 100,
        _ => 1 << rng.random_range(0..30),
    }
    .min(HEAVIEST)
}

/// The edges as `u,v,weight` with ids from 1, ready for `simulate`.
pub fn listed(graph: &Graph) -> String {
    graph.edges().map(|Pair { u, v, weight }| format!("{},{},{weight}", u + 1, v + 1)).join(" ")
}
