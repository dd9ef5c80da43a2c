//! What a whole column of times shows: which day each belongs to, and how finely they were recorded.

use crate::Error;
use crate::cell::moment::{DAY, HOUR, LATEST, SECOND};
use crate::error::require;
use itertools::Itertools;
use std::time::Duration;

/// Places times of day that have no date.
pub fn one_day(clocks: &mut [i128], day_starts: Option<Duration>) -> Result<(), Error> {
    if let Some(start) = day_starts {
        clocks.iter_mut().filter(|clock| **clock < start.as_nanos() as i128).for_each(|clock| *clock += DAY);
        return Ok(());
    }
    let sorted = clocks.iter().copied().sorted().collect_vec();
    let over_midnight = sorted[0] + DAY - sorted[sorted.len() - 1];
    let widest = sorted.iter().tuple_windows().map(|(a, b)| (b - a, (a + b) / 2 / HOUR)).max().unwrap_or_default();
    require!(
        widest.0 < 6 * HOUR || !(0..widest.0.min(2 * HOUR)).contains(&over_midnight),
        "the times have no date, and either run past midnight or lie at both ends of one day: \
         give --day-starts {}:00 for the first reading, or --day-starts 0:00 for the second",
        widest.1
    );
    // A file in order of time falls back only where a day ends.
    let falls = clocks.iter().tuple_windows().map(|(a, b)| a - b).filter(|&fall| fall > HOUR).collect_vec();
    require!(
        falls.is_empty() || clocks.len() < 4 * falls.len() + 2 || falls.iter().any(|&fall| fall < 6 * HOUR),
        "the times have no date, and start again as if they ran over several days: name a date with \
         --columns date=NAME, or give --day-starts 0:00 if they are one day's"
    );
    Ok(())
}

/// The order of dates with a number beside them, whatever its unit.
pub fn ranks(midnights: &[i128], numbers: &[i128]) -> Vec<i128> {
    let sorted = midnights.iter().zip(numbers).sorted().collect_vec();
    midnights.iter().zip(numbers).map(|pair| sorted.partition_point(|other| *other < pair) as i128).collect()
}

/// A length of time beside a date counts from that date's midnight, or else from one fixed moment.
pub fn date_and_number(midnights: &[i128], lengths: Vec<i128>, date_is_chosen: bool) -> Result<Vec<i128>, Error> {
    let pairs = midnights.iter().zip(&lengths);
    let within_days = lengths.iter().all(|length| (0..LATEST).contains(length));
    let keeps_rising = pairs.clone().sorted().map(|(_, length)| length).is_sorted();
    let origins = pairs.clone().map(|(midnight, length)| midnight - length).minmax().into_option().unwrap_or_default();
    if midnights.iter().all_equal() {
        return Ok(lengths);
    } else if keeps_rising && origins.1 - origins.0 <= DAY + HOUR && !(date_is_chosen && within_days) {
        require!(
            lengths.iter().any(|length| !(0..DAY).contains(length)),
            "the pickup times may count from each date's midnight, or from one fixed moment: give \
             --columns date=NAME for the first reading, or --columns date=none for the second"
        );
        return Ok(lengths);
    }
    require!(
        within_days,
        "the pickup times are too long to be times of day, and do not follow the dates beside them: \
         check --time-unit, or give --columns date=none"
    );
    Ok(pairs.map(|(midnight, length)| midnight + length).collect())
}

/// The longest usual step to which three times in four are rounded, and the share that are.
/// Half of the times rounded to a step are also multiples of twice that, and one source may round where another does not.
pub fn grain(moments: &[i128]) -> Option<(Duration, f64)> {
    let seconds =
        moments.iter().filter(|moment| *moment % SECOND == 0).map(|moment| (moment / SECOND) as i64).collect_vec();
    [86_400, 3600, 1800, 900, 600, 300, 60, 30, 15, 10, 5, 1].into_iter().find_map(|step: i64| {
        let share = seconds.iter().filter(|second| *second % step == 0).count() as f64 / moments.len() as f64;
        (share >= 0.75).then_some((Duration::from_secs(step as u64), share))
    })
}
