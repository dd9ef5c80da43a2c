//! A zone file as a table, whichever format it has.

use super::columns::{NEEDS, is_place};
use super::features;
use super::projection::System;
use crate::archive::Archive;
use crate::cell::{is_numeric, place, shape};
use crate::error::require;
use crate::format::delimited::Delimited;
use crate::format::parquet::Parquet;
use crate::guess::layout::tops;
use crate::guess::start::Layout;
use crate::source::Source;
use crate::store::{Room, Store};
use crate::table::{Row, Table};
use crate::{Error, Options};
use itertools::Itertools;
use std::path::Path;

/// How every `.shp` file starts.
const SHAPEFILE: &[u8] = b"\0\0\x27\x0a";

pub(super) struct Opened {
    pub table: Box<dyn Table>,
    /// The column of shapes, if the format has one of its own.
    pub shapes: Option<usize>,
    /// The text of a shapefile's `.prj`.
    projection: Option<String>,
    /// What any other format calls its coordinate system.
    label: Option<String>,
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
            return shapefile(&store, beside);
        }
    } else {
        require!(wish.is_none(), "--zone-member is for zip archives, and this file is not one");
        if store.starts_with(SHAPEFILE) {
            return shapefile(&store, |ending| {
                let mut paths =
                    [ending.into(), ending.to_uppercase()].into_iter().map(|ending| path.with_extension(ending));
                paths.find(|path| path.exists()).map(|path| Store::open(&path, Room::USUAL))
            });
        }
    }
    let source = Source::new(store, None, Room::USUAL)?;
    let (table, shapes, label): (Box<dyn Table>, _, _) = if source.is_parquet()? {
        let parquet = Parquet::open(&source)?;
        let label = parquet.coordinate_system();
        (Box::new(parquet), None, label)
    } else if features::is_json(&source)? {
        let (features, label) = features::geojson(&source)?;
        let shapes = features.shapes();
        (Box::new(features), Some(shapes), label)
    } else {
        (Box::new(Delimited::new(&source, layout(&source)?, options)?), None, None)
    };
    Ok(Opened { table, shapes, projection: None, label })
}

/// `beside` finds the file with the same stem and another ending.
fn shapefile(shp: &Store, mut beside: impl FnMut(&str) -> Option<Result<Store, Error>>) -> Result<Opened, Error> {
    let dbf =
        beside("dbf").ok_or(Error::Invalid("the shapefile has no .dbf beside it, which holds the ids".into()))??;
    let projection = beside("prj").map(|store| store?.bytes()).transpose()?;
    let features = features::shapefile(shp.bytes()?, dbf.bytes()?)?;
    let projection = projection.map(|bytes| String::from_utf8_lossy(&bytes).into());
    Ok(Opened { shapes: Some(features.shapes()), table: Box::new(features), projection, label: None })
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

impl Opened {
    /// What the coordinates mean, if they come from this column of `shapes` or else from two of numbers, and a note on it.
    pub fn system(&self, shapes: Option<usize>, options: &Options) -> Result<(System, Vec<String>), Error> {
        if let Some(text) = self.projection.as_deref().filter(|_| shapes == self.shapes) {
            let (system, name) = System::projected(text)?;
            let unneeded = if options.is_planar() { " --planar and --unit play no part." } else { "" };
            return Ok((system, vec![format!("The zones' coordinates are in {name}, as the .prj says.{unneeded}")]));
        }
        let srid = shapes.and_then(|column| shape::without_srid(self.table.head().values(column).next()?).0);
        let system = System::plain(shapes.and(self.label.as_deref().or(srid)), options)?;
        let note = system.unit().map(|metres| format!("One unit of the zones' coordinates is taken as {metres:.7} m."));
        Ok((system, Vec::from_iter(note)))
    }
}
