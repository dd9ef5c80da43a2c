//! What a guard shows to its advice. The coin that says which world is real is not part of it.

use super::ledger::Ledger;
use crate::Edge;

/// Whom should the critical vertex take? See [`crate::Algorithm::guarding`].
pub struct Question<'a> {
    pub(super) ledger: &'a Ledger,
    pub(super) vertex: usize,
    pub(super) world: usize,
}

impl Question<'_> {
    /// The critical vertex. It is free in this world.
    pub fn vertex(&self) -> usize {
        self.vertex
    }

    /// Which of the guard's two matchings this is about: 0 or 1.
    pub fn world(&self) -> usize {
        self.world
    }

    /// The vertices that are present and unmatched in this world, in order of arrival.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        self.ledger.members.range().filter(|&v| self.is_free(v))
    }

    /// The edges from `v` to those, in the same order.
    pub fn edges(&self, v: usize) -> impl Iterator<Item = Edge> {
        self.ledger.edges(v).filter(|(_, member)| !member.taken[self.world]).map(|(edge, _)| edge)
    }

    fn is_free(&self, v: usize) -> bool {
        self.ledger.member(v).is_some_and(|member| !member.taken[self.world])
    }
}

/// Advice, which may also hear of what happens between questions.
pub(crate) trait Adviser {
    fn advise(&mut self, question: &Question) -> Option<usize>;

    fn taken(&mut self, _vertex: usize, _world: usize) {}

    fn left(&mut self, _vertex: usize) {}
}

impl<F: FnMut(&Question) -> Option<usize>> Adviser for F {
    fn advise(&mut self, question: &Question) -> Option<usize> {
        self(question)
    }
}
