//! A date, a time of day, both, or a plain number.

use super::date::{self, Days};
use super::number::{Decimal, whole};
use super::time_zone::Zone;
use chrono::{DateTime, NaiveDate, NaiveDateTime, Timelike};

/// Times are counted in nanoseconds.
pub const SECOND: i128 = 1_000_000_000;
pub const MINUTE: i128 = 60 * SECOND;
pub const HOUR: i128 = 60 * MINUTE;
pub const DAY: i128 = 24 * HOUR;
/// A timetable's day runs past 24:00, but not past this.
pub const LATEST: i128 = 48 * HOUR;

#[derive(Clone, Copy)]
pub enum Moment {
    Number(Decimal),
    Civil(Civil),
}

#[derive(Clone, Copy, Default)]
pub struct Civil {
    pub date: Option<Days>,
    pub clock: Option<i128>,
    pub zone: Option<Zone>,
}

/// With `counts`, figures such as 20160131 are a number and not a date.
pub fn parse(text: &str, counts: bool) -> Result<Moment, &'static str> {
    const UNREADABLE: &str = "is not a date and time that can be read; 2016-01-31 21:02:35 is one";
    if let Some(civil) = iso(text).or_else(|| compact(&whole(text)).filter(|_| !counts)) {
        return Ok(Moment::Civil(civil));
    }
    let Some(colon) = text.find(':') else {
        let date = || {
            date::parse(&text.to_lowercase()).map(|days| Moment::Civil(Civil { date: Some(days), ..Civil::default() }))
        };
        return Decimal::parse(&text.replace(',', "."), '.').map(Moment::Number).or_else(date).ok_or(UNREADABLE);
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = &text[before.len()..];
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || ":.,".contains(c));
    let figures = rest[..rest.len() - after.len()].trim_end_matches(',');
    let after = after.trim_start().to_lowercase().replace("a.m.", "am").replace("p.m.", "pm");
    let half =
        after.get(..2).filter(|half| ["am", "pm"].contains(half) && !after.starts_with("america")).unwrap_or_default();
    let clock = Some(clock(figures, half).ok_or(UNREADABLE)?);

    let before =
        before.strip_suffix(['t', 'T']).filter(|date| date.ends_with(|c: char| c.is_ascii_digit())).unwrap_or(before);
    let (mut date, mut zone) = (before.to_lowercase(), None::<Zone>);
    for word in after[half.len()..].split([' ', '\u{a0}', '\u{202f}', '[', ']']).filter(|word| !word.is_empty()) {
        const TRAILING: &str = "has text after its time zone";
        match (zone, Zone::parse(word)) {
            (None, Some(first)) => zone = Some(first),
            (Some(first), Some(next)) => zone = Some(first.and(next).ok_or(TRAILING)?),
            (_, None) if word.contains(['+', ':']) || word.starts_with('-') && word != "-" => {
                return Err("has a time zone that cannot be read, or text after it");
            }
            // The rest of the date may follow, as in `Sun Jan 31 21:02:35 UTC 2016`.
            (Some(_), None) if date::parse(&date).is_some() || !word.contains(char::is_alphanumeric) => {
                return Err(TRAILING);
            }
            (_, None) => date = format!("{date} {word}"),
        }
    }
    let date = if date.trim().is_empty() { None } else { Some(date::parse(&date).ok_or(UNREADABLE)?) };
    Ok(Moment::Civil(Civil { date, clock, zone }))
}

/// A short cut for the spelling that most large files have: 2016-01-31 21:02:35.
fn iso(text: &str) -> Option<Civil> {
    let [_, _, _, _, b'-', _, _, b'-', _, _, b' ' | b'T', _, _, b':', ..] = text.as_bytes() else { return None };
    let field = |place: std::ops::Range<usize>| text.get(place)?.parse::<u16>().ok();
    let date = NaiveDate::from_ymd_opt(field(0..4)?.into(), field(5..7)?.into(), field(8..10)?.into())?;
    let clock = match text.get(11..).filter(|figures| !figures.as_bytes().contains(&b'+'))? {
        // Going round `clock` here saves a tenth of the time that a window of a large CSV file takes.
        figures if figures.len() == 8 && figures.as_bytes()[5] == b':' => {
            let part = |start: usize, most: u16| field(start..start + 2).filter(|&part| part <= most).map(i128::from);
            part(11, 47)? * HOUR + part(14, 59)? * MINUTE + part(17, 60)? * SECOND
        }
        figures => clock(figures, "")?,
    };
    Some(Civil { date: Some([Some(date::since_1970(date)); 3]), clock: Some(clock), zone: None })
}

