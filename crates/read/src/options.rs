//! What the caller says of a file.

use std::path::PathBuf;
use std::time::Duration;

/// Settings for what a file does not show. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Columns by header name or by number from 1. Either `u,v,weight` or
    /// `time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat` in that order, or any `role=column` pairs.
    pub columns: Option<String>,
    /// The decimal mark of weights and of planar coordinates, `.` or `,`.
    pub decimal: Option<char>,
    /// The order of the fields in a date.
    pub date_order: Option<DateOrder>,
    /// The length of 1, if pickup times are plain numbers.
    pub time_unit: Option<Duration>,
    /// The count of vertices of an edge list, if more than its largest id.
    pub vertices: Option<usize>,
    /// Whether the first row is a header or a size line, rather than data.
    pub header: Option<bool>,
    /// What the ids of an edge list mean.
    pub ids: Option<Ids>,
    /// Skip and count the rows that do not fit the columns, rather than refuse the file.
    pub skip_bad_rows: bool,
    /// The file to read in a zip archive that has several. With a `*`, all that fit are read as one.
    pub member: Option<String>,
    /// For times with no date: an earlier time of day than this belongs to the next day.
    pub day_starts: Option<Duration>,
    /// The places that zone ids stand for: a table, GeoJSON, or a shapefile.
    pub zones: Option<PathBuf>,
    /// Whether coordinates are x and y in metres, rather than degrees.
    pub planar: bool,
    /// Longer trips than this many metres are skipped. The default is 500 km.
    pub max_trip: Option<f64>,
    /// Allow only routes on which no rider's way is longer than alone by more than this share.
    /// The reader only refuses it for an edge list, and leaves the rest to whoever pools the trips.
    pub max_detour: Option<f64>,
    /// The columns of `zones`: `id,lon,lat`, `id,shape`, or `role=column` pairs of those.
    pub zone_columns: Option<String>,
    /// The file to read, if `zones` is a zip archive that has several.
    pub zone_member: Option<String>,
    /// The metres in one unit of x and y, for the trips or the zones. It implies `planar`.
    pub unit: Option<f64>,
    /// Take only the trips from this date, or date and time, on.
    pub from: Option<String>,
    /// Take only the trips before this one.
    pub until: Option<String>,
    /// Skip and count a trip with the time and both places of an earlier row.
    pub skip_repeats: bool,
    /// Skip and count the edges from a vertex to itself, rather than refuse the file.
    pub skip_loops: bool,
    /// How to join the weights of an edge that is listed more than once, in either direction.
    pub merge: Option<Merge>,
    /// Whether to keep only the pairs that are listed both ways.
    pub mutual: Option<bool>,
    /// Skip and count the edges of negative weight, rather than refuse the file.
    pub skip_negative: bool,
    /// Where an id of `zones` stands that has several points.
    pub moved: Option<Moved>,
    /// A number, with a decimal point, that no edge may pass in weight.
    pub cap: Option<String>,
}

impl Options {
    pub(crate) fn is_planar(&self) -> bool {
        self.planar || self.unit.is_some()
    }

    pub(crate) fn has_window(&self) -> bool {
        self.from.is_some() || self.until.is_some()
    }
}

/// What an edge with several weights is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Merge {
    Max,
    Min,
    Sum,
}

/// Which of an id's several points to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Moved {
    First,
    Last,
    Middle,
}

/// How to read a date such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum DateOrder {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

/// How the ids of an edge list give the order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ids {
    /// They are positions, counted from 0.
    FromZero,
    /// They are positions, counted from 1.
    FromOne,
    /// They are names, which arrive in the order of their first mention.
    Names,
    /// The same, but each column names its own vertices.
    Sides,
}
