//! What a file held.

use crate::{Doubt, DoubtKind};
use std::time::Duration;

/// A file's rows, and how they were read.
#[non_exhaustive]
pub struct Records {
    /// The edges or the trips.
    pub contents: Contents,
    /// How many rows [`crate::Options::skip_bad_rows`] skipped.
    pub bad_rows: usize,
    /// How the file was read, in sentences: the columns used, and anything rounded or passed over.
    pub notes: Vec<String>,
    /// What the file left open. For trips, see also [`TripRows::doubt`].
    pub doubts: Vec<Doubt>,
}

/// The two kinds of file.
#[allow(missing_docs)]
pub enum Contents {
    Edges(Edges),
    Trips(Trips),
}

/// A list of weighted edges, each once.
#[non_exhaustive]
pub struct Edges {
    /// The count of vertices.
    pub vertices: usize,
    /// Two ends, counted from 0, and a weight.
    pub edges: Vec<(u32, u32, u64)>,
    /// A weight of 1 stands for 10^−`decimals` of the file's unit.
    pub decimals: u32,
    /// The file's own id for each vertex, unless those are 1, 2, 3 and so on.
    pub ids: Option<Vec<String>>,
    /// [`crate::Options::cap`], on the scale of the weights.
    pub cap: Option<u64>,
}

/// Trips in order of pickup time.
#[non_exhaustive]
pub struct Trips {
    /// Whether places are x and y in metres, rather than longitude and latitude.
    pub planar: bool,
    /// Where each starts and ends.
    pub ends: Vec<[[f64; 2]; 2]>,
    /// Each pickup time, since the first.
    pub times: Vec<Duration>,
    /// The rows that they came from.
    pub rows: TripRows,
}

/// What became of the rows of a trip file.
#[non_exhaustive]
pub struct TripRows {
    /// The line of each trip, or its row in a Parquet file.
    pub lines: Vec<usize>,
    /// How many rows were skipped, for each reason.
    pub skipped: Vec<(&'static str, usize)>,
    /// How many rows have the time and both places of an earlier one, whether or not they were skipped.
    pub repeats: usize,
    /// Whether the times have a known unit, as a deadline in clock time needs.
    pub has_clock: bool,
    /// The step to which most times are rounded, if it is a second or more, and the share of them that are.
    pub grain: Option<(Duration, f64)>,
}

impl TripRows {
    /// Whether the times are too coarse to show who came within this wait.
    pub fn doubt(&self, wait: Duration) -> Option<Doubt> {
        let (step, share) = self.grain.filter(|(step, _)| wait < 2 * *step)?;
        let [step, enough] = [step, 2 * step].map(|time| humantime::format_duration(time).to_string());
        Some(DoubtKind::RoundedTimes.of(
            format!("{:.0}% of the pickup times are rounded to {step}, which is too coarse for a wait under {enough}", (100.0 * share).floor()),
            format!("Riders may be paired who came up to {step} further apart. Give --wait {enough} or more, or count arrivals with --d"),
        ))
    }
}
