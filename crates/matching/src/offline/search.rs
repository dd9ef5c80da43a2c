//! One alternating tree, grown in the order that its edges become tight, as in Dijkstra's method.
//!
//! As time passes, outer duals fall and inner ones rise. The search ends when an edge to a free
//! vertex becomes tight or an outer dual reaches 0. Nothing later than the earliest such end is queued.

use super::blossoms::{Blossoms, Group, Label, Link, NONE};
use super::by_id::ById;
use super::events::{Event, Queue};
use crate::graph::{Id, Packed};
use std::ops::Range;

const NEVER: i64 = i64::MAX / 2;
/// Past this size it pays to sort the members of a blossom.
const LARGE: Id = 128;

/// The edges that a search looks at. It may be shown only those that can become tight while each dual stays above its *floor*.
pub(super) trait Edges {
    fn live(&self, u: Id) -> &[Packed];

    fn floor(&self, u: Id) -> i64;

    /// Called only for a positive floor.
    fn lower_floor(&mut self, u: Id);

    /// A range that holds a vertex and its neighbours.
    fn extent(&self, u: Id) -> Range<Id>;
}

pub(super) struct Search<E> {
    pub edges: E,
    pub state: Blossoms,
    time: i64,
    /// The earliest end so far: at this time, this outer vertex takes this mate or [`NONE`].
    end: (i64, Id, Id),
    events: Queue,
    /// For a vertex that is not outer, the least of level(u) − weight over outer u, and that u.
    nearest: ById<(i64, Id)>,
    unscanned: Vec<Id>,
    /// What to reset after the search.
    labelled: Vec<Id>,
    neared: Vec<Id>,
    on_path: ById<bool>,
}

impl<E: Edges> Search<E> {
    /// `state` must have feasible duals, and only tight edges in its matching.
    pub fn new(edges: E, state: Blossoms) -> Self {
        let ids = state.vertices.ids();
        Self {
            state,
            edges,
            time: 0,
            end: (NEVER, NONE, NONE),
            events: Queue::default(),
            nearest: ById::new(ids.clone(), |_| (NEVER, NONE)),
            unscanned: Vec::new(),
            labelled: Vec::new(),
            neared: Vec::new(),
            on_path: ById::new(ids, |_| false),
        }
    }

    /// Adds a free vertex, under a new id or one that is no longer in use.
    pub fn insert(&mut self, v: Id, dual: i64) {
        self.state.set_alone(v, dual);
        self.nearest.set(v, (NEVER, NONE));
        self.on_path.set(v, false);
    }

    /// Whether `v` is free with a positive dual.
    pub fn is_root(&self, v: Id) -> bool {
        self.group(v).mate == NONE && self.group(v).base == v && self.state.level(v) > 0
    }

    /// Matches `root`, or brings its dual to 0.
    pub fn run(&mut self, root: Id) {
        if !self.is_root(root) {
            return;
        }
        (self.time, self.end) = (0, (NEVER, NONE, NONE));
        self.make_outer(self.state.head(root));
        loop {
            while self.time < self.end.0
                && let Some(u) = self.unscanned.pop()
            {
                self.scan(u);
            }
            let Some((time, event)) = self.events.pop_before(self.end.0) else { break };
            self.time = time;
            match event {
                Event::Grow(v) => self.grow(v),
                Event::Shrink(u, v) => self.shrink(u, v),
                Event::Open(head) => self.open(head),
                Event::Floor(u) => self.at_floor(u),
            }
        }
        let (time, u, mate) = self.end;
        self.augment(u, mate);
        self.labelled.drain(..).for_each(|head| self.state.set_label(head, Label::Unreached, time));
        self.neared.drain(..).for_each(|v| self.nearest[v].0 = NEVER);
        self.unscanned.clear();
        self.events.clear();
    }

    fn group(&self, v: Id) -> &Group {
        &self.state.groups[self.state.head(v)]
    }

