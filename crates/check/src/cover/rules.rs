//! The three rules that turn a cover of one size into a cover of another.

use crate::{Rational, Shape};
use std::fmt;

/// A rule that a theorem may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Size k and reach k to size ku and reach ku, at the same cost.
    Contract,
    /// Size m and reach m − 1 to size D ≥ m and reach D − 1, at D(D−1)/(m(m−1)) times the cost.
    Round,
    /// Size M to size D ≤ M, at (M−1)/(D−1) times the cost.
    Shrink,
}

impl Rule {
    /// Every rule of `coverprove/1`.
    pub const ALL: &[Self] = &[Self::Contract, Self::Round, Self::Shrink];
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Contract => "contract",
            Self::Round => "round",
            Self::Shrink => "shrink",
        })
    }
}

/// How a cover yields one of size D and reach D − 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// Each point first becomes this many; 1 if the cover is not contracted.
    pub contraction: usize,
    /// The size after that. It is rounded up to D if smaller, and shrunk to D if larger.
    pub via: usize,
    /// D, the batch size served.
    pub size: usize,
}

impl Derivation {
    /// Every derivation of batch size `size` from a cover of shape `from` that `rules` allow.
    pub fn all(from: Shape, size: usize, rules: &[Rule]) -> impl Iterator<Item = Self> {
        let k = from.size;
        let sound = from.check().is_ok() && (2..=usize::MAX / 2).contains(&size);
        let as_it_is = (sound && k >= size && from.reach >= size - 1).then_some(1);
        let contracts = sound && from.reach >= k && k < size && rules.contains(&Rule::Contract);
        let contracted = contracts.then(|| [size / k, size.div_ceil(k)]).into_iter().flatten();
        let all = as_it_is.into_iter().chain(contracted).map(move |u| Self { contraction: u, via: k * u, size });
        all.filter(|derivation| derivation.last_rule().is_none_or(|rule| rules.contains(&rule)))
    }

    /// The rule that takes [`Self::via`] to [`Self::size`], if they differ.
    pub fn last_rule(self) -> Option<Rule> {
        match self.via.cmp(&self.size) {
            std::cmp::Ordering::Less => Some(Rule::Round),
            std::cmp::Ordering::Equal => None,
            std::cmp::Ordering::Greater => Some(Rule::Shrink),
        }
    }

    /// The derived cover's cost, given the original's.
    pub fn cost(self, original: &Rational) -> Rational {
        let (p, q) = self.factor();
        original * Rational::new(p.into(), q.into())
    }

    /// The derived cover's cost over the original's, as numerator and denominator.
    pub fn factor(self) -> (u128, u128) {
        let (via, size) = (self.via as u128, self.size as u128);
        if via < size { round(via, size) } else { shrink(via, size) }
    }
}

fn round(m: u128, size: u128) -> (u128, u128) {
    (size * (size - 1), m * (m - 1))
}

fn shrink(m: u128, size: u128) -> (u128, u128) {
    (m - 1, size - 1)
}

/// Bounds on the factor for every D ≥ `start` > k, from a cover of size k that contracts.
/// Some multiple of k lies within k − 1 of D on either side, and both bounds fall as D grows.
pub(crate) fn tail_factors(k: usize, start: usize, rules: &[Rule]) -> impl Iterator<Item = (u128, u128)> {
    let (k, start) = (k as u128, start as u128);
    rules.iter().filter_map(move |rule| match rule {
        Rule::Contract => None,
        Rule::Round => Some(round(start - k + 1, start)),
        Rule::Shrink => Some(shrink(start + k - 1, start)),
    })
}
