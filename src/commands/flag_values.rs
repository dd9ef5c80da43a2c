//! Numbers as the flags take them.

use itertools::Itertools;

/// Keeps sums of two or three of them far from overflow.
const LARGEST: usize = usize::MAX / 16;
const LONGEST_LIST: usize = 10_000;

pub fn whole(text: &str) -> Result<usize, String> {
    let number = text.trim().parse().ok().filter(|&number| number <= LARGEST);
    number.ok_or_else(|| format!("{text:?} is not a whole number from 0 to {LARGEST}"))
}

pub fn positive(text: &str) -> Result<usize, String> {
    whole(text).and_then(|number| if number == 0 { Err("it must be at least 1".into()) } else { Ok(number) })
}

pub fn threads(text: &str) -> Result<usize, String> {
    positive(text).and_then(|count| if count > 1024 { Err("it must be at most 1024".into()) } else { Ok(count) })
}

/// Distinct positive numbers, from `7`, `1..13` (inclusive) or `10,50,100`.
#[derive(Clone, Debug, Default)]
pub struct List(pub Vec<usize>);

impl std::str::FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = Vec::new();
        for part in text.split(',') {
            let (first, last) = part.split_once("..").unwrap_or((part, part));
            let (first, last) = (positive(first)?, positive(last.trim_start_matches('='))?);
            if first > last {
                return Err(format!("the range {part} is empty"));
            }
            if numbers.len() + (last - first) >= LONGEST_LIST {
                return Err(format!("the list has more than {LONGEST_LIST} values"));
            }
            numbers.extend(first..=last);
        }
        Ok(Self(numbers.into_iter().unique().collect()))
    }
}

/// A length of time: seconds, or with units such as `90s`, `2m` and `1h30m`.
pub fn duration(text: &str) -> Result<std::time::Duration, String> {
    let duration = match text.parse::<f64>() {
        Ok(seconds) => std::time::Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    duration.ok_or_else(|| "expected a length of time, such as 30, 90s, 2m or 1h30m".into())
}

/// A range of deadlines as a lottery's file names it: `4-5`, or `64-` for no end.
#[cfg(feature = "solver")]
pub fn deadlines(text: &str) -> Result<coverprove_check::Deadlines, String> {
    let (from, to) = text.split_once('-').ok_or("expected FROM-TO, or FROM- for no end")?;
    Ok(coverprove_check::Deadlines { from: positive(from)?, to: (!to.is_empty()).then(|| positive(to)).transpose()? })
}
