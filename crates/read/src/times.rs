//! Pickup times, joined from their columns. The order of day and month, and the day of a bare time,
//! are settled by the whole file and never by one cell.

use crate::cell::date::{self, Days, ORDERS};
use crate::cell::moment::{self, Civil, DAY, HOUR, LATEST, MINUTE, Moment, SECOND};
use crate::cell::number::Decimal;
use crate::cell::time_zone::{AMBIGUOUS, Zone};
use crate::error::{quoted, require};
use crate::guess::days;
use crate::guess::names::{Role, WHEN};
use crate::table::{Columns, Row};
use crate::{Error, Options};
use itertools::Itertools;
use std::time::Duration;

/// Moments on different scales cannot be compared.
#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Local,
    Universal,
    /// A time of day with no date, in a zone or not.
    OneDay(bool),
    /// A number with no known unit: it gives only the order.
    Bare,
    /// A date, and a number beside it that may or may not count from its midnight.
    DateAndNumber,
}

pub(crate) struct Times<'a> {
    columns: &'a Columns,
    options: &'a Options,
    /// Whether the user named the date's column.
    date_is_chosen: bool,
    /// The moments under each of [`ORDERS`], for as long as it fits every row.
    readings: [Option<Vec<i128>>; 3],
    /// For two orders, the first row at which they disagree about the time since the first.
    disagreements: [[Option<Error>; 3]; 3],
    scale: Option<Scale>,
    numbers: Vec<i128>,
    zones: Vec<&'static str>,
}

pub(crate) struct Clock {
    /// Since the earliest.
    pub times: Vec<Duration>,
    pub has_unit: bool,
    pub grain: Option<(Duration, f64)>,
    pub note: Option<String>,
}

impl<'a> Times<'a> {
    pub fn new(columns: &'a Columns, date_is_chosen: bool, options: &'a Options) -> Self {
        let readings = ORDERS.map(|order| options.date_order.is_none_or(|chosen| chosen == order).then(Vec::new));
        let (disagreements, numbers, zones) = Default::default();
        Self { columns, options, date_is_chosen, readings, disagreements, scale: None, numbers, zones }
    }

    /// The cells that make up the time in this row.
    pub fn cells<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> {
        self.columns.range(WHEN[0]..=WHEN[WHEN.len() - 1]).map(|(_, &column)| row.cell(column))
    }

    pub fn push(&mut self, row: &Row) -> Result<(), Error> {
        let columns = self.columns;
        let at = |problem: &str| {
            let text = WHEN.iter().filter_map(|&role| row.of(columns, role)).join(" ");
            row.error(format!("the pickup time {} {problem}", quoted(&text)))
        };
        let (moments, scale) = self.moments(row).map_err(at)?;
        if *self.scale.get_or_insert(scale) != scale {
            return Err(at("cannot be compared with the first: give all a time zone or none, and one kind of value"));
        }
        for (reading, moment) in self.readings.iter_mut().zip(moments) {
            match (reading.as_mut(), moment) {
                (Some(all), Some(moment)) => all.push(moment),
                _ => *reading = None,
            }
        }
        let elapsed = self.readings.each_ref().map(|reading| reading.as_ref().map(|all| all[all.len() - 1] - all[0]));
        if elapsed == [None; 3] {
            return Err(at("has its day and month in another order than the rows above, or than --date-order says"));
        }
        for (first, second) in (0..3).tuple_combinations().filter(|&(a, b)| elapsed[a] != elapsed[b]) {
            let unclear = || at("leaves day and month ambiguous: settle it with --date-order dmy, mdy or ymd");
            self.disagreements[first][second].get_or_insert_with(unclear);
        }
        Ok(())
    }

