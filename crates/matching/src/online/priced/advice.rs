//! The advice of `guarded`. No proof depends on it.
//!
//! It re-solves the world, as `reopt` does, whenever the ledger could afford to take a vertex in both worlds.
//! Otherwise it plans for two worlds that share no buyer.

use super::question::{Adviser, Question};
use super::tracked::Tracked;
use crate::graph::weight_to;
use std::cmp::Reverse;

#[derive(Default)]
pub(crate) struct Resolving {
    worlds: [Tracked; 2],
    assignment: Tracked,
    /// A vertex whose turn found the worlds alike, and its partner in both.
    shared: Option<(usize, Option<usize>)>,
}

impl Adviser for Resolving {
    fn advise(&mut self, &Question { ledger, vertex, world }: &Question) -> Option<usize> {
        let heaviest = ledger.edges(vertex).map(|(edge, _)| edge.weight).max()?;
        let reach = ledger.balance + i128::from(heaviest);
        let is_first = world == vertex % 2;
        if !ledger.edges(vertex).all(|(_, member)| member.cap.is_some_and(|cap| reach >= cap.into())) {
            let twice = is_first && ledger.member(vertex)?.is_untaken();
            let buyers = self.assignment.assigned(ledger, vertex, twice).into_iter().flatten();
            return buyers.min_by_key(|&buyer| (Reverse(weight_to(ledger.shadow.later(vertex), buyer)), buyer));
        }
        if is_first && ledger.differences == 0 {
            self.shared = Some((vertex, self.worlds[0].among_free(ledger, vertex, 0)));
        }
        match self.shared {
            Some((asked, partner)) if asked == vertex => partner,
            _ => self.worlds[world].among_free(ledger, vertex, world),
        }
    }

    fn taken(&mut self, vertex: usize, world: usize) {
        self.worlds[world].drop_vertex(vertex);
        self.assignment.drop_buyer(vertex);
    }

    fn left(&mut self, vertex: usize) {
        self.worlds.iter_mut().chain([&mut self.assignment]).for_each(|tracked| tracked.drop_vertex(vertex));
    }
}
