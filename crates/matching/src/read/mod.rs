//! Edge lists and trip records, as people and spreadsheets save them.
//!
//! What a file marks or shows is detected. What it leaves open is an error that names the option
//! to settle it, spelled as the flag of `coverprove simulate`.

mod columns;
mod edges;
mod layout;
mod names;
mod number;
mod rows;
mod text;
mod time;
mod trips;

use crate::{Error, Instance};

/// Settings for what a file does not show. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Columns by header name or by number from 1. Either `u,v,weight` or
    /// `time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat` in that order, or any `role=column` pairs.
    pub columns: Option<String>,
    /// The decimal mark of weights, `.` or `,`.
    pub decimal: Option<char>,
    /// The order of the fields in a date.
    pub date_order: Option<DateOrder>,
    /// The length of 1, if pickup times are plain numbers.
    pub time_unit: Option<std::time::Duration>,
    /// The count of vertices of an edge list, if more than its largest id.
    pub vertices: Option<usize>,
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

/// What a file held.
#[non_exhaustive]
pub struct Input {
    /// The agents and their values. Agent 0 has id 1 in an edge list, or is the earliest trip.
    pub instance: Instance,
    /// A weight of 1 stands for 10^−`decimals` of the file's unit.
    pub decimals: u32,
    /// Set if the file held trips.
    pub trips: Option<TripRows>,
    /// How the file was read, in sentences: the columns used, and anything rounded or passed over.
    pub notes: Vec<String>,
}

/// What became of the rows of a trip file.
#[non_exhaustive]
pub struct TripRows {
    /// The line of each agent.
    pub lines: Vec<usize>,
    /// How many rows were skipped, for each reason.
    pub skipped: Vec<(&'static str, usize)>,
    /// Whether the times have a known unit, as [`crate::Departures::Clock`] needs.
    pub has_clock: bool,
}

/// Reads the contents of a file, as trips or as an edge list according to its header.
pub fn parse(bytes: &[u8], options: &Options) -> Result<Input, Error> {
    let text = text::decode(bytes)?;
    let layout = layout::find(&text, options.columns.as_deref())?;
    let mut input = if layout.is_trips() { trips::read(&layout, options) } else { edges::read(&layout, options) }?;
    input.notes.splice(0..0, layout.notes);
    Ok(input)
}

/// The start of a cell, quoted for a message.
fn quoted(cell: &str) -> String {
    format!("{:?}", cell.chars().take(60).collect::<String>())
}
