//! What the first rows of each column hold.

use crate::Error;
use crate::cell::moment::{self, Civil, Moment};
use crate::guess::choice::best;
use crate::guess::names::{Name, Role};
use crate::guess::wishes::Wishes;
use crate::table::{Columns, Head};
use itertools::Itertools;

/// What most of a column's first cells are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Holds {
    /// A date with a time of day, or a Unix time.
    Moments,
    /// Dates alone, or all at midnight.
    Dates,
    Clocks,
    Numbers,
    Other,
}

pub struct Survey<'a> {
    pub head: &'a Head,
    pub header: &'a [(&'a str, Name)],
    pub wishes: &'a Wishes<'a>,
    /// The columns that hold places.
    pub taken: &'a Columns,
    pub has_unit: bool,
}

impl Survey<'_> {
    pub fn moments(&self, column: usize) -> impl Iterator<Item = Option<Moment>> {
        self.head.values(column).map(|cell| moment::parse(cell, false).ok())
    }

    pub fn holds(&self, column: usize) -> Holds {
        let of = |moment: Option<Moment>| match moment {
            Some(Moment::Number(number)) if moment::unix_unit(number).is_some() => Holds::Moments,
            Some(Moment::Number(_)) => Holds::Numbers,
            Some(Moment::Civil(Civil { date: None, .. })) => Holds::Clocks,
            Some(Moment::Civil(_)) => Holds::Dates,
            None => Holds::Other,
        };
        match self.moments(column).map(of).counts().into_iter().max_by_key(|&(holds, count)| (count, holds)) {
            Some((Holds::Dates, _)) if self.clocks(column).any(|clock| clock > 0) => Holds::Moments,
            Some((Holds::Dates, _))
                if self.has_unit
                    && self.head.values(column).all(|cell| cell.parse::<u64>().is_ok())
                    && self.rank(column, Role::Date).is_none() =>
            {
                Holds::Numbers
            }
            most => most.map_or(Holds::Other, |(holds, _)| holds),
        }
    }

    pub fn clocks(&self, column: usize) -> impl Iterator<Item = i128> {
        self.moments(column).filter_map(|moment| if let Moment::Civil(civil) = moment? { civil.clock } else { None })
    }

    pub fn rank(&self, column: usize, role: Role) -> Option<usize> {
        self.header.get(column)?.1.rank(role, false)
    }

    /// The best column that is named for `role` and whose values fit.
    pub fn find(
        &self,
        role: Role,
        used: &Columns,
        fits: impl Fn(usize, Holds) -> bool,
    ) -> Result<Option<usize>, Error> {
        let mut candidates = self.wishes.candidates(role, self.header);
        candidates.retain(|&(_, column)| !used.values().contains(&column) && fits(column, self.holds(column)));
        best(self.head, role, &candidates)
    }
}
