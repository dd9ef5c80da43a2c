//! The columns that complete a time: its date, and its hours, minutes and seconds.

use super::survey::{Holds, Survey};
use crate::Error;
use crate::cell::moment::{HOUR, MINUTE, SECOND};
use crate::guess::choice::best;
use crate::guess::names::{NEUTRAL, Role};
use crate::table::Columns;
use itertools::Itertools;

impl Survey<'_> {
    pub fn clock_beside(&self, date: usize) -> Result<Option<usize>, Error> {
        let header = self.header;
        let mut candidates =
            (0..header.len()).filter_map(|column| Some((self.rank(column, Role::Time)?, column))).collect_vec();
        candidates.retain(|&(_, column)| {
            column != date
                && matches!(self.holds(column), Holds::Clocks | Holds::Numbers)
                && !header[column].1.is_of_length()
        });
        if self.wishes.declined.contains(&Role::Time) { Ok(None) } else { best(self.head, Role::Time, &candidates) }
    }

    pub fn add_date(&self, columns: &mut Columns) -> Result<(), Error> {
        let whole =
            columns.get(&Role::Time).is_some_and(|&time| !matches!(self.holds(time), Holds::Clocks | Holds::Numbers));
        if whole || columns.contains_key(&Role::Date) || self.wishes.declined.contains(&Role::Date) {
            return Ok(());
        }
        if !columns.contains_key(&Role::Day) {
            // A weekday's number is no date, so a count of days needs a name that says "date".
            let counts = |column: usize| self.header[column].1.has(&["date"]);
            let fits = |column, holds| {
                matches!(holds, Holds::Dates | Holds::Moments) || holds == Holds::Numbers && counts(column)
            };
            let date = self
                .find(Role::Date, columns, fits)?
                .or(self.find(Role::Day, columns, |_, holds| holds == Holds::Dates)?);
            columns.extend(date.map(|column| (Role::Date, column)));
        }
        let mut needed = !columns.contains_key(&Role::Date);
        for role in [Role::Day, Role::Month, Role::Year] {
            if needed && !columns.contains_key(&role) {
                let found = self.find(role, columns, |_, holds| holds == Holds::Numbers || role == Role::Month)?;
                columns.extend(found.map(|column| (role, column)));
            }
            needed &= columns.contains_key(&role);
        }
        Ok(())
    }

    /// Adds the hours, minutes and seconds that the time lacks.
    pub fn add_parts(&self, columns: &mut Columns) -> Result<(), Error> {
        let time = columns.get(&Role::Time).copied();
        if time.is_some_and(|time| self.clocks(time).next().is_none()) {
            return Ok(());
        }
        for (role, unit, within) in [(Role::Hour, HOUR, 24), (Role::Minute, MINUTE, 60), (Role::Second, SECOND, 60)] {
            let lacks = time.is_none_or(|time| self.clocks(time).all(|clock| clock % (unit * within) == 0));
            let found = self.find(role, columns, |_, holds| {
                holds == Holds::Numbers || role == Role::Hour && holds == Holds::Clocks
            });
            let Some(column) = (if lacks && !columns.contains_key(&role) { found? } else { None }) else { continue };
            if self.holds(column) == Holds::Clocks {
                columns.entry(Role::Time).or_insert(column);
                return Ok(());
            }
            let most = self
                .head
                .values(column)
                .filter_map(|cell| cell.replace(',', ".").parse::<f64>().ok())
                .fold(0.0, f64::max);
            let first = time.is_none() && columns.range(Role::Hour..=Role::Second).next().is_none();
            let doubtful =
                self.rank(column, role) == Some(NEUTRAL) && self.header[column].0.to_lowercase().ends_with('s');
            if !first && (most >= within as f64 + 1.0 || doubtful && time.is_some()) {
                continue;
            } else if first
                && self.rank(column, role) == Some(NEUTRAL)
                && (doubtful || role != Role::Hour)
                && most * (unit as f64) < (6 * HOUR) as f64
            {
                let (name, role) = (self.head.name(column), role.name());
                return Err(self.head.error(format!(
                    "{name} could be the time of day or a length of time: give --columns {role}=NAME for the first reading, or --columns {role}=none"
                )));
            }
            columns.insert(role, column);
        }
        Ok(())
    }
}
