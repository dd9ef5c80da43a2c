//! Which columns give the pickup time. A name proposes a column, and its values must bear that out.

use super::choice::best;
use super::names::{NEUTRAL, Name, Role, WHEN};
use super::wishes::Wishes;
use crate::Error;
use crate::cell::moment::{self, Civil, HOUR, MINUTE, Moment, SECOND};
use crate::table::{Columns, Head};
use itertools::Itertools;

/// What most of a column's first cells are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Holds {
    /// A date with a time of day, or a Unix time.
    Moments,
    /// Dates alone, or all at midnight.
    Dates,
    Clocks,
    Numbers,
    Other,
}

struct Survey<'a> {
    head: &'a Head,
    header: &'a [(&'a str, Name)],
    wishes: &'a Wishes<'a>,
    /// The columns that hold places.
    taken: &'a Columns,
    has_unit: bool,
}

pub fn choose(
    head: &Head,
    header: &[(&str, Name)],
    wishes: &Wishes,
    taken: &Columns,
    has_unit: bool,
) -> Result<Columns, Error> {
    let survey = Survey { head, header, wishes, taken, has_unit };
    let mut columns = Columns::new();
    for &role in WHEN.iter().filter(|&&role| wishes.names(role)) {
        columns.extend(best(head, role, &wishes.candidates(role, header))?.map(|column| (role, column)));
    }
    if !wishes.names_any(&[Role::Time, Role::Hour, Role::Minute, Role::Second]) {
        columns.extend(survey.time(&columns)?.map(|column| (Role::Time, column)));
    }
    // A date in the place of the time is only the first half of it.
    if let Some(&column) = columns.get(&Role::Time).filter(|&&column| survey.holds(column) == Holds::Dates)
        && !wishes.names(Role::Date)
    {
        columns.remove(&Role::Time);
        columns.insert(Role::Date, column);
        columns.extend(survey.clock_beside(column)?.map(|column| (Role::Time, column)));
    }
    survey.add_date(&mut columns)?;
    survey.add_parts(&mut columns)?;
    // Only the first rows may have been at midnight.
    if columns.len() == 1 {
        columns.remove(&Role::Date).map(|column| columns.insert(Role::Time, column));
    }
    survey.check_rivals(&columns)?;
    Ok(columns)
}

impl Survey<'_> {
    fn moments(&self, column: usize) -> impl Iterator<Item = Option<Moment>> {
        self.head.values(column).map(|cell| moment::parse(cell, false).ok())
    }

    fn holds(&self, column: usize) -> Holds {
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

    fn clocks(&self, column: usize) -> impl Iterator<Item = i128> {
        self.moments(column).filter_map(|moment| if let Moment::Civil(civil) = moment? { civil.clock } else { None })
    }

    fn rank(&self, column: usize, role: Role) -> Option<usize> {
        self.header.get(column)?.1.rank(role, false)
    }

    /// The best column that is named for `role` and whose values fit.
    fn find(&self, role: Role, used: &Columns, fits: impl Fn(usize, Holds) -> bool) -> Result<Option<usize>, Error> {
        let mut candidates = self.wishes.candidates(role, self.header);
        candidates.retain(|&(_, column)| !used.values().contains(&column) && fits(column, self.holds(column)));
        best(self.head, role, &candidates)
    }

    fn time(&self, used: &Columns) -> Result<Option<usize>, Error> {
        let named = |role| {
            self.wishes.candidates(role, self.header).into_iter().filter(|(_, column)| !used.values().contains(column))
        };
        let is_time = |column: usize| self.holds(column) == Holds::Moments || !self.header[column].1.is_of_length();
        let dates = named(Role::Date)
            .filter(|&(_, column)| !self.wishes.names(Role::Date) && self.holds(column) == Holds::Moments);
        // At one rank, a name for a time beats one for a date, unless it holds less.
        let order = |(rank, column): (usize, usize), of_date: bool| {
            let holds = self.holds(column);
            let (unreadable, partial) = (holds == Holds::Other, holds != Holds::Moments);
            let side = if partial && rank >= NEUTRAL { rank + 2 } else { rank };
            (
                100 * usize::from(unreadable && rank >= NEUTRAL)
                    + 4 * side
                    + 2 * usize::from(partial)
                    + usize::from(of_date),
                column,
            )
        };
        let times = named(Role::Time).filter(|&(_, column)| is_time(column)).map(|found| order(found, false));
        let found = best(self.head, Role::Time, &times.chain(dates.map(|found| order(found, true))).collect_vec())?;
        // The pickup's own date, with its clock beside it, beats a time stamp that may be anything's.
        let own_date = named(Role::Date).find(|&(rank, column)| rank < NEUTRAL && self.holds(column) == Holds::Dates);
        match (found, own_date) {
            (Some(stamp), Some((_, date)))
                if self.holds(stamp) == Holds::Moments
                    && self.rank(stamp, Role::Time).is_some_and(|rank| rank >= NEUTRAL) =>
            {
                Ok(if self.clock_beside(date)?.is_some() { Some(date) } else { found })
            }
            _ => Ok(found),
        }
    }

    fn clock_beside(&self, date: usize) -> Result<Option<usize>, Error> {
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

    fn add_date(&self, columns: &mut Columns) -> Result<(), Error> {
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
    fn add_parts(&self, columns: &mut Columns) -> Result<(), Error> {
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

    /// Refuses a part of a time while another column holds what it lacks.
    fn check_rivals(&self, columns: &Columns) -> Result<(), Error> {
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
