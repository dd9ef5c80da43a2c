//! A theorem holds when every batch size D ≥ 2 has a derivation of cost at most 1/ratio.

use super::rules::tail_factors;
use crate::error::require;
use crate::{Derivation, Error, Rational, Rule, Shape, ValidCover, compare, limits};
use num_traits::Signed;
use std::borrow::Borrow;

/// The claim that, for every d ≥ 1, batching is (ratio − O(1/n))-competitive in random order.
#[derive(Clone, Debug)]
pub struct Theorem {
    /// The competitive ratio claimed.
    pub ratio: Rational,
    /// The rules that derivations may use.
    pub rules: Vec<Rule>,
    /// Paths of the cited covers, relative to the theorem's folder.
    pub covers: Vec<String>,
}

/// How a theorem was established.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// D₀: smaller batch sizes were checked one by one, and the tail serves the rest.
    pub tail_start: usize,
    /// The position in [`Theorem::covers`] of the cover behind the tail.
    pub tail_cover: usize,
}

/// All that a theorem uses of a valid cover that does not wind.
struct Premise {
    shape: Shape,
    /// cost × ratio: the part of the budget that the cover uses up before any rule.
    load: Rational,
}

impl Premise {
    fn affords(&self, (p, q): (u128, u128)) -> bool {
        self.load.numer() * p <= self.load.denom() * q
    }
}

impl Theorem {
    /// Checks the theorem. `cited` turns a path into its cover; for files, see [`crate::Citations`].
    pub fn check<C>(&self, mut cited: impl FnMut(&str) -> Result<C, Error>) -> Result<Proof, Error>
    where
        C: Borrow<ValidCover>,
    {
        require!(self.ratio.is_positive(), "ratio is {}, and must be positive", self.ratio);
        require!(!self.covers.is_empty(), "the theorem cites no covers");
        limits::at_most("the count of cited covers", self.covers.len(), limits::CITATIONS)?;

        let mut premise = |path: &str| {
            let cover = cited(path)?;
            let cover: &ValidCover = cover.borrow();
            cover.span()?;
            Ok(Premise { shape: cover.shape(), load: cover.cost() * &self.ratio })
        };
        let premises = (self.covers.iter())
            .map(|path| premise(path).map_err(|error: Error| error.cited_as(path)))
            .collect::<Result<Vec<_>, _>>()?;

        let tails = premises.iter().enumerate().filter_map(|(i, premise)| Some((self.tail_start(premise)?, i)));
        let Some((tail_start, tail_cover)) = tails.min() else {
            let end = 4 * premises.iter().map(|premise| premise.shape.size).fold(0, usize::max);
            let first_gap = self.first_unserved(&premises, end).ok().flatten().map(|size| size - 1);
            return Err(Error::NoTail { budget: self.ratio.recip().into(), first_gap });
        };
        if tail_start > limits::TAIL {
            let (what, limit) = ("the start of the tail", limits::TAIL.to_string());
            return Err(Error::Limit { what, value: format!("above {limit}"), limit });
        }
        match self.first_unserved(&premises, tail_start)? {
            None => Ok(Proof { tail_start, tail_cover }),
            Some(size) => Err(self.unproven(&premises, size)),
        }
    }

    /// The least D₀ from which this cover serves every size, or one past the limit if that is
    /// further. `None` if it cannot be a tail.
    fn tail_start(&self, premise: &Premise) -> Option<usize> {
        let Shape { size: k, reach, .. } = premise.shape;
        let has_rules = self.rules.contains(&Rule::Contract) && tail_factors(k, k + 1, &self.rules).next().is_some();
        if !has_rules || reach < k || premise.load.numer() >= premise.load.denom() {
            return None;
        }
        // `high` moves only to a start that was tested and passed.
        let (mut low, mut high) = (k + 1, limits::TAIL + 1);
        while low < high {
            let start = low.midpoint(high);
            if tail_factors(k, start, &self.rules).any(|factor| premise.affords(factor)) {
                high = start;
            } else {
                low = start + 1;
            }
        }
        Some(high)
    }

    /// The first batch size below `end` with no derivation within the budget.
    fn first_unserved(&self, premises: &[Premise], end: usize) -> Result<Option<usize>, Error> {
        let (mut order, mut steps): (Vec<&Premise>, u64) = (premises.iter().collect(), 0);
        for size in 2..end {
            let serves = |premise: &&Premise| {
                Derivation::all(premise.shape, size, &self.rules).any(|way| premise.affords(way.factor()))
            };
            let Some(found) = order.iter().position(serves) else { return Ok(Some(size)) };
            // Trying a cover costs some products of its load with short numbers.
            steps += order[..=found]
                .iter()
                .map(|premise| 200 + (premise.load.numer().bits() + premise.load.denom().bits()) / 16)
                .sum::<u64>();
            limits::at_most("the count of steps to derive the batch sizes so far", steps, limits::THEOREM_STEPS)?;
            // Whatever served this size is likely to serve the next.
            order[..=found].rotate_right(1);
        }
        Ok(None)
    }

    fn unproven(&self, premises: &[Premise], size: usize) -> Error {
        let loads = premises
            .iter()
            .flat_map(|premise| Derivation::all(premise.shape, size, &self.rules).map(|way| way.cost(&premise.load)));
        let best = loads.min_by(compare).map(|load| (load / &self.ratio).into());
        Error::Unproven { d: size - 1, budget: self.ratio.recip().into(), best }
    }
}
