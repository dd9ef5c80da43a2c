//! The pickup times of a whole file. The order of day and month, and the day of a bare time, are settled by all
//! the rows and never by one cell.

use super::reading::{Reader, Reading, Scale};
use super::window::Window;
use crate::cell::date::ORDERS;
use crate::cell::moment::{DAY, LATEST, SECOND, written};
use crate::cell::time_zone::AMBIGUOUS;
use crate::error::{quoted, require};
use crate::guess::days;
use crate::guess::names::{Role, WHEN};
use crate::table::{Columns, Row, Table};
use crate::{Error, Options};
use itertools::Itertools;
use std::time::Duration;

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
    pub notes: Vec<String>,
}

const OTHER_ORDER: &str = "has its day and month in another order than the rows above, or than --date-order says";
const UNCLEAR_ORDER: &str = "leaves day and month ambiguous: settle it with --date-order dmy, mdy or ymd";

fn refusal(columns: &Columns, row: &Row, problem: &str) -> Error {
    let text = WHEN.iter().filter_map(|&role| row.of(columns, role)).join(" ");
    row.error(format!("the pickup time {} {problem}", quoted(&text)))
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

    fn reading(&self, row: &Row) -> Result<Reading, &'static str> {
        Reader { columns: self.columns, options: self.options }.reading(row)
    }

    /// Rules out the orders of day and month that some row does not fit. A window needs that done first.
    pub fn settle_order(&mut self, table: &dyn Table) -> Result<(), Error> {
        let settled = table.each_row(&self.columns.values().copied().collect_vec(), &mut |row| {
            let Ok(Reading { moments, .. }) = self.reading(row) else { return Ok(true) };
            if self.fitting(moments).next().is_some() {
                moments.iter().positions(Option::is_none).for_each(|order| self.readings[order] = None);
            }
            Ok(!moments.iter().all_equal() && self.readings.iter().flatten().count() > 1)
        });
        settled.map(drop)
    }

    fn fitting(&self, moments: [Option<i128>; 3]) -> impl Iterator<Item = i128> {
        moments.into_iter().zip(&self.readings).filter_map(|(moment, fits)| moment.filter(|_| fits.is_some()))
    }

    /// The row's time on the clock of `window`, and whether that is UTC for want of any other.
    /// `universal` says that times with no zone are in UTC.
    pub fn on_clock(&self, row: &Row, window: &Window, universal: bool) -> Result<(i128, bool), Error> {
        let (at, has) = (|problem: &str| refusal(self.columns, row, problem), |role| self.columns.contains_key(&role));
        let Reading { moments, written, scale, number, .. } = self.reading(row).map_err(at)?;
        let since_midnight = match (scale, number) {
            (Scale::Bare, _) => {
                return Err(at(
                    "is a plain number, but --from and --until need dates; --time-unit reads it as time since 1970",
                ));
            }
            (Scale::OneDay(_), _) => return Err(at("has no date, which --from and --until need")),
            _ if has(Role::Day) && !has(Role::Date) && !has(Role::Year) => {
                return Err(at("has no year, which --from and --until need"));
            }
            (_, Some(number)) if !window.is_whole_days() => {
                let time =
                    Some(number).filter(|number| self.options.time_unit.is_some() && (0..LATEST).contains(number));
                time.ok_or_else(|| {
                    at("has no time of day: give its --time-unit, or whole dates to --from and --until")
                })?
            }
            _ => 0,
        };
        if window.is_universal() && scale != Scale::Universal && !universal {
            return Err(at("has no time zone, so give none to --from and --until"));
        }
        let in_utc = moments == written;
        let (range, moments) = (window.range(), if window.is_universal() { moments } else { written });
        let mut fitting = self.fitting(moments).map(|moment| moment + since_midnight);
        let first = fitting.next().ok_or_else(|| at(OTHER_ORDER))?;
        if fitting.any(|other| range.contains(&other) != range.contains(&first)) {
            return Err(at(UNCLEAR_ORDER));
        }
        let as_utc = universal || scale == Scale::Universal && in_utc;
        Ok((first, as_utc && !window.is_universal()))
    }

    pub fn push(&mut self, row: &Row) -> Result<(), Error> {
        let columns = self.columns;
        let at = |problem: &str| refusal(columns, row, problem);
        let Reading { moments, scale, number, zone, .. } = self.reading(row).map_err(at)?;
        self.numbers.extend(number);
        self.zones.extend(zone.filter(|zone| !self.zones.contains(zone)));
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
            return Err(at(OTHER_ORDER));
        }
        for (first, second) in (0..3).tuple_combinations().filter(|&(a, b)| elapsed[a] != elapsed[b]) {
            self.disagreements[first][second].get_or_insert_with(|| at(UNCLEAR_ORDER));
        }
        Ok(())
    }

    /// Call after at least one row. `universal` is as above.
    pub fn finish(mut self, universal: bool) -> Result<Clock, Error> {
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
        let has = |role| self.columns.contains_key(&role);
        let has_year = !has(Role::Day) || has(Role::Date) || has(Role::Year);
        let is_dated = has_year
            && self.options.time_unit.is_none()
            && self.readings.iter().flatten().map(|all| all[0]).all_equal();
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
        let (first, last) = moments.iter().copied().minmax().into_option().expect("there is a row");
        let since =
            |moment: &i128| Duration::new(((moment - first) / SECOND) as u64, ((moment - first) % SECOND) as u32);
        let between = |format| format!("The pickups run from {} to {}.", written(first, format), written(last, format));
        let span = has_unit.then(|| match self.scale {
            Some(Scale::Local) if is_dated && !universal => between("%F %T"),
            Some(Scale::Local | Scale::Universal) if is_dated => between("%F %T UTC"),
            Some(Scale::OneDay(false)) => between("%T"),
            _ => format!("The pickups span {:.1} hours.", since(&last).as_secs_f64() / 3600.0),
        });
        Ok(Clock {
            times: moments.iter().map(since).collect(),
            has_unit,
            grain,
            notes: span.into_iter().chain(note).collect(),
        })
    }
}
