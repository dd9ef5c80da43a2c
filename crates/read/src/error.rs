//! Why a file was refused.

/// A refusal, with its cause. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)] // Each message documents its variant.
pub enum Error {
    #[error("{0}")]
    Invalid(String),
    #[error("{what} is {value}, past the limit of {limit}")]
    Limit { what: &'static str, value: String, limit: String },
    #[error("line {line}: {problem}")]
    Line { line: usize, problem: String },
}

/// Returns `Error::Invalid` unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;

/// The start of a cell, quoted for a message.
pub(crate) fn quoted(cell: &str) -> String {
    format!("{:?}", cell.chars().take(60).collect::<String>())
}

/// Refuses an option that would otherwise be ignored.
pub(crate) fn unused(given: bool, flags: &str, holds: &str) -> Result<(), Error> {
    require!(!given, "{flags} cannot apply here: this file holds {holds}");
    Ok(())
}
