//! The matching and its duals, kept for outermost blossoms only.
//!
//! A *group* is an outermost blossom or a lone vertex, named after its *head* vertex. A new blossom
//! takes the head of its largest child, so shrinking and opening touch only the smaller ones. The
//! matching inside a blossom follows from its base, and is worked out when the blossom opens.

use super::Duals;
use crate::{Graph, Pair};
use std::cmp::Reverse;

pub(super) const NONE: usize = usize::MAX;

/// A group's place in the search tree. The number is the rate at which its vertices' duals move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Outer = -1,
    Unreached = 0,
    Inner = 1,
}

#[derive(Clone, Copy)]
pub(super) struct Group {
    pub label: Label,
    /// The head's dual is `level + label × time`.
    pub level: i64,
    /// The matched edge, from `base` in the group to `mate` outside it or [`NONE`].
    pub base: usize,
    pub mate: usize,
    /// For an inner group, the tree edge from its own vertex to its parent's.
    pub entry: (usize, usize),
    body: Body,
}

/// A group's vertices are the first `size` on the list that starts at its head.
#[derive(Clone, Copy)]
struct Body {
    size: usize,
    last: usize,
    /// The vertex with the least dual; on a tie, the latest.
    lowest: usize,
    blossom: usize,
}

/// One step round a blossom: the edge from the child `head` to the next child.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub head: usize,
    pub from: usize,
    pub to: usize,
}

struct Blossom {
    /// Empty once the blossom has been opened.
    cycle: Vec<Link>,
    /// Its dual is `z − 2 × label × time`.
    z: i64,
    head: usize,
    size: usize,
    /// The largest child, whose entry in `groups` this blossom took over.
    core: Body,
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub head: usize,
    /// Its dual, less that of its head.
    pub above_head: i64,
    next: usize,
}

pub(super) struct Blossoms {
    pub vertices: Vec<Vertex>,
    pub groups: Vec<Group>,
    blossoms: Vec<Blossom>,
    spare: Vec<usize>,
}

impl Blossoms {
    pub fn new(duals: impl Iterator<Item = i64>) -> Self {
        let alone = |(v, level)| {
            let body = Body { size: 1, last: v, lowest: v, blossom: NONE };
            let group = Group { label: Label::Unreached, level, base: v, mate: NONE, entry: (NONE, NONE), body };
            (Vertex { head: v, above_head: 0, next: NONE }, group)
        };
        let (vertices, groups) = duals.enumerate().map(alone).unzip();
        Self { vertices, groups, blossoms: Vec::new(), spare: Vec::new() }
    }

    pub fn head(&self, v: usize) -> usize {
        self.vertices[v].head
    }

