//! The order of the searches.
//!
//! From left to right, a band would leave no free vertex behind its front, and searches would run
//! back over all of it: quadratic time. So a sweep takes only every third free vertex as a root,
//! and hands the rest to the next sweep. Free vertices thin out evenly, and a search stays between
//! its free neighbours. The sweeps follow each other closely, so that most work is on warm memory.

use super::blossoms::Blossoms;
use super::search::Search;
use crate::Graph;

/// Up to this size, which takes in most batches, the roots simply go from earliest to latest.
const SMALL: usize = 256;
const STRIDE: usize = 3;

struct Sweeps<'a> {
    search: Search<'a>,
    /// For each sweep, the free vertices at its front.
    fronts: Vec<Vec<usize>>,
}

pub(super) fn solve(graph: &Graph) -> Blossoms {
    let mut sweeps = Sweeps { search: Search::new(graph), fronts: Vec::new() };
    for v in 0..graph.vertices() {
        if graph.vertices() <= SMALL { sweeps.search.run(v) } else { sweeps.offer(0, v) }
    }
    while let Some(sweep) = sweeps.fronts.iter().position(|front| !front.is_empty()) {
        sweeps.step(sweep);
    }
    sweeps.search.state
}

impl Sweeps<'_> {
    fn offer(&mut self, sweep: usize, v: usize) {
        if sweep == self.fronts.len() {
            self.fronts.push(Vec::new());
        }
        self.fronts[sweep].push(v);
        self.fronts[sweep].retain(|&v| self.search.is_root(v));
        if self.fronts[sweep].len() > STRIDE {
            self.step(sweep);
        }
    }

    fn step(&mut self, sweep: usize) {
        let root = self.fronts[sweep].remove(0);
        self.search.run(root);
        for _ in 0..self.fronts[sweep].len().min(STRIDE - 1) {
            let passed = self.fronts[sweep].remove(0);
            self.offer(sweep + 1, passed);
        }
    }
}
