//! `--from` and `--until`: the part of a file's time that is wanted.

use crate::cell::date;
use crate::cell::moment::{self, Civil, DAY, Moment};
use crate::cell::time_zone::Zone;
use crate::error::{quoted, require};
use crate::{Error, Options};
use itertools::Itertools;
use std::ops::Range;

#[derive(Clone, Copy)]
struct Bound {
    moment: i128,
    /// Whether that is in UTC, rather than on the file's own clock.
    universal: bool,
}

pub(crate) struct Window {
    from: Option<Bound>,
    until: Option<Bound>,
    /// "from 2025-11-12 until 2025-11-13".
    pub words: String,
}

fn bound(flag: &str, text: &str) -> Result<Bound, Error> {
    let read = || {
        // Straight after a date, an offset is no time of day.
        let lower = text.trim().to_lowercase();
        let zoned = lower.match_indices(['+', '-', 'z', ' ']).find_map(|(place, _)| {
            let (day, zone) = Some(lower.split_at(place)).filter(|(day, _)| !day.contains(':'))?;
            Some(Civil { date: Some(date::parse(day)?), clock: None, zone: Some(Zone::parse(zone.trim())?) })
        });
        let Moment::Civil(Civil { date, clock, zone }) =
            zoned.map(Moment::Civil).or_else(|| moment::parse(text.trim(), false).ok())?
        else {
            return None;
        };
        let day = date?.into_iter().flatten().all_equal_value().ok()?;
        let local = i128::from(day) * DAY + clock.unwrap_or(0);
        let moment = zone.map_or(Some(local), |zone| moment::in_utc(local, zone))?;
        Some(Bound { moment, universal: zone.is_some() })
    };
    read().ok_or_else(|| {
        let text = quoted(text);
        Error::Invalid(format!(
            "--{flag} {text} is not one clear moment: write it as 2025-11-12, or as 2025-11-12T08:30"
        ))
    })
}

impl Window {
    pub fn of(options: &Options) -> Result<Option<Self>, Error> {
        let flags = [("from", &options.from), ("until", &options.until)];
        let [from, until] = flags.map(|(flag, text)| text.as_deref().map(|text| bound(flag, text)).transpose());
        let (from, until) = (from?, until?);
        if let Some((from, until)) = from.zip(until) {
            require!(from.universal == until.universal, "give both --from and --until a time zone, or neither");
            require!(from.moment < until.moment, "--until must be later than --from, since it is not included");
        }
        let words = flags.iter().filter_map(|(flag, text)| Some(format!("{flag} {}", text.as_ref()?))).join(" ");
        Ok(from.or(until).map(|_| Self { from, until, words }))
    }

    /// Whether the bounds have a time zone.
    pub fn is_universal(&self) -> bool {
        self.from.or(self.until).is_some_and(|bound| bound.universal)
    }

    pub fn is_whole_days(&self) -> bool {
        self.from.iter().chain(&self.until).all(|bound| bound.moment % DAY == 0)
    }

    pub fn range(&self) -> Range<i128> {
        self.from.map_or(i128::MIN, |bound| bound.moment)..self.until.map_or(i128::MAX, |bound| bound.moment)
    }
}
