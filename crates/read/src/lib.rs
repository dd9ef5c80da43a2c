//! Edge lists and trip records, as cities, people and spreadsheets save them.
//!
//! ```
//! use coverprove_read::{Contents, Options, from_reader};
//!
//! let records = from_reader(&b"source;target;value\n1;2;3,5\n"[..], &Options::default())?;
//! let Contents::Edges(list) = records.contents else { unreachable!() };
//! assert_eq!((list.edges, list.decimals), (vec![(0, 1, 35)], 1));
//! # Ok::<(), coverprove_read::Error>(())
//! ```
//!
//! What a file marks or shows is detected. What it leaves open is an error that names the option
//! to settle it, spelled as the flag of `coverprove simulate`.
//!
//! `source` and `text` turn a file into a stream of text, and `format` cuts that into rows. `guess`
//! decides from the first rows which column is which, and is the only part that guesses. `cell` parses
//! one value, and the other modules gather the rows into edges or trips.

mod cell;
mod edge_list;
mod edges;
mod error;
mod format;
mod guess;
pub mod limits;
mod options;
mod records;
mod source;
mod surface;
mod table;
mod text;
mod times;
mod trips;
mod vertices;
mod zones;

pub use error::Error;
#[doc(hidden)]
pub use format::parquet::is_guarded;
pub use options::{DateOrder, Ids, Options};
pub use records::{Contents, Edges, Records, TripRows, Trips};

use guess::names::Role;
use source::Source;
use std::io::Read;
use std::path::Path;
use table::Table;

/// Reads a file, as trips or as an edge list according to its header, without holding it in memory.
pub fn open(path: &Path, options: &Options) -> Result<Records, Error> {
    read(Source::open(path, options.member.as_deref())?, options)
}

/// Reads a pipe as [`open`] does. A long one goes through a temporary file.
pub fn from_reader(reader: impl Read, options: &Options) -> Result<Records, Error> {
    read(Source::from_reader(reader, options.member.as_deref())?, options)
}

fn read(source: Source, options: &Options) -> Result<Records, Error> {
    let mut records = match format::declared(&source, options)? {
        Some(list) => edges::read(&*list, options)?,
        None => read_table(&source, options)?,
    };
    records.notes.splice(0..0, source.note);
    Ok(records)
}

fn read_table(source: &Source, options: &Options) -> Result<Records, Error> {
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
    let mut records = match columns.contains_key(&Role::Weight) {
        true => edges::read(&format::columns::InColumns { table: &*table, columns: &columns }, options)?,
        false => trips::read(&*table, &columns, wishes.names(Role::Date), zones.as_ref(), options)?,
    };
    records.notes.splice(0..0, table.head().notes(&columns));
    Ok(records)
}
