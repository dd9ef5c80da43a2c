//! Maximum-weight matching on general graphs: Edmonds' primal-dual method, one search at a time.
//!
//! Weights are doubled, so that the duals stay whole. All vertices start free, with feasible duals.
//! Each free vertex with a positive dual roots a search, which ends at the nearest other free one.
//! `sweeps` orders the roots so that on a band those searches stay local, and `long` gives large graphs
//! a head start, while `small` spares the smallest a search. `changing` runs the same search on a graph whose vertices come and go.

mod blossoms;
mod by_id;
mod changing;
mod duals;
mod events;
mod floors;
mod long;
mod neighbours;
mod search;
mod small;
mod start;
mod sweeps;

use crate::graph::Id;
use crate::{Graph, Pair};
use blossoms::Blossoms;
pub(crate) use changing::Changing;
pub use duals::Duals;
use floors::Floors;
use neighbours::Neighbours;
use search::Search;

/// From this many vertices on, a better start pays for itself.
const LONG: usize = 2000;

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
    if let Some((pairs, duals)) = small::solve(graph, |weights, losses| small::duals(graph.vertices(), weights, losses))
    {
        return Optimum { pairs, duals };
    }
    let mut blossoms = if graph.vertices() < LONG { solve(graph) } else { long::solve(graph) };
    Optimum { duals: blossoms.duals(), pairs: blossoms.pairs(graph) }
}

/// A maximum-weight matching. An online rule's results depend on which one, so this takes no head start.
pub(crate) fn best_pairs(graph: &Graph) -> Vec<Pair> {
    small::solve(graph, |_, _| ()).map_or_else(|| solve(graph).pairs(graph), |(pairs, ())| pairs)
}

fn solve(graph: &Graph) -> Blossoms {
    let (duals, all) = (start::duals(graph, |_| 0), 0..graph.vertices() as Id);
    let (neighbours, state) = (Neighbours::new(graph), Blossoms::new(all.clone(), &duals));
    sweeps::finish(Search::new(Floors::new(&neighbours, all, duals), state)).state
}
