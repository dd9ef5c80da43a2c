//! Maximum-weight matching on general graphs: Edmonds' primal-dual method, one search at a time.
//!
//! Weights are doubled, so that the duals stay whole. All vertices start free, with feasible duals.
//! Each free vertex with a positive dual roots a search, which ends at the nearest other free one.
//! `sweeps` orders the roots so that on a band those searches stay local.

mod blossoms;
mod duals;
mod edges;
mod events;
mod search;
mod sweeps;

use crate::{Graph, Pair};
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

/// The offline optimum. Which of several equally heavy matchings it gives depends only on the graph,
/// but follows no simple rule.
pub fn optimum(graph: &Graph) -> Optimum {
    let mut blossoms = sweeps::solve(graph);
    Optimum { duals: blossoms.duals(), pairs: blossoms.pairs(graph) }
}

/// [`optimum`] without the duals.
pub(crate) fn best_pairs(graph: &Graph) -> Vec<Pair> {
    sweeps::solve(graph).pairs(graph)
}
