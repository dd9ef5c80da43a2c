//! Which covers a ratio needs. Floats do the planning; the checker has the last word.

use super::candidate::float_cost;
use coverprove_check::{Derivation, Error as Rejection, Proof, Rational, Rule, Theorem, ValidCover};
use itertools::Itertools;
use num_traits::{One, ToPrimitive};

/// A cover that a theorem could cite.
pub(crate) struct Entry {
    /// Relative to the theorem's folder.
    pub path: String,
    pub cover: ValidCover,
    /// Whether this run made the file.
    pub created: bool,
    cost: f64,
}

impl Entry {
    pub fn new(path: String, cover: ValidCover, created: bool) -> Self {
        Self { path, cost: float_cost(&cover), cover, created }
    }
}

/// A target, and the covers in hand.
pub(crate) struct Plan {
    pub ratio: Rational,
    pub rules: &'static [Rule],
    pub entries: Vec<Entry>,
    /// 1/ratio.
    pub budget: f64,
}

impl Plan {
    pub fn new(ratio: &Rational, rules: &'static [Rule]) -> Self {
        Self { ratio: ratio.clone(), rules, entries: Vec::new(), budget: ratio.recip().to_f64().unwrap_or(f64::MAX) }
    }

    /// Takes a cover, in place of any earlier one from the same file.
    pub fn add(&mut self, mut entry: Entry) {
        entry.created |= self.entries.iter().any(|old| old.path == entry.path && old.created);
        self.entries.retain(|old| old.path != entry.path);
        self.entries.push(entry);
        self.entries.sort_by_key(|entry| (entry.cover.shape(), entry.path.clone()));
    }

    pub fn serves(&self, entry: &Entry, size: usize) -> bool {
        Derivation::all(entry.cover.shape(), size, self.rules).any(|way| {
            let (p, q) = way.factor();
            let load = entry.cost * p as f64 / q as f64 / self.budget;
            if (load - 1.0).abs() > 1e-12 {
                load < 1.0
            } else {
                way.cost(entry.cover.cost()) * &self.ratio <= Rational::one()
            }
        })
    }

    pub fn is_served(&self, size: usize) -> bool {
        self.entries.iter().any(|entry| self.serves(entry, size))
    }

    /// The cost of the cheapest cover that contracts. No large size will do much better.
    pub fn level(&self) -> f64 {
        let contracts = |entry: &&Entry| entry.cover.shape().reach >= entry.cover.shape().size;
        self.entries.iter().filter(contracts).map(|entry| entry.cost).fold(f64::INFINITY, f64::min)
    }

    /// The unserved sizes from `first` to just under twice that. No multiple of one is another, so
    /// they can be solved side by side. A size that a larger one should shrink to is put off.
    pub fn wave(&self, first: usize) -> Vec<usize> {
        let stretch = if self.rules.contains(&Rule::Shrink) { self.budget / self.level() } else { 1.0 };
        let mut sizes: Vec<usize> = Vec::new();
        for size in (first..2 * first).rev().filter(|&size| !self.is_served(size)) {
            if sizes.last().is_none_or(|&above| (above - 1) as f64 > stretch * (size - 1) as f64) {
                sizes.push(size);
            }
        }
        sizes
    }

    pub fn theorem<'a>(&self, ratio: &Rational, entries: impl IntoIterator<Item = &'a Entry>) -> Theorem {
        let covers = entries.into_iter().map(|entry| entry.path.clone()).collect();
        Theorem { ratio: ratio.clone(), rules: self.rules.to_vec(), covers }
    }

    /// Asks the checker whether the covers in hand prove `ratio`.
    pub fn check(&self, ratio: &Rational) -> Result<Proof, Rejection> {
        let mut covers = self.entries.iter().map(|entry| &entry.cover);
        // The checker asks for the covers in the order cited.
        self.theorem(ratio, &self.entries).check(|_| Ok(covers.next().expect("one cover for each path")))
    }

    /// The highest ratio, in steps of 10⁻⁴, that the covers in hand prove for every d.
    pub fn reached(&self) -> Option<Rational> {
        let ratios = (1..=5000).map(|steps| Rational::new(steps.into(), 10_000.into())).collect_vec();
        let proven = ratios.partition_point(|ratio| self.check(ratio).is_ok());
        ratios[..proven].last().cloned()
    }

    /// Drops, largest first, every cover that the others make redundant.
    pub fn needed(&self, proof: Proof) -> Vec<&Entry> {
        let served = |entry: &Entry| (2..proof.tail_start).filter(|&size| self.serves(entry, size)).collect_vec();
        let mut servers = vec![0usize; proof.tail_start];
        self.entries.iter().flat_map(served).for_each(|size| servers[size] += 1);
        let mut needed = Vec::new();
        for (index, entry) in self.entries.iter().enumerate().rev() {
            let sizes = served(entry);
            if index == proof.tail_cover || sizes.iter().any(|&size| servers[size] == 1) {
                needed.push(entry);
            } else {
                sizes.into_iter().for_each(|size| servers[size] -= 1);
            }
        }
        needed.reverse();
        needed
    }
}
