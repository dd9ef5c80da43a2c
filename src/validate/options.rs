//! Lemmas 1 and 2 of the proof by cells, on small graphs with whole weights, exactly.

use super::{Row, case_seed};
use crate::output::decimal::fraction;
use coverprove_check::Rational;
use coverprove_matching::{Error, Graph, Pair, optimum, value};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

/// A graph of d + 2 vertices, with each vertex's δ, ε and gains.
struct Options {
    graph: Graph,
    /// m(G − z).
    without: Vec<u64>,
    delta: Vec<u64>,
    epsilon: Vec<u64>,
    /// `gains[z][u]` is γ(u).
    gains: Vec<Vec<u64>>,
}

impl Options {
    fn new(graph: Graph) -> Result<Self, Error> {
        let n = graph.vertices();
        let best = |gone: &[usize]| {
            let edges = graph.edges().filter(|edge| !gone.contains(&edge.u) && !gone.contains(&edge.v));
            Ok::<_, Error>(optimum(&Graph::new(n, edges)?).pairs)
        };
        let m = |gone: &[usize]| best(gone).map(|pairs| value(&pairs) as u64);
        let without: Vec<u64> = (0..n).map(|z| m(&[z])).try_collect()?;
        let (mut epsilon, mut gains) = (vec![0; n], Vec::new());
        for Pair { u, v, .. } in best(&[])? {
            (epsilon[u], epsilon[v]) = (without[v] - m(&[u, v])?, without[u] - m(&[u, v])?);
        }
        for z in 0..n {
            let pairs = best(&[z])?;
            let price = |u: usize| pairs.iter().find(|pair| pair.u == u || pair.v == u).map_or(0, |pair| pair.weight);
            gains.push((0..n).map(|u| graph.weight(z, u).saturating_sub(price(u))).collect());
        }
        let whole = m(&[])?;
        Ok(Self { delta: without.iter().map(|less| whole - less).collect(), without, epsilon, gains, graph })
    }

    /// Both sides of Lemma 1 at each vertex, the larger first.
    fn lemma_1(&self) -> Vec<(u64, u64)> {
        let sides = |z: usize| {
            let above = |value: &u64| value.saturating_sub(self.epsilon[z]);
            (above(&self.delta[z]), self.gains[z].iter().map(above).sum())
        };
        (0..self.gains.len()).map(sides).collect()
    }

    fn neighbours(&self, z: usize, k: u64) -> impl Iterator<Item = usize> {
        (0..self.gains.len()).filter(move |&u| self.graph.weight(z, u) > k)
    }

    fn is_fork(&self, z: usize, k: u64) -> bool {
        let pair = self.neighbours(z, k).collect_vec();
        let closed =
            |&u: &usize| self.neighbours(u, self.graph.weight(z, u) - 1 - k).all(|v| v == z || pair.contains(&v));
        pair.len() == 2 && pair.iter().all(closed)
    }

    /// Both sides of Lemma 2 times d, where a fork earns `bonus`.
    fn lemma_2(&self, bonus: u64) -> Vec<(u64, u64)> {
        let (d, heaviest) = (self.gains.len() as u64 - 2, self.graph.edges().map(|edge| edge.weight).fold(0, u64::max));
        let node = |(z, k): (usize, u64)| {
            let x = self.gains[z].iter().filter(|&&gain| gain > k).count() as u64;
            (2 * d + 2).min(d * x) + bonus * u64::from(self.is_fork(z, k))
        };
        let nodes = (0..self.gains.len()).cartesian_product(0..heaviest);
        vec![(2 * self.without.iter().sum::<u64>(), nodes.map(node).sum())]
    }
}

/// Few distinct weights make for the ties and the forks that bring the lemmas nearest to failing.
fn graphs(seed: u64, effort: usize) -> Result<Vec<Options>, Error> {
    let one = |index: usize| {
        let mut rng = Pcg64Mcg::seed_from_u64(case_seed(seed, index));
        let (n, density, heaviest) = (4 + index % 5, rng.random_range(0.2..1.0), 1 << rng.random_range(0..6));
        let edge = |(u, v)| rng.random_bool(density).then(|| Pair { u, v, weight: rng.random_range(1..=heaviest) });
        Options::new(Graph::new(n, (0..n).tuple_combinations().filter_map(edge))?)
    };
    (0..1000 * effort).into_par_iter().map(one).collect()
}

fn row(claim: &str, graphs: &Result<Vec<Options>, Error>, sides: impl Fn(&Options) -> Vec<(u64, u64)>) -> Row {
    let least = graphs.as_ref().map_err(Error::clone).map(|graphs| {
        let slacks = graphs.iter().flat_map(|options| {
            let bounded = sides(options).into_iter().filter(|&(_, less)| less > 0);
            bounded.map(move |(more, less)| (fraction(more, less), &options.graph))
        });
        let (least, graph): (Rational, _) = slacks.min_by(|a, b| a.0.cmp(&b.0)).expect("some graph has an edge");
        let holds = least >= fraction(1, 1);
        (least, holds, format!("n = {}: {}", graph.vertices(), super::climb::listed(graph)))
    });
    Row::new(format!("by cells, {claim}"), ">= 1".into(), least)
}

pub fn rows(seed: u64, effort: usize) -> [Row; 2] {
    let graphs = graphs(seed, effort);
    [
        row("Lemma 1: its bound over the gains above epsilon", &graphs, Options::lemma_1),
        row("Lemma 2: 2h*sum of m(G-z) over what the nodes earn", &graphs, |options| options.lemma_2(2)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lemmas_that_claim_more_are_caught() {
        let graphs = graphs(0, 1);
        assert!(rows(0, 1).iter().all(|row| row.holds));
        assert!(!row("", &graphs, |options| options.lemma_2(3)).holds);
        let without_epsilon = |options: &Options| {
            options.delta.iter().zip(&options.gains).map(|(&delta, gains)| (delta, gains.iter().sum())).collect()
        };
        assert!(!row("", &graphs, without_epsilon).holds);
    }
}
