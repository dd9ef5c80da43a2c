//! The edges of a whole graph, shown to a search as it comes to need them.
//!
//! Most edges never come near to being tight. So each vertex has a *floor* that its dual stays
//! above, and an edge is *live* only if the floors of its ends do not pay for it. A dual that is
//! about to sink below its floor lowers the floor first, and that brings more edges to life.
//!
//! A vertex whose neighbours all lie in its own blossom may ignore its floor: the blossom's dual
//! pays for those edges, and by the time it opens, the vertex's dual is back where it was.

use super::by_id::ById;
use super::neighbours::Neighbours;
use super::search::Edges;
use super::start::need;
use crate::graph::{Id, Packed};
use std::ops::Range;

/// A floor drops far enough to add this many edges, or to double the live ones.
const STEP: usize = 8;
/// Reserved for each list up front, which keeps neighbours' lists together in memory.
const ROOM: usize = 16;

pub(super) struct Floors<'a> {
    neighbours: &'a Neighbours<'a>,
    floors: Vec<i64>,
    live: ById<Vec<Packed>>,
    /// Scratch space: one vertex's edges that are not live, and the largest few of their needs.
    dormant: Vec<(i64, Packed)>,
    needs: Vec<i64>,
}

impl<'a> Floors<'a> {
    /// For the vertices `ids`. `floors` are feasible duals of the whole graph, and pay for each edge that leaves `ids` at its far end.
    pub fn new(neighbours: &'a Neighbours<'a>, ids: Range<Id>, floors: Vec<i64>) -> Self {
        let room = ROOM.min(2 * neighbours.graph.edge_count() / floors.len().max(1));
        Self {
            neighbours,
            floors,
            live: ById::new(ids, |_| Vec::with_capacity(room)),
            dormant: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// Takes in the vertices that follow these.
    pub fn append(&mut self, next: Self) {
        let from = next.live.ids().start as usize;
        self.floors[from..].copy_from_slice(&next.floors[from..]);
        self.live.append(next.live);
    }
}

impl Edges for Floors<'_> {
    fn live(&self, u: Id) -> &[Packed] {
        &self.live[u]
    }

    fn floor(&self, u: Id) -> i64 {
        self.floors[u as usize]
    }

    fn lower_floor(&mut self, u: Id) {
        let (old, step) = (self.floor(u), STEP.max(self.live[u].len()));
        let Self { neighbours, floors, live, dormant, needs } = self;
        dormant.clear();
        needs.clear();
        needs.resize(step, 1);
        neighbours.each(
            u,
            #[inline(always)]
            |edge| {
                let mut need = need(edge, floors);
                if need >= needs[step - 1] && need <= old {
                    dormant.push((need, edge));
                    needs.iter_mut().for_each(|kept| (*kept, need) = (need.max(*kept), need.min(*kept)));
                }
            },
        );
        let new = needs[step - 1] - 1;
        floors[u as usize] = new;
        for &(_, edge) in dormant.iter().filter(|(need, _)| *need > new) {
            for (end, seen) in [(u, edge), (edge.to, Packed { to: u, ..edge })] {
                // These lists are most of the solver's memory, so they grow by less than double.
                if live[end].len() == live[end].capacity() {
                    let more = STEP.max(live[end].len() / 4);
                    live[end].reserve_exact(more);
                }
                live[end].push(seen);
            }
        }
    }

    fn extent(&self, u: Id) -> Range<Id> {
        self.neighbours.extent(u)
    }
}
