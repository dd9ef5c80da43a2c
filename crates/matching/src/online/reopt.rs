//! A rule from practice, with no guarantee: match all the free vertices optimally whenever one is
//! critical, and keep only that one's edge.
//!
//! Where optima tie, the rule follows a *plan*: the matching that a solve from nothing gives at the
//! first criticality after an arrival has brought new edges. Elsewhere it need not solve from nothing.

use super::window::Window;
use super::{Online, Turn};
use crate::graph::{Id, Packed};
use crate::offline::{Changing, best_pairs};
use crate::{Edge, Error, Graph};

/// A vertex that is free, or was when the plan fell due.
struct Member {
    /// Those to the vertices that were free when it came.
    edges: Vec<Edge>,
    /// Its id in `optimum`, while it is free.
    id: Option<Id>,
}

#[derive(Default)]
pub(super) struct Reopt {
    members: Window<Option<Member>>,
    optimum: Changing,
    /// The vertex that each id stands for.
    vertices: Vec<usize>,
    /// Once the plan has fallen due, the first vertex that came too late for it.
    due: Option<usize>,
    plan: Option<Vec<(usize, usize)>>,
    /// The members that are no longer free.
    gone: Vec<usize>,
}

impl Reopt {
    fn id(&self, v: usize) -> Option<Id> {
        self.members.get(v)?.as_ref()?.id
    }

    fn solve(&self, end: usize) -> Vec<(usize, usize)> {
        let window = self.members.range().start..end;
        let (mut graph, mut members) = (Graph::with_capacity(window.len(), 0), Vec::new());
        let mut place = vec![None; window.len()];
        for v in window.clone() {
            let Some(Member { edges, .. }) = &self.members[v] else { continue };
            let renumbered = |edge: &Edge| Some(Edge { to: place[edge.to.checked_sub(window.start)?]?, ..*edge });
            graph.push(edges.iter().filter_map(renumbered));
            place[v - window.start] = Some(members.len());
            members.push(v);
        }
        best_pairs(&graph).iter().map(|pair| (members[pair.u], members[pair.v])).collect()
    }

    fn planned_mate(&mut self, vertex: usize, end: usize) -> Option<usize> {
        let plan = self.plan.take().unwrap_or_else(|| self.solve(end));
        let mate = plan.iter().find(|(u, v)| vertex == *u || vertex == *v).map(|(u, v)| u + v - vertex);
        self.plan = Some(plan);
        mate
    }
}

impl Online for Reopt {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], _: &mut Turn) -> Result<(), Error> {
        let edges: Vec<Edge> = edges.iter().copied().filter(|edge| self.id(edge.to).is_some()).collect();
        if !edges.is_empty() {
            (self.due, self.plan) = (None, None);
        }
        // The plan has no more to say once all that it covers are gone, since later vertices have no edges.
        if self.due.is_none_or(|end| (self.members.range().start..end).rev().all(|v| self.id(v).is_none())) {
            self.gone.drain(..).for_each(|v| self.members[v] = None);
            self.members.trim(Option::is_none);
        }
        let real = edges.iter().filter(|edge| edge.weight > 0);
        let packed: Vec<Packed> =
            real.filter_map(|edge| Some(Packed { to: self.id(edge.to)?, weight: edge.weight })).collect();
        let id = self.optimum.add(packed);
        self.vertices.resize(self.vertices.len().max(id as usize + 1), 0);
        self.vertices[id as usize] = vertex;
        self.members.push(Some(Member { edges, id: Some(id) }));
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        let Some(id) = self.id(vertex) else { return Ok(()) };
        let end = *self.due.get_or_insert(self.members.range().end);
        let mate = match self.optimum.sure_mate(id) {
            Some(sure) => sure.map(|id| self.vertices[id as usize]),
            None => self.planned_mate(vertex, end),
        };
        mate.inspect(|&mate| turn.pair(vertex, mate));
        for v in [vertex].into_iter().chain(mate) {
            self.optimum.remove(self.members[v].as_mut().and_then(|member| member.id.take()).expect("it is free"));
            self.gone.push(v);
        }
        Ok(())
    }
}
