//! Weighted graphs, stored the way they are revealed: each vertex with its edges to earlier ones.

use crate::error::require;
use crate::{Error, limits};

/// An edge, seen from one end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    /// The other end.
    pub to: usize,
    /// What matching the two ends is worth.
    pub weight: u64,
}

/// Two vertices and what matching them is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    /// One end; the earlier one, in what this crate returns.
    pub u: usize,
    /// The other end.
    pub v: usize,
    /// The weight of their edge.
    pub weight: u64,
}

/// The total weight of some pairs.
pub fn value(pairs: &[Pair]) -> u128 {
    pairs.iter().map(|pair| u128::from(pair.weight)).sum()
}

/// A graph on the vertices 0, 1, 2, … An edge of weight 0 is no edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// The edges of `v` are `edges[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    edges: Vec<Edge>,
}

impl Graph {
    /// The graph with these edges, which may come in any order but only once each.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = Pair>) -> Result<Self, Error> {
        limits::at_most("the count of vertices", vertices, limits::VERTICES)?;
        let oriented = |Pair { u, v, weight }| Pair { u: u.min(v), v: u.max(v), weight };
        let mut pairs: Vec<Pair> = edges.into_iter().take(limits::EDGES + 1).map(oriented).collect();
        limits::at_most("the count of edges", pairs.len(), limits::EDGES)?;
        pairs.sort_unstable_by_key(|pair| (pair.v, pair.u));
        for (index, &Pair { u, v, weight }) in pairs.iter().enumerate() {
            require!(u != v, "vertex {u} has an edge to itself");
            require!(v < vertices, "vertex {v} is outside 0..{vertices}");
            require!(pairs.get(index + 1).is_none_or(|next| (next.u, next.v) != (u, v)), "the edge {u}-{v} repeats");
            limits::at_most("a weight", weight, limits::WEIGHT)?;
        }
        let mut graph = Self::with_capacity(vertices, pairs.len());
        let mut rest = &pairs[..];
        for v in 0..vertices {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|pair| pair.v == v).count());
            graph.push(own.iter().map(|pair| Edge { to: pair.u, weight: pair.weight }));
        }
        Ok(graph)
    }

    pub(crate) fn with_capacity(vertices: usize, edges: usize) -> Self {
        let mut starts = Vec::with_capacity(vertices + 1);
        starts.push(0);
        Self { starts, edges: Vec::with_capacity(edges) }
    }

    /// Adds a vertex. Its edges must lead to earlier vertices, in increasing order.
    pub(crate) fn push(&mut self, edges: impl Iterator<Item = Edge>) {
        self.edges.extend(edges.filter(|edge| edge.weight > 0));
        self.starts.push(self.edges.len());
    }

    /// How many vertices there are.
    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The edges from `v` to earlier vertices, in increasing order.
    #[inline]
    pub(crate) fn earlier(&self, v: usize) -> &[Edge] {
        &self.edges[self.starts[v]..self.starts[v + 1]]
    }

    /// The weight between two vertices, or 0 if they have no edge.
    pub fn weight(&self, u: usize, v: usize) -> u64 {
        if u.max(v) < self.vertices() { weight_to(self.earlier(u.max(v)), u.min(v)) } else { 0 }
    }

    /// Every edge, ordered by its later end and then its earlier one.
    pub fn edges(&self) -> impl Iterator<Item = Pair> {
        (0..self.vertices())
            .flat_map(|v| self.earlier(v).iter().map(move |&Edge { to, weight }| Pair { u: to, v, weight }))
    }
}

/// The weight of the edge to `to` in a sorted list, or 0.
pub(crate) fn weight_to(edges: &[Edge], to: usize) -> u64 {
    // On a full band, the place of an edge follows from the first one.
    match edges.first().and_then(|first| edges.get(to.wrapping_sub(first.to))) {
        Some(edge) if edge.to == to => edge.weight,
        _ => edges.binary_search_by_key(&to, |edge| edge.to).map_or(0, |index| edges[index].weight),
    }
}
