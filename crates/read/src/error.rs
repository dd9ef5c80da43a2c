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

/// The start of a list, for a message.
pub(crate) fn few(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(5).collect::<Vec<_>>().join(", ");
    Some(items.count()).filter(|&more| more > 0).map_or(shown.clone(), |more| format!("{shown} and {more} more"))
}

impl Error {
    /// Cuts the middle out of a long message, as a library may give one that quotes the file.
    pub(crate) fn brief(mut self) -> Self {
        if let Self::Invalid(text) | Self::Line { problem: text, .. } = &mut self
            && let Some(((start, _), (end, _))) = text.char_indices().nth(250).zip(text.char_indices().nth_back(150))
            && start < end
        {
            text.replace_range(start..end, " … ");
        }
        self
    }
}

/// Refuses an option that would otherwise be ignored.
pub(crate) fn unused(given: bool, flags: &str, holds: &str) -> Result<(), Error> {
    require!(!given, "{flags} cannot apply here: this file holds {holds}");
    Ok(())
}
