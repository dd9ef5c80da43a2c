//! A graph's edges from both ends. The graph itself lists only those to earlier vertices.

use crate::Graph;
use crate::graph::{Id, Packed, weight_to};
use std::ops::Range;

pub(super) struct Neighbours<'a> {
    pub graph: &'a Graph,
    /// The least range that holds a vertex and its neighbours.
    extents: Vec<Range<Id>>,
    /// The edges from `v` to later vertices are `later[starts[v]..starts[v + 1]]`. Both are empty
    /// for a full band, where an edge is found at once in the list of its later end.
    starts: Vec<usize>,
    later: Vec<Packed>,
}

impl<'a> Neighbours<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let n = graph.vertices();
        let extent = |v: Id| graph.earlier(v as usize).first().map_or(v, |edge| edge.to)..v + 1;
        let mut extents: Vec<_> = (0..n as Id).map(extent).collect();
        // Counted two places up and filled one place up, so that `starts` ends in place.
        let mut starts = vec![0; n + 2];
        for v in 0..n {
            for edge in graph.earlier(v) {
                starts[edge.to as usize + 2] += 1;
                extents[edge.to as usize].end = v as Id + 1;
            }
        }
        let pairs: usize = (1..).zip(&extents).map(|(next, extent)| extent.end as usize - next).sum();
        if pairs - graph.edge_count() <= pairs / 1000 {
            return Self { graph, extents, starts: Vec::new(), later: Vec::new() };
        }
        (2..n + 2).for_each(|v| starts[v] += starts[v - 1]);
        let mut later = vec![Packed::default(); graph.edge_count()];
        for v in 0..n {
            for &edge in graph.earlier(v) {
                later[starts[edge.to as usize + 1]] = Packed { to: v as Id, ..edge };
                starts[edge.to as usize + 1] += 1;
            }
        }
        Self { graph, extents, starts, later }
    }

    /// Visits the edges of `u`, in the order of their other ends.
    #[inline]
    pub fn each(&self, u: Id, mut visit: impl FnMut(Packed)) {
        let at = u as usize;
        self.graph.earlier(at).iter().for_each(|&edge| visit(edge));
        if self.starts.is_empty() {
            let later = (u + 1..self.extents[at].end)
                .map(|to| Packed { to, weight: weight_to(self.graph.earlier(to as usize), at) });
            later.filter(|edge| edge.weight > 0).for_each(visit);
        } else {
            self.later[self.starts[at]..self.starts[at + 1]].iter().for_each(|&edge| visit(edge));
        }
    }

    pub fn extent(&self, u: Id) -> Range<Id> {
        self.extents[u as usize].clone()
    }
}
