//! A theorem holds when every deadline has cells, which give 1/2, or a lottery that reaches its ratio.

use crate::deadlines::first_gap;
use crate::error::require;
use crate::{Error, LotteryTheorem, Rational, ValidCells, ValidLottery, compare, limits};
use std::borrow::Borrow;

/// The claim, resting on cells, that batching is (ratio − O(1/n))-competitive for every d ≥ 1.
#[derive(Clone, Debug)]
pub struct HalfTheorem {
    /// The competitive ratio claimed, at most 1/2.
    pub ratio: Rational,
    /// Paths of the cited cells, relative to the theorem's folder.
    pub cells: Vec<String>,
    /// Paths of the lotteries for the other deadlines. Cells start at d = 2.
    pub lotteries: Vec<String>,
}

impl HalfTheorem {
    /// Checks the theorem. `cells` and `lottery` turn a path into its certificate, with the help of
    /// `source`; for files, that is a [`crate::Citations`].
    pub fn check<S, C: Borrow<ValidCells>, L: Borrow<ValidLottery>>(
        &self,
        source: &mut S,
        cells: impl Fn(&mut S, &str) -> Result<C, Error>,
        lottery: impl Fn(&mut S, &str) -> Result<L, Error>,
    ) -> Result<(), Error> {
        let (ratio, half) = (&self.ratio, Rational::new(1.into(), 2.into()));
        require!(compare(ratio, &half).is_le(), "ratio is {ratio}, and cells prove no more than 1/2");
        limits::at_most("the count of cited files of cells", self.cells.len(), limits::CITATIONS)?;
        let lotteries = LotteryTheorem { ratio: ratio.clone(), lotteries: self.lotteries.clone() };
        let mut ranges = lotteries.ranges(|path| lottery(source, path))?;
        for path in &self.cells {
            ranges.push(cells(source, path).map_err(|error| error.cited_as(path))?.borrow().deadlines());
        }
        match first_gap(ranges) {
            Some(d) => Err(Error::Invalid(format!("no cited cells or lottery hold d = {d}"))),
            None => Ok(()),
        }
    }
}
