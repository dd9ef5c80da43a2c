//! Large graphs: a head start, and a long band's two halves side by side.
//!
//! A few vertices in the middle separate the halves. They start with duals so high that no edge to
//! them can become tight, so neither half sees the other. Both are swept towards the middle,
//! and the roots that are left are then taken from the middle outwards.

use super::blossoms::Blossoms;
use super::floors::Floors;
use super::neighbours::Neighbours;
use super::search::{Edges, Search};
use super::{start, sweeps};
use crate::Graph;
use crate::graph::Id;
use itertools::Itertools;
use std::ops::Range;

/// Each half must be this many times as long as the middle, whose searches may cross all of it.
const HALF: Id = 200;

pub(super) fn solve(graph: &Graph) -> Blossoms {
    let (neighbours, mut duals) = rayon::join(|| Neighbours::new(graph), || start_duals(graph));
    let n = graph.vertices() as Id;
    let middle = n / 2..(0..n / 2).map(|v| neighbours.extent(v).end).fold(n / 2, Id::max);
    let begin = |ids: Range<Id>, duals: &[i64]| {
        let mut state = Blossoms::new(ids.clone(), duals);
        start::match_tight(graph, duals, &mut state);
        Search::new(Floors::new(&neighbours, ids, duals.to_vec()), state)
    };
    if middle.end - middle.start > n / 2 / HALF {
        return sweeps::finish(begin(0..n, &duals)).state;
    }
    let usual = duals[middle.start as usize..middle.end as usize].to_vec();
    for v in middle.clone() {
        neighbours.each(v, |edge| duals[v as usize] = duals[v as usize].max(2 * edge.weight as i64 + 1));
    }
    let (first, last) = (0..middle.start, middle.end..n);
    let (Search { mut edges, mut state, .. }, last) = rayon::join(
        || sweeps::approach(begin(first.clone(), &duals), first),
        || sweeps::approach(begin(last.clone(), &duals), last.rev()),
    );
    for part in [begin(middle.clone(), &duals), last] {
        edges.append(part.edges);
        state.append(part.state);
    }
    // Left that high, they would be out of reach until a search had spread over everything.
    for (v, mut dual) in middle.clone().zip(usual) {
        neighbours.each(v, |edge| {
            if !middle.contains(&{ edge.to }) {
                dual = dual.max(2 * edge.weight as i64 - state.level(edge.to));
            }
        });
        while edges.floor(v) > dual {
            edges.lower_floor(v);
        }
        state.set_alone(v, dual);
    }
    let mut search = Search::new(edges, state);
    let roots = (0..n).filter(|&v| search.is_root(v)).sorted_by_key(|v| v.abs_diff(n / 2));
    roots.for_each(|root| search.run(root));
    search.state
}

fn start_duals(graph: &Graph) -> Vec<i64> {
    match start::shares(graph) {
        Some(shares) => start::duals(graph, |v| shares[v]),
        None => start::duals(graph, |_| 0),
    }
}
