//! Two rules from practice. Neither has a guarantee.

use super::window::Window;
use super::{Online, Turn};
use crate::offline::best_pairs;
use crate::{Edge, Error, Graph};
use std::cmp::Reverse;

/// Matches each arrival to its best free neighbour at once.
#[derive(Default)]
pub(super) struct Instant {
    free: Window<bool>,
}

impl Online for Instant {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
        let free = edges.iter().filter(|edge| edge.weight > 0 && self.free.get(edge.to) == Some(&true));
        let best = free.min_by_key(|edge| Reverse(edge.weight));
        if let Some(edge) = best {
            self.free[edge.to] = false;
            turn.pair(edge.to, vertex);
        }
        self.free.push(best.is_none());
        Ok(())
    }

    fn critical(&mut self, vertex: usize, _: &mut Turn) -> Result<(), Error> {
        if let Some(free) = self.free.get_mut(vertex) {
            *free = false;
        }
        self.free.trim(|free| !free);
        Ok(())
    }
}

/// Matches all the free vertices optimally whenever one is critical, and keeps only that one's edge.
#[derive(Default)]
pub(super) struct Reopt {
    /// The edges of each free vertex.
    free: Window<Option<Vec<Edge>>>,
    /// The last optimum. It stays optimal while vertices only leave as it says.
    plan: Option<Vec<(usize, usize)>>,
}

impl Reopt {
    fn solve(&self) -> Vec<(usize, usize)> {
        let window = self.free.range();
        let (mut graph, mut members) = (Graph::with_capacity(window.len(), 0), Vec::new());
        let mut place = vec![None; window.len()];
        for v in window.clone() {
            let Some(edges) = &self.free[v] else { continue };
            let renumbered = |edge: &Edge| Some(Edge { to: place[edge.to.checked_sub(window.start)?]?, ..*edge });
            graph.push(edges.iter().filter_map(renumbered));
            place[v - window.start] = Some(members.len());
            members.push(v);
        }
        best_pairs(&graph).iter().map(|pair| (members[pair.u], members[pair.v])).collect()
    }
}

impl Online for Reopt {
    fn arrive(&mut self, _: usize, edges: &[Edge], _: &mut Turn) -> Result<(), Error> {
        if edges.iter().any(|edge| self.free.get(edge.to).is_some_and(Option::is_some)) {
            self.plan = None;
        }
        self.free.push(Some(edges.to_vec()));
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        if self.free.get(vertex).is_some_and(Option::is_some) {
            let plan = self.plan.take().unwrap_or_else(|| self.solve());
            if let Some(&(u, v)) = plan.iter().find(|(u, v)| vertex == *u || vertex == *v) {
                turn.pair(u, v);
                (self.free[u], self.free[v]) = (None, None);
            }
            self.free[vertex] = None;
            self.plan = Some(plan);
        }
        self.free.trim(Option::is_none);
        Ok(())
    }
}
