//! A theorem holds when its lotteries reach its ratio, and between them hold every deadline.

use crate::deadlines::first_gap;
use crate::error::require;
use crate::{Deadlines, Error, Rational, ValidLottery, compare, limits};
use num_traits::Signed;
use std::borrow::Borrow;

/// The claim, resting on lotteries, that batching is (ratio − O(1/n))-competitive for every d ≥ 1.
#[derive(Clone, Debug)]
pub struct LotteryTheorem {
    /// The competitive ratio claimed.
    pub ratio: Rational,
    /// Paths of the cited lotteries, relative to the theorem's folder.
    pub lotteries: Vec<String>,
}

impl LotteryTheorem {
    /// Checks the theorem. `cited` turns a path into its lottery; for files, see [`crate::Citations`].
    pub fn check<L>(&self, cited: impl FnMut(&str) -> Result<L, Error>) -> Result<(), Error>
    where
        L: Borrow<ValidLottery>,
    {
        match first_gap(self.ranges(cited)?) {
            Some(d) => Err(Error::Invalid(format!("no cited lottery holds d = {d}"))),
            None => Ok(()),
        }
    }

    /// The deadlines of the cited lotteries, each of which must reach the ratio.
    pub(crate) fn ranges<L>(&self, mut cited: impl FnMut(&str) -> Result<L, Error>) -> Result<Vec<Deadlines>, Error>
    where
        L: Borrow<ValidLottery>,
    {
        require!(self.ratio.is_positive(), "ratio is {}, and must be positive", self.ratio);
        limits::at_most("the count of cited lotteries", self.lotteries.len(), limits::CITATIONS)?;
        let mut range = |path: &str| {
            let valid = cited(path)?;
            let lottery = valid.borrow().lottery();
            let (own, needed) = (&lottery.ratio, &self.ratio);
            require!(compare(own, needed).is_ge(), "its ratio is {own}, below the theorem's {needed}");
            Ok(lottery.deadlines)
        };
        self.lotteries.iter().map(|path| range(path).map_err(|error: Error| error.cited_as(path))).collect()
    }
}
