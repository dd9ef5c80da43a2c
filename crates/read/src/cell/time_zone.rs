//! Time zones: offsets, abbreviations and the names of the tz database.

use chrono::{DateTime, Offset, TimeZone};
use chrono_tz::Tz;

/// Minutes east of Greenwich. Where an abbreviation has several meanings, the next table says when this one holds.
#[rustfmt::skip]
const ABBREVIATIONS: [(&str, i32); 49] = [
    ("hst", -600), ("akst", -540), ("akdt", -480), ("pst", -480), ("pdt", -420), ("mst", -420), ("mdt", -360),
    ("cst", -360), ("cdt", -300), ("est", -300), ("edt", -240), ("ast", -240), ("adt", -180), ("nst", -210),
    ("ndt", -150), ("cot", -300), ("clt", -240), ("clst", -180), ("art", -180), ("brt", -180), ("brst", -120),
    ("wet", 0), ("west", 60), ("bst", 60), ("cet", 60), ("cest", 120), ("mez", 60), ("mesz", 120), ("eet", 120),
    ("eest", 180), ("msk", 180), ("wat", 60), ("sast", 120), ("eat", 180), ("pkt", 300), ("ist", 330), ("ict", 420),
    ("wib", 420), ("sgt", 480), ("hkt", 480), ("awst", 480), ("jst", 540), ("kst", 540), ("acst", 570),
    ("acdt", 630), ("aest", 600), ("aedt", 660), ("nzst", 720), ("nzdt", 780),
];

/// An abbreviation with several meanings, and the one beside which it has the meaning above.
pub const AMBIGUOUS: [(&str, &str); 5] =
    [("ast", "adt"), ("bst", "utc"), ("cst", "cdt"), ("ist", "ist"), ("pst", "pdt")];

#[derive(Clone, Copy, PartialEq)]
pub enum Zone {
    /// Seconds east of Greenwich, and the abbreviation, or "" for an offset in figures.
    Fixed(i32, &'static str),
    Region(Tz),
}

impl Zone {
    pub const UTC: Self = Self::Fixed(0, "utc");

    /// The zone that one word in lower case names, with nothing after it.
    pub fn parse(word: &str) -> Option<Self> {
        let offset = ["utc", "gmt", "z"].iter().find_map(|name| word.strip_prefix(name)).unwrap_or(word);
        if offset.is_empty() {
            return Some(Self::UTC);
        }
        if let Some(digits) = offset.strip_prefix(['+', '-']) {
            let (hours, minutes) = digits
                .split_once(':')
                .or_else(|| digits.split_at_checked(2).filter(|_| digits.len() == 4))
                .unwrap_or((digits, "00"));
            let number = |text: &str, below: i32| {
                text.parse::<i32>()
                    .ok()
                    .filter(|n| *n < below && text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_digit()))
            };
            let seconds: i32 = 3600 * number(hours, 24)? + 60 * number(minutes, 60).filter(|_| minutes.len() == 2)?;
            return Some(Self::Fixed(if offset.starts_with('-') { -seconds } else { seconds }, ""));
        }
        let known = ABBREVIATIONS
            .iter()
            .find(|(name, _)| *name == word)
            .map(|&(name, minutes)| Self::Fixed(60 * minutes, name));
        known.or_else(|| Tz::from_str_insensitive(word).ok().filter(|_| word.contains('/')).map(Self::Region))
    }

    /// What two zones in a row mean, as in `-0400 EDT` or `UTC +05:00`, unless they disagree.
    pub fn and(self, next: Self) -> Option<Self> {
        match (self, next) {
            (Self::UTC, Self::Fixed(_, "")) => Some(next),
            (Self::Fixed(_, ""), Self::Region(_)) => Some(self),
            (Self::Fixed(first, ""), Self::Fixed(second, name)) if !name.is_empty() => {
                (first == second || next == Self::UTC || AMBIGUOUS.iter().any(|(unclear, _)| *unclear == name))
                    .then_some(self)
            }
            _ => None,
        }
    }

    /// The offset in seconds at this local time. `None` in the hour that a region skips or repeats.
    pub fn offset(self, local_seconds: i64) -> Option<i32> {
        match self {
            Self::Fixed(seconds, _) => Some(seconds),
            Self::Region(region) => {
                let local = DateTime::from_timestamp(local_seconds, 0)?.naive_utc();
                Some(region.offset_from_local_datetime(&local).single()?.fix().local_minus_utc())
            }
        }
    }
}
