//! Batching: when the first vertex of a batch is critical, match the batch optimally and start anew.
//!
//! With deadline d and look-ahead l, a batch is the d + l + 1 vertices seen by then.

use super::window::Window;
use super::{Online, Turn};
use crate::offline::best_pairs;
use crate::{Edge, Error, Graph, Pair};

pub(super) struct Batching {
    /// The open batch, renumbered from 0.
    batch: Graph,
    /// For the closed batches, the matches still to make. A partner may not have arrived yet.
    partners: Window<Option<usize>>,
}

impl Batching {
    pub fn new() -> Self {
        Self { batch: Graph::with_capacity(0, 0), partners: Window::default() }
    }

    /// The first vertex of the open batch.
    fn first(&self) -> usize {
        self.partners.range().end
    }

    fn close(&mut self) {
        let (first, size) = (self.first(), self.batch.vertices());
        let next = Graph::with_capacity(size, self.batch.edge_count());
        (0..size).for_each(|_| self.partners.push(None));
        for Pair { u, v, .. } in best_pairs(&std::mem::replace(&mut self.batch, next)) {
            self.partners[first + u] = Some(first + v);
            self.partners[first + v] = Some(first + u);
        }
    }
}

impl Online for Batching {
    fn preview(&mut self, vertex: usize, edges: &[Edge]) {
        let first = self.first();
        if vertex == first + self.batch.vertices() {
            let within = |edge: &Edge| Some(Edge { to: edge.to.checked_sub(first)?, ..*edge });
            self.batch.push(edges.iter().filter_map(within));
        }
    }

    fn arrive(&mut self, vertex: usize, edges: &[Edge], _: &mut Turn) -> Result<(), Error> {
        self.preview(vertex, edges);
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        if vertex >= self.first() {
            let first = self.first();
            self.close();
            turn.decided = first..self.first();
        }
        if let Some(partner) = self.partners.get_mut(vertex).and_then(Option::take) {
            self.partners[partner] = None;
            turn.pair(vertex, partner);
        }
        self.partners.trim(Option::is_none);
        Ok(())
    }
}
