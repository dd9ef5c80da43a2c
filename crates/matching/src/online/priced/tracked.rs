//! A best matching of some present vertices. It drops them as they go, but takes new ones in only when it is asked.

use super::ledger::{Ledger, Member};
use crate::Edge;
use crate::graph::{Id, Packed};
use crate::offline::Changing;
use crate::online::window::Window;

/// A vertex's ids as the earlier end of an edge, and as the later one. They differ if it plays two sides.
#[derive(Clone, Copy, Default, PartialEq)]
struct Ends {
    seller: Option<Id>,
    buyer: Option<Id>,
}

#[derive(Default)]
pub(super) struct Tracked {
    optimum: Changing,
    ends: Window<Ends>,
    /// The vertex that each id stands for.
    vertices: Vec<usize>,
}

impl Tracked {
    fn add(&mut self, vertex: usize, edges: &[Edge], end: fn(&Ends) -> Option<Id>) -> Id {
        let edges =
            edges.iter().filter_map(|edge| Some(Packed { to: end(self.ends.get(edge.to)?)?, weight: edge.weight }));
        let id = self.optimum.add(edges.collect());
        self.vertices.resize(self.vertices.len().max(id as usize + 1), 0);
        self.vertices[id as usize] = vertex;
        id
    }

    fn catch_up(&mut self, ledger: &Ledger, enter: impl Fn(&mut Self, usize, &Member) -> Ends) {
        for v in self.ends.range().end..ledger.members.range().end {
            let ends = ledger.member(v).map(|member| enter(self, v, member)).unwrap_or_default();
            self.ends.push(ends);
            self.ends.trim(|ends| *ends == Ends::default());
        }
    }

    fn mate(&mut self, id: Id) -> Option<usize> {
        self.optimum.mate(id).map(|mate| self.vertices[mate as usize])
    }

    /// The partner of `vertex` in a best matching of those that are free in `world`.
    pub fn among_free(&mut self, ledger: &Ledger, vertex: usize, world: usize) -> Option<usize> {
        self.catch_up(ledger, |this, v, member| {
            let id = (!member.taken[world]).then(|| this.add(v, &member.earlier, |ends| ends.seller));
            Ends { seller: id, buyer: id }
        });
        self.mate(self.ends[vertex].seller?)
    }

    /// The buyers of `vertex` in a best assignment of all present sellers to the untaken buyers.
    pub fn assigned(&mut self, ledger: &Ledger, vertex: usize, twice: bool) -> [Option<usize>; 2] {
        self.catch_up(ledger, |this, v, member| Ends {
            buyer: member.is_untaken().then(|| this.add(v, &member.earlier, |ends| ends.seller)),
            seller: Some(this.add(v, &[], |ends| ends.buyer)),
        });
        let twin = twice.then(|| self.add(vertex, ledger.shadow.later(vertex), |ends| ends.buyer));
        let buyers = [self.ends[vertex].seller, twin].map(|id| self.mate(id?));
        twin.into_iter().for_each(|id| self.optimum.remove(id));
        buyers
    }

    pub fn drop_buyer(&mut self, vertex: usize) {
        if let Some(id) = self.ends.get_mut(vertex).and_then(|ends| ends.buyer.take()) {
            self.optimum.remove(id);
            self.ends[vertex].seller.take_if(|seller| *seller == id);
        }
    }

    pub fn drop_vertex(&mut self, vertex: usize) {
        self.drop_buyer(vertex);
        self.ends
            .get_mut(vertex)
            .and_then(|ends| ends.seller.take())
            .into_iter()
            .for_each(|id| self.optimum.remove(id));
        self.ends.trim(|ends| *ends == Ends::default());
    }
}
