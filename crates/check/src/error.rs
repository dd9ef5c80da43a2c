//! Why a certificate was not accepted.

use crate::{Column, Rational};

/// A rejection, with the place and the offending values. Columns, classes, ranges and cells count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)] // Each message documents its variant.
pub enum Error {
    #[error("cannot be read: {0}")]
    Io(#[from] std::io::Error),
    #[error("not a coverprove certificate: {0}")]
    Malformed(String),
    #[error("past the checker's limit: {what} is {value}, and the limit is {limit}")]
    Limit { what: &'static str, value: String, limit: String },
    #[error("{0}")]
    Invalid(String),
    #[error("column {index}: {source}")]
    InColumn { index: usize, source: Box<Error> },
    #[error("class {index}: {source}")]
    InClass { index: usize, source: Box<Error> },
    #[error("{place}: {source}")]
    At { place: String, source: Box<Error> },
    #[error("{what} is stated as {stated}, but {parts} sum to {sum}")]
    WrongSum { what: &'static str, parts: &'static str, stated: Box<Rational>, sum: Box<Rational> },
    #[error("distance {distance} is covered {covered}, short of 1 by {short}")]
    Uncovered { distance: usize, covered: Box<Rational>, short: Box<Rational> },
    #[error("the lower bound is false: the column with {column} scores {score} under the dual, above 1")]
    DualViolated { column: Column, score: Box<Rational> },
    #[error("the lower bound is false: the best block scores {score} under the dual, above 1")]
    DualExceeded { score: Box<Rational> },
    #[error("cited file {path:?}: {source}")]
    Cited { path: String, source: Box<Error> },
    #[error("column {index} has a batch that winds round the cycle, so no theorem may cite this cover")]
    Winds { index: usize },
    #[error(
        "no tail: large d needs the rule contract, one of round and shrink, and a cover with \
         reach >= size that costs strictly less than {budget}{}",
        .first_gap.map(|d| format!("; the first deadline that nothing proves is d = {d}")).unwrap_or_default()
    )]
    NoTail { budget: Box<Rational>, first_gap: Option<usize> },
    #[error(
        "nothing proves d = {d}: it needs a cover of cost at most {budget}, and {}",
        .best.as_ref().map_or("no derivation reaches it".into(), |cost| format!("the best derivation costs {cost}"))
    )]
    Unproven { d: usize, budget: Box<Rational>, best: Option<Box<Rational>> },
}

impl Error {
    /// Whether the certificate is false, rather than unreadable or past a limit.
    pub fn is_false(&self) -> bool {
        match self {
            Self::Io(_) | Self::Malformed(_) | Self::Limit { .. } => false,
            Self::InColumn { source, .. } | Self::InClass { source, .. } | Self::At { source, .. } => source.is_false(),
            // A theorem whose evidence is missing or garbled does not hold.
            Self::Cited { source, .. } => !source.is_limit(),
            _ => true,
        }
    }

    fn is_limit(&self) -> bool {
        match self {
            Self::InColumn { source, .. } | Self::InClass { source, .. } | Self::At { source, .. } => source.is_limit(),
            _ => matches!(self, Self::Limit { .. }),
        }
    }

    pub(crate) fn at(self, place: String) -> Self {
        Self::At { place, source: self.into() }
    }

    pub(crate) fn cited_as(self, path: &str) -> Self {
        Self::Cited { path: path.into(), source: self.into() }
    }
}

/// Rejects with `Error::Invalid` unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;
