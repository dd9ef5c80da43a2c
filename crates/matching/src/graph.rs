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

/// A vertex, where there are many to store. [`limits::VERTICES`] fits.
pub(crate) type Id = u32;

/// An [`Edge`] in 12 bytes. Edges are nearly all the memory of a large run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(crate) struct Packed {
    pub to: Id,
    pub weight: u64,
}

impl From<Packed> for Edge {
    fn from(Packed { to, weight }: Packed) -> Self {
        Self { to: to as usize, weight }
    }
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
    edges: Vec<Packed>,
}

impl Graph {
    /// The graph with these edges, which may come in any order but only once each.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = Pair>) -> Result<Self, Error> {
        limits::at_most("the count of vertices", vertices, limits::VERTICES)?;
        let oriented = |Pair { u, v, weight }| Pair { u: u.min(v), v: u.max(v), weight };
        let mut pairs = Vec::new();
        for pair in edges.into_iter().take(limits::EDGES + 1) {
            limits::room_for("edges", &mut pairs, 1)?;
            pairs.push(oriented(pair));
        }
        limits::at_most("the count of edges", pairs.len(), limits::EDGES)?;
        pairs.sort_unstable_by_key(|pair| (pair.v, pair.u));
        for (index, &Pair { u, v, weight }) in pairs.iter().enumerate() {
            require!(u != v, "vertex {u} has an edge to itself");
            require!(v < vertices, "vertex {v} is outside 0..{vertices}");
            require!(pairs.get(index + 1).is_none_or(|next| (next.u, next.v) != (u, v)), "the edge {u}-{v} repeats");
            limits::at_most("a weight", weight, limits::WEIGHT)?;
        }
        let mut graph = Self::with_capacity(vertices, 0);
        graph.reserve(pairs.len())?;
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
        self.edges
            .extend(edges.filter(|edge| edge.weight > 0).map(|Edge { to, weight }| Packed { to: to as Id, weight }));
        self.starts.push(self.edges.len());
    }

    /// Makes room for `more` edges, with little to spare, or refuses.
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Error> {
        limits::room_for("edges", &mut self.edges, more)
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
    pub(crate) fn earlier(&self, v: usize) -> &[Packed] {
        &self.edges[self.starts[v]..self.starts[v + 1]]
    }

    /// The weight between two vertices, or 0 if they have no edge.
    pub fn weight(&self, u: usize, v: usize) -> u64 {
        if u.max(v) < self.vertices() { weight_to(self.earlier(u.max(v)), u.min(v)) } else { 0 }
    }

    /// Every edge, ordered by its later end and then its earlier one.
    pub fn edges(&self) -> impl Iterator<Item = Pair> {
        (0..self.vertices())
            .flat_map(|v| self.earlier(v).iter().map(move |&Packed { to, weight }| Pair { u: to as usize, v, weight }))
    }
}

/// The weight of the edge to `to` in a sorted list, or 0.
#[inline]
pub(crate) fn weight_to<E: Copy + Into<Edge>>(edges: &[E], to: usize) -> u64 {
    let at = |index: usize| edges.get(index).map(|&edge| edge.into());
    // On a full band, the place of an edge follows from the first one.
    match at(0).and_then(|first: Edge| at(to.wrapping_sub(first.to))) {
        Some(edge) if edge.to == to => edge.weight,
        _ => edges.binary_search_by_key(&to, |&edge| edge.into().to).ok().and_then(at).map_or(0, |edge| edge.weight),
    }
}
