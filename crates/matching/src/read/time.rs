//! Pickup times. The order of day and month is settled by the whole column, never by one cell.

use super::number::Decimal;
use super::{DateOrder, Options, quoted};
use crate::Error;
use chrono::{FixedOffset, Month, NaiveDate, NaiveDateTime, NaiveTime, Weekday};
use itertools::Itertools;
use std::time::Duration;

const SECOND: i128 = 1_000_000_000;
const ORDERS: [DateOrder; 3] = [DateOrder::DayMonthYear, DateOrder::MonthDayYear, DateOrder::YearMonthDay];

/// Moments on different scales cannot be compared.
#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Local,
    Universal,
    /// A number with no known unit: it gives only the order.
    Bare,
}

/// Each time since the earliest, and whether they are true clock times.
pub(super) fn read(cells: &[(usize, String)], options: &Options) -> Result<(Vec<Duration>, bool), Error> {
    let at = |index: usize, problem: &str| {
        let (line, text) = &cells[index];
        Error::Line { line: *line, problem: format!("the pickup time {} {problem}", quoted(text)) }
    };
    // Under each order: all the moments, or the first cell that fails.
    let under = |order: DateOrder| -> Result<Vec<(i128, Scale)>, usize> {
        cells.iter().enumerate().map(|(index, (_, text))| moment(text, order, options.time_unit).ok_or(index)).collect()
    };
    let orders = ORDERS.into_iter().filter(|order| options.date_order.is_none_or(|chosen| chosen == *order));
    let (readings, failures): (Vec<_>, Vec<usize>) = orders.map(under).partition_result();
    let Some(moments) = readings.first() else {
        let index = failures.into_iter().fold(0, usize::max);
        let text = &cells[index].1;
        return Err(match ORDERS.iter().any(|&order| moment(text, order, options.time_unit).is_some()) {
            true => at(index, "has its day and month in another order than the rows above, or than --date-order says"),
            false if is_clock_only(text) => at(index, "has no date: if another column has it, add --columns date=NAME"),
            false => at(index, "is not a date and time that can be read; 2016-01-31 21:02:35 is one"),
        });
    };
    for other in &readings[1..] {
        let elapsed = |reading: &[(i128, Scale)], index: usize| reading[index].0 - reading[0].0;
        if let Some(index) = (0..cells.len()).find(|&index| elapsed(moments, index) != elapsed(other, index)) {
            return Err(at(index, "leaves day and month ambiguous: settle it with --date-order dmy, mdy or ymd"));
        }
    }
    if let Some(index) = moments.iter().position(|(_, scale)| *scale != moments[0].1) {
        return Err(at(
            index,
            "cannot be compared with the first: give all a time zone or none, and one kind of value",
        ));
    }
    let first = moments.iter().map(|(moment, _)| *moment).fold(i128::MAX, i128::min);
    let since =
        |(moment, _): &(i128, _)| Duration::new(((moment - first) / SECOND) as u64, ((moment - first) % SECOND) as u32);
    Ok((moments.iter().map(since).collect(), moments[0].1 != Scale::Bare))
}

pub(super) fn is_clock_only(text: &str) -> bool {
    split(text).is_some_and(|(date, _, _)| date.trim().is_empty())
}

/// In nanoseconds.
fn moment(text: &str, order: DateOrder, unit: Option<Duration>) -> Option<(i128, Scale)> {
    let nanoseconds = |moment: NaiveDateTime| {
        i128::from(moment.and_utc().timestamp()) * SECOND + i128::from(moment.and_utc().timestamp_subsec_nanos())
    };
    if unit.is_none() && (text.starts_with("19") || text.starts_with("20")) && !text.contains([':', '-', '/']) {
        let formats = [
            (14, "%Y%m%d%H%M%S"),
            (12, "%Y%m%d%H%M"),
            (15, "%Y%m%dT%H%M%S"),
            (15, "%Y%m%d %H%M%S"),
            (16, "%Y%m%dT%H%M%SZ"),
        ];
        let mut formats = formats.iter().filter(|(length, _)| *length == text.len());
        if let Some(compact) = formats.find_map(|(_, format)| NaiveDateTime::parse_from_str(text, format).ok()) {
            return Some((nanoseconds(compact), Scale::Local));
        }
    }
    if let Some(number) = Decimal::parse(&text.replace(',', "."), '.') {
        return counted(number, unit);
    }
    let (date, clock, zone) = split(text).unwrap_or((text.to_lowercase(), NaiveTime::MIN, None));
    let local = nanoseconds(day(&date, order)?.and_time(clock));
    Some(
        zone.map_or((local, Scale::Local), |zone| {
            (local - i128::from(zone.local_minus_utc()) * SECOND, Scale::Universal)
        }),
    )
}

