//! The rules that pick the column of the pickup time. `docs/input.md` states them in the same order.

use super::survey::{Holds, Survey};
use crate::Error;
use crate::guess::choice::only;
use crate::guess::names::{LOOSE, NEUTRAL, OF_PICKUP, OF_REQUEST, Role};
use crate::table::Columns;
use itertools::Itertools;

/// What a column must be called and must hold, beside whose time its name says that it is.
#[derive(Clone, Copy)]
enum Evidence {
    /// Named as a time, with whole moments: `pickup_time` over `2025-03-14 08:00`.
    WholeTime,
    /// Named as a date, with whole moments.
    WholeDate,
    /// Named as a time, with a part of one: dates, clocks or plain numbers.
    PartOfTime,
    /// Named as a time, whatever it holds. What cannot be read then gets an error of its own.
    NameAlone,
}

use Evidence::*;

/// The first rule that any column meets decides. If two columns meet it, the user must choose.
const RULES: [(usize, Evidence); 14] = [
    // A name that says "pickup" is trusted over any contents, and then one that says "request".
    (OF_PICKUP, WholeTime),
    (OF_PICKUP, WholeDate),
    (OF_PICKUP, NameAlone),
    (OF_REQUEST, WholeTime),
    (OF_REQUEST, WholeDate),
    (OF_REQUEST, NameAlone),
    // Any other name may be a length of time, so there the contents come first.
    (NEUTRAL, WholeTime),
    (NEUTRAL, WholeDate),
    (LOOSE, WholeTime),
    (LOOSE, WholeDate),
    (NEUTRAL, PartOfTime),
    (LOOSE, PartOfTime),
    (NEUTRAL, NameAlone),
    (LOOSE, NameAlone),
];

impl Survey<'_> {
    /// The columns not yet used that are named for `role`, each after how its name fits.
    fn named(&self, role: Role, used: &Columns) -> impl Iterator<Item = (usize, usize)> {
        self.wishes.candidates(role, self.header).into_iter().filter(|(_, column)| !used.values().contains(column))
    }

    fn meeting(&self, (naming, evidence): (usize, Evidence), used: &Columns) -> Vec<usize> {
        let role = if matches!(evidence, WholeDate) { Role::Date } else { Role::Time };
        let meets = |&column: &usize| match (evidence, self.holds(column)) {
            (WholeDate, holds) => holds == Holds::Moments && !self.wishes.names(Role::Date),
            (WholeTime, holds) => holds == Holds::Moments,
            _ if self.header[column].1.is_of_length() => false,
            (PartOfTime, holds) => holds != Holds::Other,
            (NameAlone, _) => true,
        };
        self.named(role, used).filter(|&(own, _)| own == naming).map(|(_, column)| column).filter(meets).collect()
    }

    pub fn time(&self, used: &Columns) -> Result<Option<usize>, Error> {
        let first = RULES.into_iter().map(|rule| self.meeting(rule, used)).find(|columns| !columns.is_empty());
        let Some(found) = only(self.head, Role::Time, &first.unwrap_or_default())? else { return Ok(None) };
        // One exception: the pickup's own date, with its clock beside it, beats a time stamp that may be anything's.
        let anyones = self.holds(found) == Holds::Moments && self.rank(found, Role::Time) >= Some(NEUTRAL);
        let mut dates = self.named(Role::Date, used);
        match dates.find(|&(naming, column)| naming < NEUTRAL && self.holds(column) == Holds::Dates) {
            Some((_, date)) if anyones && self.clock_beside(date)?.is_some() => Ok(Some(date)),
            _ => Ok(Some(found)),
        }
    }
}
