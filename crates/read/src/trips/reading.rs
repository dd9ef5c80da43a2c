//! One row's pickup time, joined from its columns.

use crate::Options;
use crate::cell::date::{self, Days};
use crate::cell::moment::{self, Civil, DAY, HOUR, LATEST, MINUTE, Moment, SECOND};
use crate::cell::number::{Decimal, whole};
use crate::cell::time_zone::Zone;
use crate::guess::names::Role;
use crate::table::{Columns, Row};

/// Moments on different scales cannot be compared.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Local,
    Universal,
    /// A time of day with no date, in a zone or not.
    OneDay(bool),
    /// A number with no known unit: it gives only the order.
    Bare,
    /// A date, and a number beside it that may or may not count from its midnight.
    DateAndNumber,
}

/// One row's time.
pub struct Reading {
    /// Under each order of day and month, and in UTC if the row has a zone.
    pub moments: [Option<i128>; 3],
    /// The same as it is written, without regard to any zone.
    pub written: [Option<i128>; 3],
    pub scale: Scale,
    /// The number beside a date.
    pub number: Option<i128>,
    /// The abbreviation of its zone.
    pub zone: Option<&'static str>,
}

impl Reading {
    fn new(moments: [Option<i128>; 3], scale: Scale) -> Self {
        Self { moments, written: moments, scale, number: None, zone: None }
    }
}

pub struct Reader<'a> {
    pub columns: &'a Columns,
    pub options: &'a Options,
}

impl Reader<'_> {
    /// The date from the columns that hold nothing else.
    fn date(&self, row: &Row) -> Result<Option<Days>, &'static str> {
        const UNREADABLE: &str = "has a date that cannot be read";
        let cell = |role| row.of(self.columns, role).map(whole);
        match (cell(Role::Date).or(cell(Role::Day)), cell(Role::Month)) {
            (None, _) => Ok(None),
            // With no year, take one that has every day.
            (Some(day), Some(month)) => {
                let year = cell(Role::Year).unwrap_or("2000".into());
                let century = if year.len() == 2 { "20" } else { "" };
                date::parse(&format!("{century}{year}-{month}-{day}").to_lowercase()).map(Some).ok_or(UNREADABLE)
            }
            (Some(text), None) => match moment::parse(&text, false)? {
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

    pub fn reading(&self, row: &Row) -> Result<Reading, &'static str> {
        let unit = self.options.time_unit.map(|unit| unit.as_nanos() as i128);
        let midnights = |days: Days| days.map(|day| day.map(|day| i128::from(day) * DAY));
        let civil =
            match row.of(self.columns, Role::Time).map(|cell| moment::parse(cell, unit.is_some())).transpose()? {
                Some(Moment::Number(number)) => {
                    let unit = unit.or(moment::unix_unit(number));
                    let moment = moment::scaled(number, unit.unwrap_or(SECOND)).ok_or("is too large a number")?;
                    let Some(days) = self.date(row)? else {
                        return Ok(Reading::new(
                            [Some(moment); 3],
                            if unit.is_some() { Scale::Universal } else { Scale::Bare },
                        ));
                    };
                    return Ok(Reading { number: Some(moment), ..Reading::new(midnights(days), Scale::DateAndNumber) });
                }
                Some(Moment::Civil(civil)) => civil,
                None => Civil::default(),
            };
        let date = if civil.date.is_some() { civil.date } else { self.date(row)? };
        let clock = self.with_parts(row, civil.clock)?.unwrap_or(0);
        let local = midnights(date.unwrap_or([Some(0); 3])).map(|midnight| midnight.map(|midnight| midnight + clock));
        let Some(zone) = civil.zone else {
            return Ok(Reading::new(local, if date.is_some() { Scale::Local } else { Scale::OneDay(false) }));
        };
        let name = if let Zone::Fixed(_, name) = zone { Some(name) } else { None };
        let universal = local.map(|local| moment::in_utc(local?, zone));
        if universal == [None; 3] {
            return Err("falls in an hour that its zone skips or repeats: give offsets instead");
        }
        let scale = if date.is_some() { Scale::Universal } else { Scale::OneDay(true) };
        Ok(Reading { written: local, zone: name, ..Reading::new(universal, scale) })
    }
}
