//! Whether another column has as good a claim to be the pickup time, or a part of it.

use super::survey::{Holds, Survey};
use crate::Error;
use crate::cell::moment::{self, DAY, LATEST, Moment, SECOND};
use crate::guess::names::{NEUTRAL, Role};
use crate::table::{Columns, Row};
use itertools::Itertools;

impl Survey<'_> {
    /// Refuses a part of a time while another column holds what it lacks.
    pub fn check_rivals(&self, columns: &Columns) -> Result<(), Error> {
        let Some(&chosen) = columns.get(&Role::Time).or(columns.get(&Role::Date)).or(columns.values().next()) else {
            let lengths = self
                .header
                .iter()
                .positions(|(_, name)| name.is_of_length())
                .map(|column| self.head.name(column))
                .join(", ");
            let why = if lengths.is_empty() { lengths } else { format!(" (only lengths of time: {lengths})") };
            return Err(self
                .head
                .error(format!("the header has no column for time{why}: name it with --columns time=NAME")));
        };
        let holds = self.holds(chosen);
        let has_date = columns.range(Role::Date..=Role::Day).next().is_some() || holds == Holds::Dates;
        let has_clock = columns.len() > 1 && columns.range(Role::Time..).next().is_some() || holds != Holds::Dates;
        let is_own =
            [Role::Time, Role::Date].iter().any(|&role| self.rank(chosen, role).is_some_and(|rank| rank < NEUTRAL));
        let written_out = |column: usize| self.moments(column).any(|moment| matches!(moment, Some(Moment::Civil(_))));
        let others =
            (0..self.header.len()).filter(|column| !columns.values().chain(self.taken.values()).contains(column));
        for other in others.filter(|_| holds != Holds::Moments && holds != Holds::Other) {
            let (name, rival) = (&self.header[other].1, self.holds(other));
            let dated = matches!(rival, Holds::Dates | Holds::Moments) && written_out(other)
                || name.is(&["day", "weekday", "dayofweek"]);
            let timed = matches!(rival, Holds::Moments | Holds::Clocks)
                && (written_out(other) || self.rank(other, Role::Time).is_some());
            let (chosen_name, other_name) = (self.head.name(chosen), self.head.name(other));
            if !has_date
                && dated
                && (holds == Holds::Clocks || !columns.contains_key(&Role::Time))
                && !self.wishes.declined.contains(&Role::Date)
            {
                return Err(self.head.error(format!(
                    "{chosen_name} has no date, and {other_name} may be its date: give --columns date=NAME if so, or --columns date=none for one day"
                )));
            }
            let doubt = match holds {
                _ if !has_clock => !is_own || self.clocks(chosen).next().is_none(),
                Holds::Numbers => !self.agree(chosen, other),
                _ => !is_own && columns.contains_key(&Role::Time) && !self.agree(chosen, other),
            };
            // A file that writes out its drop-off times would hardly count its pickups in bare numbers.
            let of_length =
                holds == Holds::Numbers && !is_own && !self.has_unit && rival == Holds::Moments && name.is_of_dropoff();
            if of_length && !self.wishes.names(Role::Time) {
                return Err(self.head.error(format!(
                    "beside {other_name}, {chosen_name} looks like a length of time: give --columns time=NAME for the pickup time"
                )));
            }
            if timed && doubt && !name.is_of_dropoff() && !name.is_of_length() && !self.wishes.names(Role::Time) {
                return Err(self.head.error(format!(
                    "the pickup time could be in {chosen_name} or in {other_name}: choose with --columns time=NAME, \
                     and date=NAME if the date stands apart"
                )));
            }
        }
        Ok(())
    }

    /// Refuses numbers that pass for Unix times by their size, while the date beside them says otherwise.
    /// A time of day in microseconds or nanoseconds has that size.
    pub fn check_unix_time(&self, columns: &Columns) -> Result<(), Error> {
        let Some(&time) = columns.get(&Role::Time).filter(|_| columns.len() == 1) else { return Ok(()) };
        let named =
            self.wishes.candidates(Role::Date, self.header).into_iter().filter(|&(naming, _)| naming <= NEUTRAL);
        for (_, date) in named.filter(|&(_, column)| self.holds(column) == Holds::Dates) {
            let contradicts = |row: &Row| {
                let (Ok(Moment::Number(number)), Ok(Moment::Civil(civil))) =
                    (moment::parse(row.cell(time), false), moment::parse(row.cell(date), false))
                else {
                    return None;
                };
                let day = (moment::scaled(number, moment::unix_unit(number)?)? / DAY) as i64;
                Some(
                    moment::scaled(number, 1)? < LATEST
                        && civil.date?.into_iter().flatten().all(|own| (own - day).abs() > 366),
                )
            };
            if self.head.sample.iter().filter_map(contradicts).all_equal_value() == Ok(true) {
                let (time, date) = (self.head.name(time), self.head.name(date));
                return Err(self.head.error(format!(
                    "as Unix time, {time} is far from the dates in {date}. If it counts from midnight, give --columns date=NAME \
                     and its --time-unit, such as 1ns or 1us; if not, give --columns date=none"
                )));
            }
        }
        Ok(())
    }

    /// Whether two columns put nearly all successive rows in the same order, as two records of one moment would.
    fn agree(&self, a: usize, b: usize) -> bool {
        let value = |cell: &str| match moment::parse(cell, false).ok()? {
            Moment::Number(number) => moment::scaled(number, SECOND).map(|moment| (0, moment)),
            Moment::Civil(civil) => {
                Some((civil.date.into_iter().flatten().flatten().next().unwrap_or(0), civil.clock?))
            }
        };
        let pairs =
            self.head.sample.iter().filter_map(|row| Some((value(row.cell(a))?, value(row.cell(b))?))).collect_vec();
        let by_day = pairs.iter().tuple_windows().filter(|(p, q)| p.1.0 == q.1.0).collect_vec();
        10 * by_day.iter().filter(|(p, q)| p.0.cmp(&q.0) as i8 * p.1.cmp(&q.1) as i8 == -1).count() <= by_day.len()
    }
}
