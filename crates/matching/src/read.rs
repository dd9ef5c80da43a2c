//! Instances from files. The reading itself is that of `coverprove-read`.
//!
//! What a file marks or shows is detected. What it leaves open is an error or a [`Doubt`], and either names the option
//! to settle it, spelled as the flag of `coverprove simulate`.

use crate::pooling::trips::{Geometry, Trips};
use crate::{Error, Graph, Instance, Pair, limits};
#[doc(hidden)]
pub use coverprove_read::is_guarded;
use coverprove_read::{self as files, Contents, Records};
pub use coverprove_read::{DateOrder, Doubt, DoubtKind, Ids, Merge, Moved, Options, TripRows};
use std::io::Read;
use std::path::Path;

const _: () = assert!(
    files::limits::VERTICES == limits::VERTICES
        && files::limits::EDGES == limits::EDGES
        && files::limits::WEIGHT == limits::WEIGHT
        && files::limits::FILE_BYTES == limits::FILE_BYTES
);

/// What a file held.
#[non_exhaustive]
pub struct Input {
    /// The agents and their values. Agent 0 is the first to arrive.
    pub instance: Instance,
    /// A weight of 1 stands for 10^−`decimals` of the file's unit.
    pub decimals: u32,
    /// Set if the file held trips.
    pub trips: Option<TripRows>,
    /// The file's own id for each agent of an edge list, unless those are 1, 2, 3 and so on.
    pub ids: Option<Vec<String>>,
    /// How many rows [`Options::skip_bad_rows`] skipped.
    pub bad_rows: usize,
    /// How the file was read, in sentences: the columns used, and anything rounded or passed over.
    pub notes: Vec<String>,
    /// What the file left open. For trips, see also [`TripRows::doubt`].
    pub doubts: Vec<Doubt>,
}

/// Reads the contents of a file, as trips or as an edge list according to its header.
pub fn parse(bytes: &[u8], options: &Options) -> Result<Input, Error> {
    from_reader(bytes, options)
}

/// Reads a file as [`parse`] does, without holding it in memory.
pub fn open(path: &Path, options: &Options) -> Result<Input, Error> {
    input(files::open(path, options), options)
}

/// Reads a pipe as [`parse`] does. A long one goes through a temporary file.
pub fn from_reader(reader: impl Read, options: &Options) -> Result<Input, Error> {
    input(files::from_reader(reader, options), options)
}

fn input(read: Result<Records, files::Error>, options: &Options) -> Result<Input, Error> {
    let Records { contents, bad_rows, notes, doubts, .. } = read.map_err(|error| match error {
        files::Error::Limit { what, value, limit } => Error::Limit { what, value, limit },
        files::Error::Line { line, problem } => Error::Line { line, problem },
        other => Error::Invalid(other.to_string()),
    })?;
    Ok(match contents {
        Contents::Edges(files::Edges { vertices, edges, decimals, ids, cap, .. }) => {
            let pairs = edges.into_iter().map(|(u, v, weight)| Pair { u: u as usize, v: v as usize, weight });
            let instance = cap.into_iter().try_fold(Graph::new(vertices, pairs)?.into(), Instance::with_cap)?;
            Input { instance, decimals, trips: None, ids, bad_rows, notes, doubts }
        }
        Contents::Trips(files::Trips { planar, ends, times, rows, .. }) => {
            let geometry = if planar { Geometry::Plane } else { Geometry::Sphere };
            let trips = Trips::new(geometry, ends.into_iter(), options.max_detour)?;
            let instance = Instance::pooling(trips, times, rows.has_clock)?;
            Input { instance, decimals: 0, trips: Some(rows), ids: None, bad_rows, notes, doubts }
        }
    })
}
