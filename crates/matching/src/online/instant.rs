//! A rule from practice, with no guarantee.

use super::window::Window;
use super::{Online, Turn};
use crate::{Edge, Error};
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
