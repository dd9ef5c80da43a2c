//! Dates. One cell need not show the order of day and month, so each order gets its own reading.

use crate::DateOrder;
use chrono::{Datelike, Month, NaiveDate, Weekday};
use itertools::Itertools;

pub const ORDERS: [DateOrder; 3] = [DateOrder::DayMonthYear, DateOrder::MonthDayYear, DateOrder::YearMonthDay];

/// Days since 1970 under each of [`ORDERS`].
pub type Days = [Option<i64>; 3];

pub fn since_1970(date: NaiveDate) -> i64 {
    i64::from(date.num_days_from_ce()) - 719_163
}

/// `None` if no order makes a date of `text`, which is in lower case.
pub fn parse(text: &str) -> Option<Days> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.filter(|word| word.parse::<Weekday>().is_err() && !["at", "of"].contains(word)).collect_vec();
    let fields: [&str; 3] = match words[..] {
        [digits] if digits.len() == 8 && digits.is_ascii() => [&digits[..4], &digits[4..6], &digits[6..]],
        _ => words.try_into().ok()?,
    };
    let shown = match fields.map(|field| named(field).is_some()) {
        [true, ..] => Some(DateOrder::MonthDayYear),
        _ if fields[0].len() == 4 && fields[0].parse::<u32>().is_ok() => Some(DateOrder::YearMonthDay),
        [_, true, _] => Some(DateOrder::DayMonthYear),
        _ => None,
    };
    let days = shown.map_or_else(|| ORDERS.map(|order| day(fields, order)), |order| [day(fields, order); 3]);
    days.iter().any(Option::is_some).then_some(days)
}

fn named(word: &str) -> Option<u32> {
    if word == "sept" { Some(9) } else { word.parse::<Month>().ok().map(|month| month.number_from_month()) }
}

fn day(fields: [&str; 3], order: DateOrder) -> Option<i64> {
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
    NaiveDate::from_ymd_opt(year, named(month).or(month.parse().ok())?, day.parse().ok()?).map(since_1970)
}
