//! Online algorithms, and the driver that holds them to the rules.

mod algorithm;
mod auction;
mod batching;
mod greedy;
mod hungarian;
mod instant;
mod market;
pub(crate) mod priced;
mod reopt;
mod script;
mod sides;
mod window;

use crate::{Edge, Error};
pub(crate) use algorithm::Coins;
pub use algorithm::{Algorithm, Bidding};
pub use market::Market;
use priced::Record;
pub use priced::question::Question;
pub(crate) use script::Script;
use std::ops::Range;

/// An online algorithm. It learns of the market only through these events.
///
/// Vertices are numbered from 0 in order of arrival. Each one arrives once and becomes critical
/// once, matched or not, and departs straight after.
pub trait Online {
    /// `vertex` has not arrived yet, but the algorithm is granted a look at its edges.
    fn preview(&mut self, vertex: usize, edges: &[Edge]) {
        let _ = (vertex, edges);
    }

    /// `vertex` arrives. Its edges lead, in increasing order, to earlier vertices that have not
    /// departed, matched or not.
    fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error>;

    /// This is the last chance to match `vertex`.
    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error>;
}

/// What an algorithm may do in answer to an event.
pub struct Turn<'a> {
    coins: Box<dyn FnMut() -> bool + Send + 'a>,
    pairs: Vec<(usize, usize)>,
    /// Vertices whose partner, or lack of one, has just been decided, though they are matched or leave later.
    decided: Range<usize>,
    cap: Option<u64>,
    /// Kept only on request, since it grows with the stream.
    record: Option<Record>,
}

impl Turn<'_> {
    /// Flips a fair coin. All of an algorithm's randomness must come from here.
    pub fn flip(&mut self) -> bool {
        (self.coins)()
    }

    /// The cap of the vertex that arrived last, if it has one: see [`Market::arrive_capped`].
    pub fn cap(&self) -> Option<u64> {
        self.cap
    }

    /// Matches two vertices for good.
    pub fn pair(&mut self, u: usize, v: usize) {
        self.pairs.push((u, v));
    }
}