    #[inline(always)]
    fn queue(&mut self, time: i64, event: Event) {
        if time < self.end.0 {
            self.events.push(time, event);
        }
    }

    fn label(&mut self, head: Id, label: Label) {
        self.state.set_label(head, label, self.time);
        self.labelled.push(head);
    }

    fn make_outer(&mut self, head: Id) {
        self.await_scan(head);
        self.label_outer(head);
    }

    /// On a band, blossoms grow to hold long unbroken stretches. Only the ends of those need a scan.
    fn await_scan(&mut self, head: Id) {
        if self.state.size(head) <= LARGE {
            return self.unscanned.extend(self.state.members(head));
        }
        let mut members: Vec<Id> = self.state.members(head).collect();
        members.sort_unstable();
        for stretch in members.chunk_by(|a, b| a + 1 == *b) {
            let (start, end) = (stretch[0], stretch[0] + stretch.len() as Id);
            let exposed = |&v: &Id| self.edges.extent(v).start < start || self.edges.extent(v).end > end;
            self.unscanned.extend((start..end).filter(exposed));
        }
    }

    fn label_outer(&mut self, head: Id) {
        self.label(head, Label::Outer);
        let lowest = self.state.lowest(head);
        let time = self.state.level(lowest);
        // On a tie the later vertex is the one left unmatched.
        if time < self.end.0 || (time == self.end.0 && self.end.2 == NONE && lowest > self.end.1) {
            self.end = (time, lowest, NONE);
        }
    }

    fn at_floor(&mut self, u: Id) {
        let (head, mut extent) = (self.state.head(u), self.edges.extent(u));
        if self.state.level(u) - self.edges.floor(u) == self.time
            && (extent.end - extent.start > self.state.size(head)
                || extent.any(|v| self.state.vertices.get(v).is_none_or(|other| other.head != head)))
        {
            self.unscanned.push(u);
        }
    }

    fn make_inner(&mut self, entry: (Id, Id)) {
        let head = self.state.head(entry.0);
        self.label(head, Label::Inner);
        self.state.groups[head].entry = entry;
        if let Some(time) = self.state.opens_at(head) {
            self.queue(time, Event::Open(head));
        }
    }

    /// Looks at the edges of the outer vertex `u`.
    fn scan(&mut self, u: Id) {
        let (own_head, level) = (self.state.head(u), self.state.level(u));
        if self.edges.floor(u) > 0 && level - self.edges.floor(u) == self.time {
            self.edges.lower_floor(u);
        }
        // Only the first edge to another outer group is queued; `shrink` scans again for the next.
        let mut closing = (NEVER, NONE);

        for edge in self.edges.live(u) {
            let (v, key) = (edge.to, level - 2 * edge.weight as i64);
            let vertex = &self.state.vertices[v];
            let group = &self.state.groups[vertex.head];
            // For an inner vertex this is too early, so nothing that matters is dropped.
            let time = key + vertex.above_head + group.level;
            if group.label == Label::Outer {
                if time < closing.0 && vertex.head != own_head {
                    closing = (time, v);
                }
            } else if group.mate == NONE {
                if time < self.end.0 || (time == self.end.0 && self.end.1 == u && self.end.2 != NONE && v < self.end.2)
                {
                    self.end = (time, u, v);
                }
            } else if time < self.end.0 && key < self.nearest[v].0 {
                if group.label == Label::Unreached {
                    self.events.push(time, Event::Grow(v));
                }
                self.nearest[v] = (key, u);
                self.neared.push(v);
            }
        }
        // A vertex deep in a blossom may be below its floor already.
        if level - self.edges.floor(u) > self.time {
            self.queue(level - self.edges.floor(u), Event::Floor(u));
        }
        if closing.1 != NONE {
            // Both ends fall, and all duals in a tree have one parity.
            self.queue(closing.0 / 2, Event::Shrink(u, closing.1));
        }
    }

