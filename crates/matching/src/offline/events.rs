//! What a search is waiting for.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// This unreached vertex has a tight edge to the tree.
    Grow(usize),
    /// The edge between these outer vertices is tight.
    Shrink(usize, usize),
    /// The dual of this inner blossom is 0.
    Open(usize),
    /// The dual of this outer vertex is at its floor.
    Floor(usize),
}

/// Events by time. Ties come out as they went in, so a search among equal weights spreads evenly.
#[derive(Default)]
pub(super) struct Queue {
    now: i64,
    /// Many edges are tight already, and need no heap.
    due: VecDeque<Event>,
    /// A time in the high half and a place in `events` in the low, so that one comparison orders them.
    heap: BinaryHeap<Reverse<i128>>,
    events: Vec<Event>,
}

impl Queue {
    pub fn push(&mut self, time: i64, event: Event) {
        if time == self.now {
            return self.due.push_back(event);
        }
        self.heap.push(Reverse(i128::from(time) << 64 | self.events.len() as i128));
        self.events.push(event);
    }

    pub fn pop_before(&mut self, end: i64) -> Option<(i64, Event)> {
        let event = self.due.pop_front().or_else(|| {
            let Reverse(key) = self.heap.pop()?;
            self.now = (key >> 64) as i64;
            Some(self.events[key as u64 as usize])
        })?;
        (self.now < end).then_some((self.now, event))
    }

    pub fn clear(&mut self) {
        self.now = 0;
        self.due.clear();
        self.heap.clear();
        self.events.clear();
    }
}
