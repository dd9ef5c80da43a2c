//! A zone file as a table, whichever format it has.

use super::columns::{NEEDS, is_place};
use super::geojson::GeoJson;
use super::shapefile::Shapefile;
use crate::archive::Archive;
use crate::cell::{is_numeric, place};
use crate::error::require;
use crate::format::delimited::Delimited;
use crate::format::parquet::Parquet;
use crate::guess::layout::tops;
use crate::guess::start::Layout;
use crate::source::Source;
use crate::store::{Room, Store};
use crate::table::{Row, Table};
use crate::text::is_json;
use crate::{Error, Options};
use itertools::Itertools;
use std::path::Path;

/// How every `.shp` file starts.
const SHAPEFILE: &[u8] = b"\0\0\x27\x0a";

pub(super) struct Opened {
    pub table: Box<dyn Table>,
    /// The column of shapes, if the format has one of its own.
    pub shapes: Option<usize>,
}

pub(super) fn open(path: &Path, options: &Options) -> Result<Opened, Error> {
    let (mut store, wish) = (Store::open(path, Room::USUAL)?, options.zone_member.as_deref());
    if let Some(mut archive) = Archive::of(&store)? {
        let (shapefiles, others): (Vec<_>, Vec<_>) =
            archive.data().into_iter().partition(|name| name.to_lowercase().ends_with(".shp"));
        let among = if shapefiles.is_empty() { others } else { shapefiles };
        let chosen = archive.choose(&among, wish, "Choose one with --zone-member")?;
        require!(chosen.len() == 1, "--zone-member must name one file, and {} fit it", chosen.len());
        store = archive.read(&chosen[0], Room::USUAL)?;
        if store.starts_with(SHAPEFILE) {
            let beside = |ending: &str| archive.beside(&chosen[0], ending).map(|name| archive.read(&name, Room::USUAL));
            return Shapefile::open(store, beside).map(Opened::of_features);
        }
    } else {
        require!(wish.is_none(), "--zone-member is for zip archives, and this file is not one");
        if store.starts_with(SHAPEFILE) {
            let beside = |ending: &str| {
                let mut paths =
                    [ending.into(), ending.to_uppercase()].into_iter().map(|ending| path.with_extension(ending));
                paths.find(|path| path.exists()).map(|path| Store::open(&path, Room::USUAL))
            };
            return Shapefile::open(store, beside).map(Opened::of_features);
        }
    }
    let source = Source::new(store, None, Room::USUAL)?;
    if source.is_parquet()? {
        Ok(Opened { table: Box::new(Parquet::open(&source)?), shapes: None })
    } else if is_json(&source)? {
        Ok(Opened::of_features(GeoJson::open(source)?))
    } else {
        Ok(Opened { table: Box::new(Delimited::new(&source, layout(&source)?, options)?), shapes: None })
    }
}

impl Opened {
    fn of_features(table: impl Table + 'static) -> Self {
        Self { shapes: Some(table.head().names.len() - 1), table: Box::new(table) }
    }
}

/// The data starts at the first row with a place in it, under any row of as many cells.
fn layout(source: &Source) -> Result<Layout, Error> {
    let has_place = |row: &Row| {
        row.len() > 1 && row.cells().any(is_place)
            || row.len() > 2 && row.cells().filter(|cell| place::degrees(cell).is_some()).count() > 1
    };
    let found = tops(source)?.into_iter().filter_map(|(delimiter, top)| {
        let first = top.iter().position(has_place)?;
        let header = (0..first).find(|&above| {
            top[above].len() >= top[first].width() && !top[above].cells().any(is_numeric) && top[above].width() > 1
        });
        Some(header.map_or_else(|| Layout::from(&top, first, delimiter), |above| Layout::under(&top, above, delimiter)))
    });
    // Decimal commas can make three cells of a row that has a header under another delimiter.
    found.find_or_first(|layout| !layout.head.names.is_empty()).ok_or_else(|| Error::Invalid(NEEDS.into()))
}
