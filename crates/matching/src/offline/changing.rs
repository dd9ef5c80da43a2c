//! A maximum-weight matching that is kept up while vertices come and go.
//!
//! A change leaves the duals feasible and a few vertices free, and only those root new searches.

use super::blossoms::{Blossoms, NONE};
use super::by_id::ById;
use super::search::{Edges, Search};
use crate::graph::{Id, Packed};
use std::ops::Range;

/// Every edge at both its ends, with its weight doubled to leave room for a nudge.
struct Lists(ById<Vec<Packed>>);

impl Edges for Lists {
    fn live(&self, u: Id) -> &[Packed] {
        &self.0[u]
    }

    fn floor(&self, _: Id) -> i64 {
        0
    }

    fn lower_floor(&mut self, _: Id) {}

    fn extent(&self, _: Id) -> Range<Id> {
        0..NONE
    }
}

pub(crate) struct Changing {
    search: Search<Lists>,
    /// For each edge in the lists, its place in the list of its other end.
    places: ById<Vec<Id>>,
    /// Vertices that may be free with a positive dual.
    roots: Vec<Id>,
    unused: Vec<Id>,
}

impl Default for Changing {
    fn default() -> Self {
        Self {
            search: Search::new(Lists(ById::from(0)), Blossoms::new(0..0, &[])),
            places: ById::from(0),
            roots: Vec::new(),
            unused: Vec::new(),
        }
    }
}

impl Changing {
    /// Adds a vertex with these edges, and returns its id.
    pub fn add(&mut self, mut own: Vec<Packed>) -> Id {
        let (lists, state) = (&mut self.search.edges.0, &self.search.state);
        let v = self.unused.pop().unwrap_or(lists.ids().end);
        own.iter_mut().for_each(|edge| edge.weight *= 2);
        let dual = own.iter().map(|edge| 2 * edge.weight as i64 - state.level(edge.to)).fold(0, i64::max);
        let mut places = Vec::with_capacity(own.len());
        for (place, &edge) in (0..).zip(&own) {
            places.push(lists[edge.to].len() as Id);
            lists[edge.to].push(Packed { to: v, ..edge });
            self.places[edge.to].push(place);
        }
        self.places.set(v, places);
        lists.set(v, own);
        self.search.insert(v, dual);
        self.roots.push(v);
        v
    }

    pub fn remove(&mut self, v: Id) {
        self.take_out(v);
        self.unmatch(v);
        let lists = &mut self.search.edges.0;
        for (edge, place) in std::mem::take(&mut lists[v]).into_iter().zip(std::mem::take(&mut self.places[v])) {
            lists[edge.to].swap_remove(place as usize);
            self.places[edge.to].swap_remove(place as usize);
            if let Some(moved) = lists[edge.to].get(place as usize) {
                let back = self.places[edge.to][place as usize];
                self.places[moved.to][back as usize] = place;
            }
        }
        self.search.insert(v, 0);
        self.unused.push(v);
    }

    /// The mate of `v` in some optimum.
    pub fn mate(&mut self, v: Id) -> Option<Id> {
        self.settle();
        Some(self.take_out(v)).filter(|&mate| mate != NONE)
    }

    /// The mate of `v`, or its lack of one, if that is the same in every optimum. `v` must be removed next.
    ///
    /// Half a unit of weight is set against the present choice. Only a tie can then change it.
    pub fn sure_mate(&mut self, v: Id) -> Option<Option<Id>> {
        self.settle();
        let mate = self.take_out(v);
        let lists = &mut self.search.edges.0;
        for index in 0..lists[v].len() {
            let Packed { to, weight } = lists[v][index];
            if mate == NONE || mate == to {
                let weight = if mate == NONE { weight + 1 } else { weight - 1 };
                lists[v][index].weight = weight;
                lists[to][self.places[v][index] as usize].weight = weight;
            }
        }
        self.unmatch(v);
        if mate == NONE {
            self.search.insert(v, self.search.state.level(v) + 2);
        }
        self.settle();
        (self.take_out(v) == mate).then_some((mate != NONE).then_some(mate))
    }

    fn settle(&mut self) {
        self.roots.drain(..).for_each(|root| self.search.run(root));
    }

    /// Dissolves the blossoms around `v`. Returns the mate that it had.
    fn take_out(&mut self, v: Id) -> Id {
        let (state, mut slack) = (&mut self.search.state, Vec::new());
        while state.size(state.head(v)) > 1 {
            let base = state.groups[state.head(v)].base;
            if state.dissolve(state.head(v)) {
                slack.push(base);
            }
        }
        let mate = state.groups[v].mate;
        slack.into_iter().for_each(|base| self.unmatch(base));
        mate
    }

    /// Frees `base`, which is the base of its group, and its mate.
    fn unmatch(&mut self, base: Id) {
        let state = &mut self.search.state;
        for end in [base, state.groups[state.head(base)].mate].into_iter().filter(|&end| end != NONE) {
            state.set_mate(end, NONE);
            self.roots.push(end);
        }
    }
}
