//! What a search is waiting for.

use crate::graph::Id;
use std::collections::VecDeque;

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// This unreached vertex has a tight edge to the tree.
    Grow(Id),
    /// The edge between these outer vertices is tight.
    Shrink(Id, Id),
    /// The dual of this inner blossom is 0.
    Open(Id),
    /// The dual of this outer vertex is at its floor.
    Floor(Id),
}

/// Events by time, in a radix heap, since time never goes back. Ties come out as they went in, so a
/// search among equal weights spreads evenly.
#[derive(Default)]
pub(super) struct Queue {
    now: i64,
    /// Events for now that came once it was now. Many edges are tight already.
    due: VecDeque<Event>,
    /// Those that came before.
    ready: VecDeque<Event>,
    /// Later events, by the highest bit in which their time differs from now.
    buckets: Vec<Vec<(i64, Event)>>,
    /// A bit for each bucket that is not empty.
    filled: u64,
}

impl Queue {
    #[inline]
    pub fn push(&mut self, time: i64, event: Event) {
        if time == self.now { self.due.push_back(event) } else { self.push_later(time, event) }
    }

    #[inline(always)]
    fn push_later(&mut self, time: i64, event: Event) {
        let bit = (time ^ self.now).ilog2() as usize;
        if bit >= self.buckets.len() {
            self.buckets.resize_with(bit + 1, Vec::new);
        }
        self.buckets[bit].push((time, event));
        self.filled |= 1 << bit;
    }

    /// `end` must never rise.
    pub fn pop_before(&mut self, end: i64) -> Option<(i64, Event)> {
        if self.due.is_empty() && self.ready.is_empty() && self.filled != 0 {
            let bit = self.filled.trailing_zeros() as usize;
            let mut bucket = std::mem::take(&mut self.buckets[bit]);
            self.filled ^= 1 << bit;
            self.now = bucket.iter().fold(end, |least, (time, _)| least.min(*time));
            for (time, event) in bucket.drain(..).filter(|(time, _)| *time < end) {
                if time == self.now { self.ready.push_back(event) } else { self.push_later(time, event) }
            }
            self.buckets[bit] = bucket;
        }
        let event = self.due.pop_front().or_else(|| self.ready.pop_front())?;
        (self.now < end).then_some((self.now, event))
    }

    pub fn clear(&mut self) {
        self.now = 0;
        self.due.clear();
        self.ready.clear();
        while self.filled != 0 {
            self.buckets[self.filled.trailing_zeros() as usize].clear();
            self.filled &= self.filled - 1;
        }
    }
}
