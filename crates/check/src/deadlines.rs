//! Ranges of deadlines.

use crate::Error;
use crate::error::require;
use std::fmt;

/// Every deadline from d₀ to d₁.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Deadlines {
    /// d₀.
    pub from: usize,
    /// d₁, or `None` for no end.
    pub to: Option<usize>,
}

impl Deadlines {
    /// Whether `d` is one of them.
    pub fn holds(self, d: usize) -> bool {
        self.from <= d && self.to.is_none_or(|to| d <= to)
    }

    /// Rejects a range that is empty, or that starts below `least`.
    pub(crate) fn check(self, least: usize) -> Result<(), Error> {
        let Self { from, to } = self;
        require!(from >= least, "from is {from}, and must be at least {least}");
        require!(self.holds(from), "to is {}, below from, which is {from}", to.unwrap_or(0));
        Ok(())
    }
}

impl fmt::Display for Deadlines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to {
            Some(to) if to == self.from => write!(f, "d = {to}"),
            Some(to) => write!(f, "d = {} to {to}", self.from),
            None => write!(f, "d >= {}", self.from),
        }
    }
}

/// The least d ≥ 1 in none of the ranges.
pub(crate) fn first_gap(mut ranges: Vec<Deadlines>) -> Option<u128> {
    ranges.sort();
    let mut d = 1;
    for Deadlines { from, to } in ranges {
        if from as u128 <= d {
            d = d.max(to? as u128 + 1);
        }
    }
    Some(d)
}
