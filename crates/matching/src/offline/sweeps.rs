//! The order of the searches.
//!
//! From left to right, a band would leave no free vertex behind its front, and searches would run
//! back over all of it: quadratic time. So a sweep takes only every second or third free vertex as a root,
//! and hands the rest to the next sweep. Free vertices thin out evenly, and a search stays between
//! its free neighbours. The sweeps follow each other closely, so that most work is on warm memory.

use super::floors::Floors;
use super::search::Search;
use crate::graph::Id;

/// Up to this size, which takes in most batches, the roots simply go from earliest to latest.
const SMALL: usize = 256;
/// An online rule's results depend on the order of the roots, and so on this.
const STRIDE: usize = 3;

struct Sweeps<'a> {
    search: Search<Floors<'a>>,
    /// One free vertex in this many is a root.
    stride: usize,
    /// For each sweep, the free vertices at its front.
    fronts: Vec<Vec<Id>>,
}

/// Runs a search from every root.
pub(super) fn finish(search: Search<Floors>) -> Search<Floors> {
    let (all, mut sweeps) = (search.state.vertices.ids(), Sweeps { search, stride: STRIDE, fronts: Vec::new() });
    for v in all.clone() {
        if all.len() <= SMALL { sweeps.search.run(v) } else { sweeps.offer(0, v) }
    }
    while let Some(sweep) = sweeps.fronts.iter().position(|front| !front.is_empty()) {
        sweeps.step(sweep);
    }
    sweeps.search
}

/// Sweeps over the vertices in this order, and leaves the few roots that are then at the fronts.
pub(super) fn approach(search: Search<Floors>, order: impl Iterator<Item = Id>) -> Search<Floors> {
    let mut sweeps = Sweeps { search, stride: 2, fronts: Vec::new() };
    order.for_each(|v| sweeps.offer(0, v));
    sweeps.search
}

impl Sweeps<'_> {
    fn offer(&mut self, sweep: usize, v: Id) {
        if sweep == self.fronts.len() {
            self.fronts.push(Vec::new());
        }
        self.fronts[sweep].push(v);
        self.fronts[sweep].retain(|&v| self.search.is_root(v));
        if self.fronts[sweep].len() > self.stride {
            self.step(sweep);
        }
    }

    fn step(&mut self, sweep: usize) {
        let root = self.fronts[sweep].remove(0);
        self.search.run(root);
        for _ in 0..self.fronts[sweep].len().min(self.stride - 1) {
            let passed = self.fronts[sweep].remove(0);
            self.offer(sweep + 1, passed);
        }
    }
}
