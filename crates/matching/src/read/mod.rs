//! Edge lists and trip records, as cities, people and spreadsheets save them.
//!
//! What a file marks or shows is detected. What it leaves open is an error that names the option
//! to settle it, spelled as the flag of `coverprove simulate`.
//!
//! `source` and `text` turn a file into a stream of text, and `format` cuts that into rows. `guess`
//! decides from the first rows which column is which, and is the only part that guesses. `cell` parses
//! one value, and the other modules gather the rows into an instance.

mod cell;
mod edges;
mod format;
mod guess;
mod source;
mod table;
mod text;
mod times;
mod trips;
mod vertices;
mod zones;

use crate::error::require;
use crate::{Error, Instance};
#[doc(hidden)]
pub use format::parquet::is_guarded;
use guess::names::Role;
use source::Source;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;
use table::Table;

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
    /// The file to read in a zip archive that has several.
    pub member: Option<String>,
    /// For times with no date: an earlier time of day than this belongs to the next day.
    pub day_starts: Option<Duration>,
    /// A table of the places that zone ids stand for.
    pub zones: Option<PathBuf>,
    /// Whether coordinates are x and y in metres, rather than degrees.
    pub planar: bool,
    /// Longer trips than this many metres are skipped. The default is 500 km.
    pub max_trip: Option<f64>,
    /// Allow only routes on which no rider's way is longer than alone by more than this share.
    pub max_detour: Option<f64>,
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
}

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
}

/// What became of the rows of a trip file.
#[non_exhaustive]
pub struct TripRows {
    /// The line of each agent, or its row in a Parquet file.
    pub lines: Vec<usize>,
    /// How many rows were skipped, for each reason.
    pub skipped: Vec<(&'static str, usize)>,
    /// Whether the times have a known unit, as [`crate::Departures::Clock`] needs.
    pub has_clock: bool,
    /// The step to which most times are rounded, if it is a second or more, and the share of them that are.
    pub grain: Option<(Duration, f64)>,
}

/// Reads the contents of a file, as trips or as an edge list according to its header.
pub fn parse(bytes: &[u8], options: &Options) -> Result<Input, Error> {
    from_reader(bytes, options)
}

/// Reads a file as [`parse`] does, without holding it in memory.
pub fn open(path: &Path, options: &Options) -> Result<Input, Error> {
    read(Source::open(path, options.member.as_deref())?, options)
}

/// Reads a pipe as [`parse`] does. A long one goes through a temporary file.
pub fn from_reader(reader: impl Read, options: &Options) -> Result<Input, Error> {
    read(Source::from_reader(reader, options.member.as_deref())?, options)
}

fn read(source: Source, options: &Options) -> Result<Input, Error> {
    let mut input = match format::declared(&source, options)? {
        Some(list) => edges::read(&*list, options)?,
        None => read_table(&source, options)?,
    };
    input.notes.splice(0..0, source.note);
    Ok(input)
}

fn read_table(source: &Source, options: &Options) -> Result<Input, Error> {
    let zones = options.zones.as_deref().map(|path| zones::read(path, options)).transpose()?;
    let wishes = guess::wishes::parse(options)?;
    let table: Box<dyn Table> = match source.is_parquet()? {
        true => Box::new(format::parquet::Parquet::open(source)?),
        false => Box::new(format::delimited::Delimited::new(
            source,
            guess::layout::find(source, &wishes, options)?,
            options,
        )?),
    };
    let columns = guess::columns::choose(table.head(), &wishes, zones.as_ref(), options)?;
    let mut input = match columns.contains_key(&Role::Weight) {
        true => edges::read(&format::columns::InColumns { table: &*table, columns: &columns }, options)?,
        false => trips::read(&*table, &columns, wishes.names(Role::Date), zones.as_ref(), options)?,
    };
    input.notes.splice(0..0, table.head().notes(&columns));
    Ok(input)
}

/// The start of a cell, quoted for a message.
fn quoted(cell: &str) -> String {
    format!("{:?}", cell.chars().take(60).collect::<String>())
}

/// Refuses an option that would otherwise be ignored.
fn unused(given: bool, flags: &str, holds: &str) -> Result<(), Error> {
    require!(!given, "{flags} cannot apply here: this file holds {holds}");
    Ok(())
}