/// A local moment in UTC. `None` in the hour that its zone skips or repeats.
pub fn in_utc(local: i128, zone: Zone) -> Option<i128> {
    Some(local - i128::from(zone.offset(local.div_euclid(SECOND) as i64)?) * SECOND)
}

/// A moment in one of chrono's formats.
pub fn written(nanoseconds: i128, format: &str) -> String {
    let seconds = i64::try_from(nanoseconds.div_euclid(SECOND)).ok();
    let moment = seconds.and_then(|seconds| DateTime::from_timestamp(seconds, nanoseconds.rem_euclid(SECOND) as u32));
    moment.map_or("out of range".into(), |moment| moment.format(format).to_string())
}

/// Figures with nothing between them, such as 20160131T210235.
fn compact(text: &str) -> Option<Civil> {
    if !(text.starts_with("19") || text.starts_with("20")) || text.contains([':', '-', '/', '.', ',']) {
        return None;
    } else if text.len() == 8 {
        return Some(Civil { date: Some(date::parse(text)?), ..Civil::default() });
    }
    let formats = [
        (14, "%Y%m%d%H%M%S"),
        (12, "%Y%m%d%H%M"),
        (15, "%Y%m%dT%H%M%S"),
        (15, "%Y%m%d %H%M%S"),
        (16, "%Y%m%dT%H%M%SZ"),
    ];
    let mut formats = formats.iter().filter(|(length, _)| *length == text.len());
    let moment = formats.find_map(|(_, format)| NaiveDateTime::parse_from_str(text, format).ok())?;
    let clock = i128::from(moment.num_seconds_from_midnight()) * SECOND;
    Some(Civil { date: Some([Some(date::since_1970(moment.date())); 3]), clock: Some(clock), zone: None })
}

/// `H:MM` or `H:MM:SS.fff`, in the half of the day called `half` if that is not empty.
pub fn clock(figures: &str, half: &str) -> Option<i128> {
    let (whole, part) = figures.split_once(['.', ',']).unwrap_or((figures, "0"));
    let field =
        |text: &str, most: u8| text.parse::<u8>().ok().filter(|n| text.len() <= 2 && *n <= most).map(i128::from);
    let mut fields = whole.split(':');
    let (hour, minute) = (field(fields.next()?, 47)?, field(fields.next()?, 59)?);
    let second = fields.next().map_or((whole == figures).then_some(0), |text| field(text, 60))?;
    let hour = match half {
        "" => hour,
        _ if (1..=12).contains(&hour) => hour % 12 + if half == "pm" { 12 } else { 0 },
        _ => return None,
    };
    if fields.next().is_some() || part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let billionths = part.bytes().chain([b'0'; 9]).take(9).fold(0, |sum, digit| 10 * sum + i128::from(digit - b'0'));
    Some(hour * HOUR + minute * MINUTE + second * SECOND + billionths)
}

/// `number` times `unit`.
pub fn scaled(number: Decimal, unit: i128) -> Option<i128> {
    let billionths = i128::try_from(number.scaled(9)?).ok()?;
    let mut moment = Some(billionths.checked_mul(unit)? / SECOND).filter(|moment| moment / SECOND < 1 << 60)?;
    // A spreadsheet's day count is only near the second that it stands for.
    if unit >= DAY {
        moment = (moment + SECOND / 2) / SECOND * SECOND;
    }
    Some(if number.negative { -moment } else { moment })
}

/// A Unix time shows its unit by its size, for any date from 1973 on.
pub fn unix_unit(number: Decimal) -> Option<i128> {
    match (number.scaled(9)? / SECOND as u128).checked_ilog10()? {
        digits @ 8..=19 => Some(SECOND / 1000i128.pow((digits - 8) / 3)),
        _ => None,
    }
}