    pub fn members(&self, head: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(head), |&v| Some(self.vertices[v].next)).take(self.groups[head].body.size)
    }

    pub fn size(&self, head: usize) -> usize {
        self.groups[head].body.size
    }

    pub fn lowest(&self, head: usize) -> usize {
        self.groups[head].body.lowest
    }

    /// The dual of `v` at time 0, had its group always had its present label.
    pub fn level(&self, v: usize) -> i64 {
        self.vertices[v].above_head + self.groups[self.head(v)].level
    }

    pub fn set_mate(&mut self, base: usize, mate: usize) {
        let group = &mut self.groups[self.vertices[base].head];
        (group.base, group.mate) = (base, mate);
    }

    /// Changes the rate at which a group's duals move, and keeps their values at `time`.
    pub fn set_label(&mut self, head: usize, label: Label, time: i64) {
        let group = &mut self.groups[head];
        let change = (label as i64 - group.label as i64) * time;
        group.label = label;
        group.level -= change;
        if let Some(blossom) = self.blossoms.get_mut(group.body.blossom) {
            blossom.z += 2 * change;
        }
    }

    /// When the dual of this group reaches 0, if it is an inner blossom.
    pub fn opens_at(&self, head: usize) -> Option<i64> {
        let group = &self.groups[head];
        self.blossoms.get(group.body.blossom).filter(|_| group.label == Label::Inner).map(|blossom| blossom.z / 2)
    }

    /// Moves the vertices of the group `child` under `head`, whose dual is `drop` below their head's.
    fn move_under(&mut self, child: usize, head: usize, drop: i64) {
        let mut v = child;
        for _ in 0..self.groups[child].body.size {
            let vertex = &mut self.vertices[v];
            (vertex.head, vertex.above_head, v) = (head, vertex.above_head + drop, vertex.next);
        }
    }

    /// Makes one group of an odd cycle of unreached groups. The first holds its base.
    pub fn shrink(&mut self, cycle: Vec<Link>) -> usize {
        let Group { base, mate, .. } = self.groups[cycle[0].head];
        let head = cycle.iter().map(|link| link.head).max_by_key(|&head| self.groups[head].body.size).expect("a cycle");
        let core = self.groups[head].body;
        let lows = cycle.iter().map(|link| self.lowest(link.head));
        let lowest = lows.min_by_key(|&v| (self.level(v), Reverse(v))).expect("a cycle");
        let mut body = Body { lowest, blossom: self.spare.pop().unwrap_or(self.blossoms.len()), ..core };
        for child in cycle.iter().map(|link| link.head).filter(|&child| child != head) {
            self.move_under(child, head, self.groups[child].level - self.groups[head].level);
            self.vertices[body.last].next = child;
            body.size += self.groups[child].body.size;
            body.last = self.groups[child].body.last;
        }
        let blossom = Blossom { cycle, z: 0, head, size: body.size, core };
        match self.blossoms.get_mut(body.blossom) {
            Some(slot) => *slot = blossom,
            None => self.blossoms.push(blossom),
        }
        self.groups[head] = Group { base, mate, body, ..self.groups[head] };
        head
    }

    /// Splits an unreached blossom into its children and matches them up.
    /// Returns its cycle, starting at the child that holds the base.
    pub fn open(&mut self, head: usize) -> Vec<Link> {
        let Group { base, mate, level, body, .. } = self.groups[head];
        let mut cycle = std::mem::take(&mut self.blossoms[body.blossom].cycle);
        self.groups[head].body = self.blossoms[body.blossom].core;
        self.spare.push(body.blossom);
        for child in cycle.iter().map(|link| link.head).filter(|&child| child != head) {
            let above = self.vertices[child].above_head;
            self.groups[child].level = level + above;
            self.move_under(child, child, -above);
        }
        let first = cycle.iter().position(|link| link.head == self.head(base)).expect("some child holds the base");
        cycle.rotate_left(first);
        self.set_mate(base, mate);
        for link in cycle.iter().skip(1).step_by(2) {
            self.set_mate(link.from, link.to);
            self.set_mate(link.to, link.from);
        }
        cycle
    }

    /// Each blossom is a stretch of its group's list, starting at its own head.
    pub fn duals(&self) -> Duals {
        let all = 0..self.vertices.len();
        let order: Vec<usize> =
            all.clone().filter(|&v| self.head(v) == v).flat_map(|head| self.members(head)).collect();
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(index, &v)| place[v] = index);
        let whole = |dual: i64| u64::try_from(dual).expect("a search stops before a dual turns negative");
        let live = self.blossoms.iter().filter(|blossom| !blossom.cycle.is_empty() && blossom.z != 0);
        let sets = live.map(|blossom| (place[blossom.head]..place[blossom.head] + blossom.size, whole(blossom.z)));
        Duals { vertex: all.map(|v| whole(self.level(v))).collect(), sets: sets.collect(), order }
    }

    /// Opens every blossom, which leaves the duals meaningless.
    pub fn pairs(&mut self, graph: &Graph) -> Vec<Pair> {
        let mut pairs = Vec::with_capacity(self.vertices.len() / 2);
        for u in 0..self.vertices.len() {
            while self.groups[self.head(u)].body.size > 1 {
                self.open(self.head(u));
            }
            let v = self.groups[u].mate;
            if v != NONE && u < v {
                pairs.push(Pair { u, v, weight: graph.weight(u, v) });
            }
        }
        pairs
    }
}
