//! The driver: passes events to an algorithm, and rejects any illegal match.

use super::priced::Record;
use super::window::Window;
use super::{Online, Turn};
use crate::error::require;
use crate::graph::weight_to;
use crate::{Edge, Error, Pair, limits};

struct Agent<E> {
    edges: E,
    matched: bool,
    departed: bool,
}

/// A live market. It remembers only the vertices since the oldest one that has not departed.
///
/// `E` holds one vertex's edges: a `Vec`, or a slice if they are already in memory. A malformed
/// event is refused and changes nothing. After an error from the algorithm, stop the run.
pub struct Market<'a, E = Vec<Edge>> {
    algorithm: Box<dyn Online + Send + 'a>,
    turn: Turn<'a>,
    agents: Window<Agent<E>>,
    previewed: usize,
    made: Vec<Pair>,
    /// The weight of the edge to a vertex, among those of another.
    weight: fn(&E, usize) -> u64,
}

impl<'a, E: AsRef<[Edge]>> Market<'a, E> {
    /// An empty market, whose algorithm flips `coins`.
    pub fn new(algorithm: Box<dyn Online + Send + 'a>, coins: impl FnMut() -> bool + Send + 'a) -> Self {
        Self::keeping(algorithm, coins, |edges, to| weight_to(edges.as_ref(), to))
    }

    /// The next vertex arrives, with edges in increasing order to vertices that have not departed.
    /// Returns the matches made in answer.
    pub fn arrive(&mut self, edges: E) -> Result<&[Pair], Error> {
        self.arrive_capped(edges, None)
    }

    /// [`Self::arrive`], with a promise that no edge from this vertex to a later one will weigh more than `cap`.
    ///
    /// Caps let a guard follow its advice further. An edge that breaks one is still accepted, and costs
    /// the guarantee no more than [`crate::Algorithm::guarding`] says.
    pub fn arrive_capped(&mut self, edges: E, cap: Option<u64>) -> Result<&[Pair], Error> {
        self.check_edges(self.agents.range().end, edges.as_ref())?;
        self.show(edges.as_ref(), cap)?;
        self.admit(edges)
    }
}

impl<'a, E> Market<'a, E> {
    /// A market that keeps edges in any form.
    pub(crate) fn keeping(
        algorithm: Box<dyn Online + Send + 'a>,
        coins: impl FnMut() -> bool + Send + 'a,
        weight: fn(&E, usize) -> u64,
    ) -> Self {
        let turn = Turn { coins: Box::new(coins), pairs: Vec::new(), decided: 0..0, cap: None, record: None };
        Self { algorithm, turn, agents: Window::default(), previewed: 0, made: Vec::new(), weight }
    }

    /// Grants look-ahead: shows the edges of the first vertex that the algorithm has not yet seen.
    pub fn preview(&mut self, edges: &[Edge]) -> Result<(), Error> {
        let vertex = self.previewed.max(self.agents.range().end);
        self.check_edges(vertex, edges)?;
        self.algorithm.preview(vertex, edges);
        self.previewed = vertex + 1;
        Ok(())
    }

    /// The first half of an arrival whose edges are known to be well formed.
    pub(crate) fn show(&mut self, edges: &[Edge], cap: Option<u64>) -> Result<(), Error> {
        self.turn.cap = cap;
        self.algorithm.arrive(self.agents.range().end, edges, &mut self.turn)
    }

    /// The second half, with the same edges.
    pub(crate) fn admit(&mut self, edges: E) -> Result<&[Pair], Error> {
        self.agents.push(Agent { edges, matched: false, departed: false });
        self.settle()?;
        Ok(&self.made)
    }

    /// `vertex` becomes critical, and then departs. Returns the matches made in answer.
    pub fn critical(&mut self, vertex: usize) -> Result<&[Pair], Error> {
        require!(self.present(vertex).is_some(), "vertex {vertex} cannot become critical: it is not present");
        self.algorithm.critical(vertex, &mut self.turn)?;
        self.settle()?;
        self.agents[vertex].departed = true;
        self.agents.trim(|agent| agent.departed);
        Ok(&self.made)
    }

    /// The vertices that the algorithm has decided on ahead of time, since this was last asked.
    pub(crate) fn take_decided(&mut self) -> std::ops::Range<usize> {
        std::mem::take(&mut self.turn.decided)
    }

    pub(crate) fn record(&mut self) -> &mut Option<Record> {
        &mut self.turn.record
    }

    fn present(&self, v: usize) -> Option<&Agent<E>> {
        self.agents.get(v).filter(|agent| !agent.departed)
    }

    fn check_edges(&self, vertex: usize, edges: &[Edge]) -> Result<(), Error> {
        require!(edges.is_sorted_by(|a, b| a.to < b.to), "the edges of vertex {vertex} are not in increasing order");
        for &Edge { to, weight } in edges {
            let awaited = (self.agents.range().end..vertex).contains(&to);
            let reachable = awaited || self.present(to).is_some();
            require!(reachable, "vertex {vertex} has an edge to {to}, which is not present");
            limits::at_most("a weight", weight, limits::WEIGHT)?;
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<(), Error> {
        self.made.clear();
        for (a, b) in self.turn.pairs.drain(..) {
            let (u, v) = (a.min(b), a.max(b));
            let illegal = |reason| Err(Error::IllegalMatch { u, v, reason });
            let [Some(earlier), Some(later)] = [u, v].map(|v| self.agents.get(v).filter(|agent| !agent.departed))
            else {
                return illegal("one of them is absent");
            };
            if earlier.matched || later.matched {
                return illegal("one of them is already matched");
            }
            let weight = (self.weight)(&later.edges, u);
            if weight == 0 {
                return illegal("there is no such edge");
            }
            self.agents[u].matched = true;
            self.agents[v].matched = true;
            self.made.push(Pair { u, v, weight });
        }
        Ok(())
    }
}