    fn grow(&mut self, v: Id) {
        let ((key, u), &Group { label, mate, .. }) = (self.nearest[v], self.group(v));
        if label == Label::Unreached && key + self.state.level(v) == self.time {
            self.make_inner((v, u));
            self.make_outer(self.state.head(mate));
        }
    }

    /// The tree edge from a group towards the root.
    fn up(&self, head: Id) -> Link {
        let group = &self.state.groups[head];
        let (from, to) = if group.label == Label::Inner { group.entry } else { (group.base, group.mate) };
        Link { head, from, to }
    }

    fn parent(&self, head: Id) -> Option<Id> {
        Some(self.up(head).to).filter(|&to| to != NONE).map(|to| self.state.head(to))
    }

    /// Climbs from both groups in turn, so that the cost is that of the cycle and not of the tree.
    fn common_ancestor(&mut self, a: Id, b: Id) -> Id {
        let (mut this, mut other, mut seen) = (Some(a), Some(b), Vec::new());
        let ancestor = loop {
            if let Some(head) = this {
                if std::mem::replace(&mut self.on_path[head], true) {
                    break head;
                }
                seen.push(head);
            }
            (this, other) = (other, this.and_then(|head| self.parent(head)));
        };
        seen.into_iter().for_each(|head| self.on_path[head] = false);
        ancestor
    }

    fn shrink(&mut self, u: Id, v: Id) {
        self.unscanned.push(u);
        let (a, b) = (self.state.head(u), self.state.head(v));
        if a == b {
            return;
        }
        let top = self.common_ancestor(a, b);
        let climb = |from| {
            let heads = std::iter::successors(Some(from), |&head| self.parent(head));
            heads.take_while(|&head| head != top).map(|head| self.up(head))
        };
        let reversed = |link: Link| Link { head: self.state.head(link.to), from: link.to, to: link.from };
        let mut cycle: Vec<Link> = climb(a).map(reversed).collect();
        cycle.reverse();
        cycle.push(Link { head: a, from: u, to: v });
        cycle.extend(climb(b));
        for link in &cycle {
            if self.state.groups[link.head].label == Label::Inner {
                self.await_scan(link.head);
            }
            self.state.set_label(link.head, Label::Unreached, self.time);
        }
        let head = self.state.shrink(cycle);
        self.label_outer(head);
    }

    /// The even way round, from the entry to the base, stays in the tree. The rest leaves it.
    fn open(&mut self, head: Id) {
        if self.state.opens_at(head) != Some(self.time) {
            return;
        }
        let entry = self.state.groups[head].entry;
        self.state.set_label(head, Label::Unreached, self.time);
        let cycle = self.state.open(head);
        let at = cycle.iter().position(|link| link.head == self.state.head(entry.0)).expect("some child holds it");
        self.make_inner(entry);
        // Each unmatched edge on the way, from its inner end to its outer one.
        let forward = cycle[at..].iter().skip(1).step_by(2).map(|link| (link.to, link.from));
        let backward = cycle[..at].iter().step_by(2).map(|link| (link.from, link.to));
        let way: Vec<(Id, Id)> = if at % 2 == 1 { forward.collect() } else { backward.collect() };
        for entry in way {
            self.make_outer(self.state.head(entry.1));
            self.make_inner(entry);
        }
        let left = cycle.iter().filter(|link| self.state.groups[link.head].label == Label::Unreached);
        for v in left.flat_map(|link| self.state.members(link.head)) {
            let time = self.nearest[v].0 + self.state.level(v);
            if time < self.end.0 {
                self.events.push(time, Event::Grow(v));
            }
        }
    }

    /// Gives the outer vertex `u` this mate, and flips the path from it to the root.
    fn augment(&mut self, mut u: Id, mut mate: Id) {
        if mate != NONE {
            self.state.set_mate(mate, u);
        }
        loop {
            let old = self.group(u).mate;
            self.state.set_mate(u, mate);
            if old == NONE {
                return;
            }
            (mate, u) = self.group(old).entry;
            self.state.set_mate(mate, u);
        }
    }
}