    /// The date from the columns that hold nothing else.
    fn date(&self, row: &Row) -> Result<Option<Days>, &'static str> {
        const UNREADABLE: &str = "has a date that cannot be read";
        let cell = |role| row.of(self.columns, role).map(|cell| cell.strip_suffix(".0").unwrap_or(cell));
        match (cell(Role::Date).or(cell(Role::Day)), cell(Role::Month)) {
            (None, _) => Ok(None),
            // With no year, take one that has every day.
            (Some(day), Some(month)) => {
                let year = cell(Role::Year).unwrap_or("2000");
                let century = if year.len() == 2 { "20" } else { "" };
                date::parse(&format!("{century}{year}-{month}-{day}").to_lowercase()).map(Some).ok_or(UNREADABLE)
            }
            (Some(text), None) => match moment::parse(text, false)? {
                Moment::Civil(Civil { date: Some(days), .. }) => Ok(Some(days)),
                Moment::Number(count) if count.decimals() == 0 => {
                    let days = moment::scaled(count, moment::unix_unit(count).unwrap_or(DAY))
                        .map(|moment| (moment / DAY) as i64);
                    Ok(Some([Some(days.ok_or(UNREADABLE)?); 3]))
                }
                _ => Err(UNREADABLE),
            },
        }
    }

    /// Adds the columns of hours, minutes and seconds, but for those that `clock` already has.
    fn with_parts(&self, row: &Row, mut clock: Option<i128>) -> Result<Option<i128>, &'static str> {
        for (role, unit, within) in
            [(Role::Hour, HOUR, DAY), (Role::Minute, MINUTE, HOUR), (Role::Second, SECOND, MINUTE)]
        {
            let Some(cell) = row.of(self.columns, role) else { continue };
            let part = Decimal::parse(&cell.replace(',', "."), '.').and_then(|number| moment::scaled(number, unit));
            // The first part counts from midnight.
            let end = if clock.is_some() { within + SECOND } else { LATEST };
            let part =
                part.filter(|part| (0..end).contains(part)).ok_or("has an hour, minute or second out of range")?;
            clock = clock.map(|clock| if clock % within == 0 { clock + part } else { clock }).or(Some(part));
        }
        Ok(clock)
    }

    fn moments(&mut self, row: &Row) -> Result<([Option<i128>; 3], Scale), &'static str> {
        let unit = self.options.time_unit.map(|unit| unit.as_nanos() as i128);
        let midnights = |days: Days| days.map(|day| day.map(|day| i128::from(day) * DAY));
        let civil =
            match row.of(self.columns, Role::Time).map(|cell| moment::parse(cell, unit.is_some())).transpose()? {
                Some(Moment::Number(number)) => {
                    let unit = unit.or(moment::unix_unit(number));
                    let moment = moment::scaled(number, unit.unwrap_or(SECOND)).ok_or("is too large a number")?;
                    let Some(days) = self.date(row)? else {
                        return Ok(([Some(moment); 3], if unit.is_some() { Scale::Universal } else { Scale::Bare }));
                    };
                    self.numbers.push(moment);
                    return Ok((midnights(days), Scale::DateAndNumber));
                }
                Some(Moment::Civil(civil)) => civil,
                None => Civil::default(),
            };
        let date = if civil.date.is_some() { civil.date } else { self.date(row)? };
        let clock = self.with_parts(row, civil.clock)?.unwrap_or(0);
        let local = midnights(date.unwrap_or([Some(0); 3])).map(|midnight| midnight.map(|midnight| midnight + clock));
        let Some(zone) = civil.zone else {
            return Ok((local, if date.is_some() { Scale::Local } else { Scale::OneDay(false) }));
        };
        if let Zone::Fixed(_, name) = zone
            && !self.zones.contains(&name)
        {
            self.zones.push(name);
        }
        let offset =
            |local: i128| zone.offset(local.div_euclid(SECOND) as i64).map(|offset| i128::from(offset) * SECOND);
        let universal = local.map(|local| Some(local? - offset(local?)?));
        if universal == [None; 3] {
            return Err("falls in an hour that its zone skips or repeats: give offsets instead");
        }
        Ok((universal, if date.is_some() { Scale::Universal } else { Scale::OneDay(true) }))
    }

    /// Call after at least one row.
    pub fn finish(mut self) -> Result<Clock, Error> {
        let fitting = self.readings.iter().positions(Option::is_some).collect_vec();
        if let Some(unclear) = fitting[1..].iter().find_map(|&other| self.disagreements[fitting[0]][other].take()) {
            return Err(unclear);
        }
        for (name, partner) in AMBIGUOUS.iter().filter(|(name, _)| self.zones.contains(name)) {
            let clear = self.zones.iter().all(|zone| zone == name || zone == partner);
            require!(
                clear,
                "the time zone {} has several meanings, and the file has others: give offsets",
                name.to_uppercase()
            );
        }
        let (mut moments, mut note) = (self.readings[fitting[0]].take().expect("it fits"), None);
        let has_unit = match self.scale {
            Some(Scale::DateAndNumber) if self.options.time_unit.is_none() => {
                moments = days::ranks(&moments, &self.numbers);
                false
            }
            Some(Scale::DateAndNumber) => {
                moments = days::date_and_number(&moments, self.numbers, self.date_is_chosen)?;
                true
            }
            Some(Scale::OneDay(_)) => {
                days::one_day(&mut moments, self.options.day_starts)?;
                note = Some("The times have no date, and are taken to fall within one day.".into());
                true
            }
            scale => scale != Some(Scale::Bare),
        };
        let grain = days::grain(&moments).filter(|_| has_unit);
        if grain.is_some_and(|(step, _)| step.as_nanos() as i128 == DAY) {
            note = Some("The pickups have dates but no time of day, so each day's trips keep the file's order.".into());
        }
        let first = moments.iter().copied().fold(i128::MAX, i128::min);
        let since =
            |moment: &i128| Duration::new(((moment - first) / SECOND) as u64, ((moment - first) % SECOND) as u32);
        Ok(Clock { times: moments.iter().map(since).collect(), has_unit, grain, note })
    }
}
