//! Why a search gave no certificate.

use std::path::PathBuf;

/// A failure of the solver. Running out of time is not one: it yields a weaker result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is outside what the solver takes on.
    #[error("{0}")]
    Unsupported(String),
    /// HiGHS returned nothing usable.
    #[error("HiGHS failed: {0}")]
    Lp(String),
    /// The checker refused what the solver found, so it was not written.
    #[error("the checker refused the result: {0}")]
    Refused(#[from] coverprove_check::Error),
    /// A file could not be written.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, std::io::Error),
}
