//! The edges that a search has to look at.
//!
//! Most edges never come near to being tight. So each vertex has a *floor* that its dual stays
//! above, and an edge is *live* only if the floors of its ends do not pay for it. A dual that is
//! about to sink below its floor lowers the floor first, and that brings more edges to life.
//!
//! A vertex whose neighbours all lie in its own blossom may ignore its floor: the blossom's dual
//! pays for those edges, and by the time it opens, the vertex's dual is back where it was.

use crate::{Edge, Graph};
use std::ops::Range;

/// A floor drops far enough to add this many edges, or to double the live ones.
const STEP: usize = 8;
/// Reserved for each list up front, which keeps neighbours' lists together in memory.
const ROOM: usize = 16;

pub(super) struct Edges<'a> {
    graph: &'a Graph,
    /// The edges from `v` to later vertices are `later[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    later: Vec<Edge>,
    pub floors: Vec<i64>,
    pub live: Vec<Vec<Edge>>,
    /// The least range that holds a vertex and its neighbours.
    pub extents: Vec<Range<usize>>,
    needs: Vec<i64>,
}

impl<'a> Edges<'a> {
    /// The floors start as feasible duals, none of which could be lowered on its own.
    pub fn new(graph: &'a Graph) -> Self {
        let n = graph.vertices();
        let mut floors = vec![0; n];
        // Counted two places up and filled one place up, so that `starts` ends in place.
        let mut starts = vec![0; n + 2];
        for v in 0..n {
            let mut heaviest = 0;
            for edge in graph.earlier(v) {
                starts[edge.to + 2] += 1;
                floors[edge.to] = floors[edge.to].max(edge.weight as i64);
                heaviest = heaviest.max(edge.weight as i64);
            }
            floors[v] = heaviest;
        }
        (2..n + 2).for_each(|v| starts[v] += starts[v - 1]);
        let mut later = vec![Edge::default(); graph.edge_count()];
        for v in 0..n {
            for edge in graph.earlier(v) {
                later[starts[edge.to + 1]] = Edge { to: v, weight: edge.weight };
                starts[edge.to + 1] += 1;
            }
        }
        for v in 0..n {
            let most = |edges: &[Edge]| edges.iter().fold(0, |most, edge| need(edge, &floors).max(most));
            floors[v] = most(graph.earlier(v)).max(most(&later[starts[v]..starts[v + 1]]));
        }
        let extent = |v: usize| {
            let (first, last) = (graph.earlier(v).first(), later[starts[v]..starts[v + 1]].last());
            first.map_or(v, |edge| edge.to)..last.map_or(v, |edge| edge.to) + 1
        };
        let extents = (0..n).map(extent).collect();
        let room = ROOM.min(2 * later.len() / n.max(1));
        Self {
            graph,
            starts,
            later,
            floors,
            extents,
            live: (0..n).map(|_| Vec::with_capacity(room)).collect(),
            needs: Vec::new(),
        }
    }

    /// The new floor is lower than the old, which must be positive.
    pub fn lower_floor(&mut self, u: usize) {
        let (old, step) = (self.floors[u], STEP.max(self.live[u].len()));
        let both = [self.graph.earlier(u), &self.later[self.starts[u]..self.starts[u + 1]]];
        // The largest few needs of the edges that are not live, in falling order.
        self.needs.clear();
        self.needs.resize(step, 1);
        for edges in both {
            for edge in edges {
                let mut need = need(edge, &self.floors);
                if need > self.needs[step - 1] && need <= old {
                    self.needs.iter_mut().for_each(|kept| (*kept, need) = (need.max(*kept), need.min(*kept)));
                }
            }
        }
        let new = self.needs[step - 1] - 1;
        self.floors[u] = new;
        for edges in both {
            for edge in edges {
                if (new + 1..=old).contains(&need(edge, &self.floors)) {
                    self.live[u].push(*edge);
                    self.live[edge.to].push(Edge { to: u, ..*edge });
                }
            }
        }
    }
}

/// The least floor at this end that pays for `edge`.
fn need(edge: &Edge, floors: &[i64]) -> i64 {
    ((edge.weight as i64) << 1) - floors[edge.to]
}
