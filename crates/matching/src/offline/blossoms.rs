//! The matching and its duals, kept for outermost blossoms only.
//!
//! A *group* is an outermost blossom or a lone vertex, named after its *head* vertex. A new blossom
//! takes the head of its largest child, so shrinking and opening touch only the smaller ones. The
//! matching inside a blossom follows from its base, and is worked out when the blossom opens.

use super::Duals;
use super::by_id::ById;
use crate::graph::Id;
use crate::{Graph, Pair};
use std::cmp::Reverse;
use std::ops::Range;

pub(super) const NONE: Id = Id::MAX;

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
    pub base: Id,
    pub mate: Id,
    /// For an inner group, the tree edge from its own vertex to its parent's.
    pub entry: (Id, Id),
    body: Body,
}

/// A group's vertices are the first `size` on the list that starts at its head.
#[derive(Clone, Copy)]
struct Body {
    size: Id,
    last: Id,
    /// The vertex with the least dual; on a tie, the latest.
    lowest: Id,
    blossom: Id,
}

/// One step round a blossom: the edge from the child `head` to the next child.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub head: Id,
    pub from: Id,
    pub to: Id,
}

struct Blossom {
    /// Empty once the blossom has been opened.
    cycle: Vec<Link>,
    /// Its dual is `z − 2 × label × time`.
    z: i64,
    head: Id,
    size: Id,
    /// The largest child, whose entry in `groups` this blossom took over.
    core: Body,
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub head: Id,
    /// Its dual, less that of its head.
    pub above_head: i64,
    next: Id,
}

impl Group {
    fn alone(v: Id, level: i64) -> Self {
        let body = Body { size: 1, last: v, lowest: v, blossom: NONE };
        Self { label: Label::Unreached, level, base: v, mate: NONE, entry: (NONE, NONE), body }
    }
}

impl Vertex {
    fn alone(v: Id) -> Self {
        Self { head: v, above_head: 0, next: NONE }
    }
}

pub(super) struct Blossoms {
    pub vertices: ById<Vertex>,
    pub groups: ById<Group>,
    blossoms: ById<Blossom>,
    spare: Vec<Id>,
}

impl Blossoms {
    /// The vertices `ids`, all free. `duals` has an entry for every id from 0.
    pub fn new(ids: Range<Id>, duals: &[i64]) -> Self {
        let groups = ById::new(ids.clone(), |v| Group::alone(v, duals[v as usize]));
        Self { vertices: ById::new(ids, Vertex::alone), groups, blossoms: ById::from(0), spare: Vec::new() }
    }

    /// Makes `v` a free vertex with this dual. It must be in no blossom, or be the next new one.
    pub fn set_alone(&mut self, v: Id, dual: i64) {
        self.groups.set(v, Group::alone(v, dual));
        self.vertices.set(v, Vertex::alone(v));
    }

    /// Takes in the vertices that follow these.
    pub fn append(&mut self, mut next: Self) {
        let shift = self.blossoms.ids().end;
        let bodies = next.groups.entries().iter_mut().map(|group| &mut group.body);
        let bodies = bodies.chain(next.blossoms.entries().iter_mut().map(|blossom| &mut blossom.core));
        bodies.filter(|body| body.blossom != NONE).for_each(|body| body.blossom += shift);
        self.spare.extend(next.spare.iter().map(|spare| spare + shift));
        self.vertices.append(next.vertices);
        self.groups.append(next.groups);
        self.blossoms.append(next.blossoms);
    }

    pub fn head(&self, v: Id) -> Id {
        self.vertices[v].head
    }

