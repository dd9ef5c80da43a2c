//! Readings that a file does not settle, and that would change the answer.

use std::fmt;

/// What was assumed of a file, and the flag that settles it. With that flag given, the doubt is gone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// What is in doubt.
    pub kind: DoubtKind,
    /// A clause, such as "the zones have the longitude first".
    pub assumed: String,
    /// The sentences that say how to settle it, either way.
    pub remedy: String,
}

/// The kinds of [`Doubt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum DoubtKind {
    TwoSides,
    OneWay,
    AxisOrder,
    ZoneId,
    MovedId,
    NoMonth,
    TimeColumn,
    RoundedTimes,
    SkippedRows,
}

impl DoubtKind {
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::TwoSides => ("two-sides", "--ids"),
            Self::OneWay => ("one-way", "--mutual"),
            Self::AxisOrder => ("axis-order", "--zone-columns"),
            Self::ZoneId => ("zone-id", "--zone-columns"),
            Self::MovedId => ("moved-id", "--moved"),
            Self::NoMonth => ("no-month", "--columns"),
            Self::TimeColumn => ("time-column", "--columns"),
            Self::RoundedTimes => ("rounded-times", "--wait"),
            Self::SkippedRows => ("skipped-rows", "--skip-bad-rows"),
        }
    }

    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// The flag of `coverprove simulate` that settles it.
    pub fn flag(self) -> &'static str {
        self.words().1
    }

    pub(crate) fn of(self, assumed: impl Into<String>, remedy: impl Into<String>) -> Doubt {
        Doubt { kind: self, assumed: assumed.into(), remedy: remedy.into() }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}.", self.assumed, self.remedy)
    }
}
