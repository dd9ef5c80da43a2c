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
//! What a file marks or shows is detected. What it leaves open is an error or a [`Doubt`], and either names the option
//! to settle it, spelled as the flag of `coverprove simulate`.
//!
//! `source` and `text` turn a file into a stream of text, and `format` cuts that into rows. `guess`
//! decides from the first rows which column is which, and is the only part that guesses. `cell` parses
//! one value, and the other modules gather the rows into edges or trips.

mod archive;
mod cell;
mod doubt;
mod edge_list;
mod edges;
mod error;
mod format;
mod guard;
mod guess;
pub mod limits;
mod options;
mod records;
mod source;
mod store;
mod surface;
mod system;
mod table;
mod text;
mod trips;
mod vertices;
mod zones;

pub use doubt::{Doubt, DoubtKind};
pub use error::Error;
#[doc(hidden)]
pub use guard::is_guarded;
pub use options::{DateOrder, Ids, Merge, Moved, Options};
pub use records::{Contents, Edges, Records, TripRows, Trips};

use error::{few, quoted, require};
use format::delimited::Delimited;
use format::joined::{Joined, in_part};
use format::parquet::Parquet;
use guess::names::Role;
use guess::wishes::Wishes;
use itertools::Itertools;
use source::Source;
use std::io::Read;
use std::path::Path;
use store::{Room, Store, unreadable};
use table::Table;
use zones::ZoneFile;

/// Reads a file, as trips or as an edge list according to its header, without holding it in memory.
pub fn open(path: &Path, options: &Options) -> Result<Records, Error> {
    read(Store::open(path, Room::of(options))?, options).map_err(Error::brief)
}

/// Reads a pipe as [`open`] does. A long one goes through a temporary file.
pub fn from_reader(reader: impl Read, options: &Options) -> Result<Records, Error> {
    read(Store::spool(reader, Room::of(options)).map_err(unreadable)?, options).map_err(Error::brief)
}

fn read(store: Store, options: &Options) -> Result<Records, Error> {
    let is_length = |metres: f64| metres.is_finite() && metres > 0.0;
    require!(options.unit.is_none_or(is_length), "--unit must be a length above 0");
    let zone_flags = options.zone_columns.is_some() || options.zone_member.is_some() || options.moved.is_some();
    require!(options.zones.is_some() || !zone_flags, "--zone-columns, --zone-member and --moved need --zones");
    let parts = Source::parts(store, options)?;
    require!(!text::is_json(&parts[0])?, "the file is JSON, which is read only as --zones: save it as CSV");
    let mut records = match format::declared(&parts[0], options)? {
        Some(list) if parts.len() == 1 => edges::read(&*list, options)?,
        Some(_) => return Err(Error::Invalid("only tables can be joined: choose one file with --member NAME".into())),
        None => read_table(&parts, options)?,
    };
    let members = parts.iter().filter_map(|part| part.member.as_deref()).collect_vec();
    let listed = few(members.iter().map(|name| quoted(name)));
    match members.len() {
        0 => {}
        1 => records.notes.insert(0, format!("From the archive: {listed}.")),
        count => {
            records.notes.insert(0, format!("From the archive, {count} files: {listed}. Lines count within each."))
        }
    }
    Ok(records)
}

fn table(source: &Source, wishes: &Wishes, options: &Options) -> Result<Box<dyn Table>, Error> {
    Ok(match source.is_parquet()? {
        true => Box::new(Parquet::open(source)?),
        false => Box::new(Delimited::new(source, guess::layout::find(source, wishes, options)?, options)?),
    })
}

fn read_table(parts: &[Source], options: &Options) -> Result<Records, Error> {
    let wishes = guess::wishes::parse(options)?;
    let named = |part: &Source| {
        let name = part.member.clone().unwrap_or_default();
        let table = table(part, &wishes, options).map_err(in_part(&name))?;
        Ok((name, table))
    };
    let table = match parts {
        [whole] => table(whole, &wishes, options)?,
        _ => Box::new(Joined::new(parts.iter().map(named).collect::<Result<_, Error>>()?)),
    };
    let zones = options.zones.as_deref().map(|path| ZoneFile::open(path, table.head(), options)).transpose()?;
    let (columns, id) = guess::columns::choose(table.head(), &wishes, zones.as_ref(), options)
        .map_err(|error| table.head().blame(error))?;
    let zones = zones.zip(id).map(|(file, id)| file.zones(id)).transpose()?;
    let mut records = match columns.contains_key(&Role::U) {
        true => edges::read(&format::columns::InColumns { table: &*table, columns: &columns }, options)?,
        false => trips::read(&*table, &columns, &wishes, zones, options)?,
    };
    records.notes.splice(0..0, table.head().notes(&columns));
    Ok(records)
}