    pub fn members(&self, head: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(head), |&v| Some(self.vertices[v].next)).take(self.size(head) as usize)
    }

    pub fn size(&self, head: Id) -> Id {
        self.groups[head].body.size
    }

    pub fn lowest(&self, head: Id) -> Id {
        self.groups[head].body.lowest
    }

    /// The dual of `v` at time 0, had its group always had its present label.
    pub fn level(&self, v: Id) -> i64 {
        self.vertices[v].above_head + self.groups[self.head(v)].level
    }

    pub fn set_mate(&mut self, base: Id, mate: Id) {
        let group = &mut self.groups[self.vertices[base].head];
        (group.base, group.mate) = (base, mate);
    }

    /// Changes the rate at which a group's duals move, and keeps their values at `time`.
    pub fn set_label(&mut self, head: Id, label: Label, time: i64) {
        let group = &mut self.groups[head];
        let change = (label as i64 - group.label as i64) * time;
        group.label = label;
        group.level -= change;
        if let Some(blossom) = self.blossoms.get_mut(group.body.blossom) {
            blossom.z += 2 * change;
        }
    }

    /// When the dual of this group reaches 0, if it is an inner blossom.
    pub fn opens_at(&self, head: Id) -> Option<i64> {
        let group = &self.groups[head];
        self.blossoms.get(group.body.blossom).filter(|_| group.label == Label::Inner).map(|blossom| blossom.z / 2)
    }

    /// Moves the vertices of the group `child` under `head`, whose dual is `drop` below their head's.
    fn move_under(&mut self, child: Id, head: Id, drop: i64) {
        let mut v = child;
        for _ in 0..self.groups[child].body.size {
            let vertex = &mut self.vertices[v];
            (vertex.head, vertex.above_head, v) = (head, vertex.above_head + drop, vertex.next);
        }
    }

    /// Makes one group of an odd cycle of unreached groups. The first holds its base.
    pub fn shrink(&mut self, cycle: Vec<Link>) -> Id {
        let Group { base, mate, .. } = self.groups[cycle[0].head];
        let head = cycle.iter().map(|link| link.head).max_by_key(|&head| self.groups[head].body.size).expect("a cycle");
        let core = self.groups[head].body;
        let lows = cycle.iter().map(|link| self.lowest(link.head));
        let lowest = lows.min_by_key(|&v| (self.level(v), Reverse(v))).expect("a cycle");
        let mut body = Body { lowest, blossom: self.spare.pop().unwrap_or(self.blossoms.ids().end), ..core };
        for child in cycle.iter().map(|link| link.head).filter(|&child| child != head) {
            self.move_under(child, head, self.groups[child].level - self.groups[head].level);
            self.vertices[body.last].next = child;
            body.size += self.groups[child].body.size;
            body.last = self.groups[child].body.last;
        }
        self.blossoms.set(body.blossom, Blossom { cycle, z: 0, head, size: body.size, core });
        self.groups[head] = Group { base, mate, body, ..self.groups[head] };
        head
    }

    /// Splits an unreached blossom into its children and matches them up.
    /// Returns its cycle, starting at the child that holds the base.
    pub fn open(&mut self, head: Id) -> Vec<Link> {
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
        let all = self.vertices.ids();
        let heads = all.clone().filter(|&v| self.head(v) == v);
        let order: Vec<usize> = heads.flat_map(|head| self.members(head)).map(|v| v as usize).collect();
        let mut place = ById::new(all.clone(), |_| 0);
        order.iter().enumerate().for_each(|(index, &v)| place[v as Id] = index);
        let whole = |dual: i64| u64::try_from(dual).expect("a search stops before a dual turns negative");
        let live = self
            .blossoms
            .ids()
            .map(|id| &self.blossoms[id])
            .filter(|blossom| !blossom.cycle.is_empty() && blossom.z != 0);
        let sets =
            live.map(|blossom| (place[blossom.head]..place[blossom.head] + blossom.size as usize, whole(blossom.z)));
        Duals { vertex: all.map(|v| whole(self.level(v))).collect(), sets: sets.collect(), order }
    }

    /// Opens a blossom between searches, and hands its dual to its vertices. Every edge inside stays
    /// as tight as it was. Returns whether those that leave it have become slack.
    pub fn dissolve(&mut self, head: Id) -> bool {
        let z = self.blossoms[self.groups[head].body.blossom].z;
        self.groups[head].level += z / 2;
        self.open(head);
        z > 0
    }

    /// Opens every blossom, which leaves the duals meaningless.
    pub fn pairs(&mut self, graph: &Graph) -> Vec<Pair> {
        let mut pairs = Vec::with_capacity(graph.vertices() / 2);
        for u in self.vertices.ids() {
            while self.groups[self.head(u)].body.size > 1 {
                self.open(self.head(u));
            }
            let v = self.groups[u].mate;
            if v != NONE && u < v {
                let (u, v) = (u as usize, v as usize);
                pairs.push(Pair { u, v, weight: graph.weight(u, v) });
            }
        }
        pairs
    }
}
