//! Maximum-weight matching on general graphs: Edmonds' primal-dual method, one search at a time.
//!
//! Weights are doubled, so that the duals stay whole. Each vertex starts free, with its heaviest
//! edge as its dual. From the earliest on, a free vertex with a positive dual roots a search, which
//! ends at the nearest other free vertex. On a band the vertices just ahead are still free, so the
//! search stays local and the total time is close to linear.

mod blossoms;
mod duals;
mod search;

use crate::{Edge, Graph, Pair};
pub use duals::Duals;

/// A maximum-weight matching, with the duals that prove it so.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// The matched pairs, ordered by their earlier end.
    pub pairs: Vec<Pair>,
    /// See [`Duals::check`].
    pub duals: Duals,
}

/// The offline optimum. Among equally heavy choices, a search takes the earliest vertex.
pub fn optimum(graph: &Graph) -> Optimum {
    let mut blossoms = search::solve(&Neighbours::new(graph));
    Optimum { duals: blossoms.duals(), pairs: blossoms.pairs(graph) }
}

/// [`optimum`] without the duals.
pub(crate) fn best_pairs(graph: &Graph) -> Vec<Pair> {
    search::solve(&Neighbours::new(graph)).pairs(graph)
}

/// A graph with the edges to later vertices listed too.
struct Neighbours<'a> {
    graph: &'a Graph,
    starts: Vec<usize>,
    later: Vec<Edge>,
}

impl<'a> Neighbours<'a> {
    fn new(graph: &'a Graph) -> Self {
        let n = graph.vertices();
        // Counted two places up and filled one place up, so that `starts` ends in place.
        let mut starts = vec![0; n + 2];
        (0..n).flat_map(|v| graph.earlier(v)).for_each(|edge| starts[edge.to + 2] += 1);
        (2..n + 2).for_each(|v| starts[v] += starts[v - 1]);
        let mut later = vec![Edge::default(); graph.edge_count()];
        for v in 0..n {
            for edge in graph.earlier(v) {
                later[starts[edge.to + 1]] = Edge { to: v, weight: edge.weight };
                starts[edge.to + 1] += 1;
            }
        }
        Self { graph, starts, later }
    }

    fn of(&self, v: usize) -> [&[Edge]; 2] {
        [self.graph.earlier(v), &self.later[self.starts[v]..self.starts[v + 1]]]
    }
}
