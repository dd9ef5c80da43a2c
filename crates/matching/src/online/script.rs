//! Makes matches that are known already, so that the driver can check and time them.

use super::{Online, Turn};
use crate::{Edge, Error, Pair};

/// In order of time. Each is made when its `u` is critical.
pub(crate) struct Script<'a>(pub &'a [Pair]);

impl Online for Script<'_> {
    fn arrive(&mut self, _: usize, _: &[Edge], _: &mut Turn) -> Result<(), Error> {
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        if let [next, rest @ ..] = self.0
            && next.u == vertex
        {
            turn.pair(next.u, next.v);
            self.0 = rest;
        }
        Ok(())
    }
}