/// A Unix time shows its unit by its size, for any date from 1973 on.
fn counted(number: Decimal, unit: Option<Duration>) -> Option<(i128, Scale)> {
    let billionths = i128::try_from(number.scaled(9)?).ok()?;
    let (unit, scale) = match (unit, (billionths / SECOND).checked_ilog10().unwrap_or(0)) {
        (Some(unit), _) => (unit.as_nanos() as i128, Scale::Universal),
        (None, digits @ 8..=19) => (SECOND / 1000i128.pow((digits - 8) / 3), Scale::Universal),
        (None, _) => (SECOND, Scale::Bare),
    };
    let mut moment = Some(billionths.checked_mul(unit)? / SECOND).filter(|moment| moment / SECOND < 1 << 60)?;
    // A spreadsheet's day count is only near the second that it stands for.
    if unit >= 86_400 * SECOND {
        moment = (moment + SECOND / 2) / SECOND * SECOND;
    }
    Some((if number.negative { -moment } else { moment }, scale))
}

/// Takes the time of day and any zone out of `text`, and leaves the date in lower case.
fn split(text: &str) -> Option<(String, NaiveTime, Option<FixedOffset>)> {
    let text = text.to_lowercase().replace("a.m.", "am").replace("p.m.", "pm");
    let before = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = &text[before.len()..];
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || ":.,".contains(c));
    let clock = rest[..rest.len() - after.len()].trim_end_matches(',').replace(',', ".");
    let after = after.trim_start();
    let half = after.get(..2).filter(|half| ["am", "pm"].contains(half)).unwrap_or_default();
    let formats = if half.is_empty() { ["%H:%M:%S%.f", "%H:%M"] } else { ["%I:%M:%S%.f%p", "%I:%M%p"] };
    let clock = formats.iter().find_map(|format| NaiveTime::parse_from_str(&format!("{clock}{half}"), format).ok())?;

    let before = before.strip_suffix('t').filter(|date| date.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(before);
    let (mut date, mut zone) = (before.to_owned(), None);
    for word in after[half.len()..].split_whitespace() {
        let offset = ["utc", "gmt", "z"].iter().find_map(|name| word.strip_prefix(name)).unwrap_or(word);
        match offset {
            "" => zone = zone.or(FixedOffset::east_opt(0)),
            _ if offset.starts_with(['+', '-']) && offset.len() == 3 => {
                zone = Some(format!("{offset}00").parse().ok()?)
            }
            _ if offset.starts_with(['+', '-']) => zone = Some(offset.parse().ok()?),
            _ => date = format!("{date} {word}"),
        }
    }
    Some((date, clock, zone))
}

/// `order` matters only where the date does not show its own.
fn day(date: &str, order: DateOrder) -> Option<NaiveDate> {
    let words = date.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.filter(|word| word.parse::<Weekday>().is_err() && !["at", "of"].contains(word)).collect_vec();
    let fields: [&str; 3] = match words[..] {
        [digits] if digits.len() == 8 && digits.is_ascii() => [&digits[..4], &digits[4..6], &digits[6..]],
        _ => words.try_into().ok()?,
    };
    let named = |word: &str| {
        if word == "sept" { Some(9) } else { word.parse::<Month>().ok().map(|month| month.number_from_month()) }
    };
    let order = match fields.map(|field| named(field).is_some()) {
        [true, ..] => DateOrder::MonthDayYear,
        _ if fields[0].len() == 4 && fields[0].parse::<u32>().is_ok() => DateOrder::YearMonthDay,
        [_, true, _] => DateOrder::DayMonthYear,
        _ => order,
    };
    let [year, month, day] = match order {
        DateOrder::DayMonthYear => [fields[2], fields[1], fields[0]],
        DateOrder::MonthDayYear => [fields[2], fields[0], fields[1]],
        DateOrder::YearMonthDay => fields,
    };
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, year) => year + if year < 70 { 2000 } else { 1900 },
        (4, year) => year,
        _ => return None,
    };
    let day = ["st", "nd", "rd", "th"].iter().find_map(|end| day.strip_suffix(end)).unwrap_or(day);
    NaiveDate::from_ymd_opt(year, named(month).or(month.parse().ok())?, day.parse().ok()?)
}
