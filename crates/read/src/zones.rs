//! The table behind `--zones`: the place that each id stands for.

use crate::cell::number::Decimal;
use crate::cell::{is_missing, is_numeric, place};
use crate::error::{quoted, require};
use crate::format::delimited::Delimited;
use crate::format::parquet::Parquet;
use crate::guess::choice::best;
use crate::guess::layout::{Layout, tops};
use crate::guess::mark;
use crate::guess::names::{LATITUDE, LONGITUDE, Name, Role, X, Y};
use crate::source::Source;
use crate::table::{Head, Row, Table};
use crate::{Error, Options};
use itertools::Itertools;
use std::collections::HashMap;
use std::path::Path;

const NEEDS: &str = "it needs the columns id, longitude and latitude (x and y with --planar), or id and a POINT";

pub(crate) struct Zones(HashMap<String, [f64; 2]>);

/// 12, 012 and 12.0 are one zone.
fn key(id: &str) -> String {
    let whole = Decimal::parse(id, '.')
        .filter(|number| number.decimals() == 0 && !number.cut && !number.negative && !id.contains([',', ' ']));
    whole.and_then(|number| number.scaled(0)).map_or(id.into(), |number| number.to_string())
}

impl Zones {
    pub fn get(&self, id: &str) -> Option<[f64; 2]> {
        self.0.get(id).or_else(|| self.0.get(&key(id))).copied()
    }
}

pub(crate) fn read(path: &Path, options: &Options) -> Result<Zones, Error> {
    let read = || {
        let source = Source::open(path, None)?;
        match source.is_parquet()? {
            true => gather(&Parquet::open(&source)?, options),
            false => gather(&Delimited::new(&source, layout(&source)?, options)?, options),
        }
    };
    read().map_err(|error| Error::Invalid(format!("--zones {}: {error}", path.display())))
}

/// The data starts at the first row with a place in it, under any row of as many cells.
fn layout(source: &Source) -> Result<Layout, Error> {
    let has_place = |row: &Row| {
        row.len() > 1 && row.cells().any(|cell| place::point(cell).is_some())
            || row.len() > 2 && row.cells().filter(|cell| place::degrees(cell).is_some()).count() > 1
    };
    let mut found = tops(source)?.into_iter().filter_map(|(delimiter, top)| {
        let first = top.iter().position(has_place)?;
        let header = (0..first).find(|&above| {
            top[above].len() >= top[first].width() && !top[above].cells().any(is_numeric) && top[above].width() > 1
        });
        Some((
            header.is_none(),
            header.map_or_else(|| Layout::from(&top, first, delimiter), |above| Layout::under(&top, above, delimiter)),
        ))
    });
    let first = found.next().ok_or_else(|| Error::Invalid(NEEDS.into()))?;
    // Decimal commas can make three cells of a row that has a header under another delimiter.
    Ok(if first.0 { found.find(|(bare, _)| !bare).unwrap_or(first).1 } else { first.1 })
}

/// The id's column, and then those of the place.
fn columns(head: &Head, planar: bool) -> Result<Vec<usize>, Error> {
    let width = head.sample.first().map_or(0, Row::width).max(head.names.len());
    let points =
        (0..width).filter(|&column| head.values(column).any(|cell| place::point(cell).is_some())).collect_vec();
    if head.names.is_empty() {
        require!(width == 3 && points.is_empty() || width == 2 && points == [1], "{NEEDS}");
        return Ok((0..width).collect());
    }
    let names = head.names.iter().map(|name| Name::new(name)).collect_vec();
    let axis = |degrees: &[&str], metres: &[&str]| {
        let order = if planar { [metres, degrees] } else { [degrees, metres] };
        order
            .into_iter()
            .map(|axis| names.iter().positions(|name| name.is_on(axis)).collect_vec())
            .find(|found| !found.is_empty())
    };
    let place = match (axis(LONGITUDE, X).as_deref(), axis(LATITUDE, Y).as_deref(), &points[..]) {
        (Some(&[across]), Some(&[up]), _) if across != up => vec![across, up],
        (None, None, &[point]) => vec![point],
        _ => return Err(Error::Invalid(NEEDS.into())),
    };
    let rank = |column: usize| {
        let (name, numbered) = (&names[column], head.names[column].to_lowercase().ends_with("id"));
        let of_place = name.is(&["", "location", "zone", "node", "station", "stop", "area", "osm", "taz"])
            && !head.names[column].is_empty();
        [of_place && numbered, of_place, numbered, width == place.len() + 1].iter().position(|&fits| fits)
    };
    let candidates =
        (0..names.len()).filter(|column| !place.contains(column)).filter_map(|column| Some((rank(column)?, column)));
    let id = best(head, Role::Pickup, &candidates.collect_vec()).ok().flatten();
    Ok([
        vec![id.ok_or_else(|| {
            Error::Invalid(format!("it is unclear which column is the id, so call that one id: {NEEDS}"))
        })?],
        place,
    ]
    .concat())
}

fn gather(table: &dyn Table, options: &Options) -> Result<Zones, Error> {
    let (head, mut zones) = (table.head(), HashMap::new());
    let used = columns(head, options.planar)?;
    let mark = mark::of_coordinates(head, if used.len() == 3 { &used[1..] } else { &[] }, options)?;
    table.each_row(&used, &mut |row| {
        let number = |column: usize| {
            if options.planar { place::metres(row.cell(column), mark) } else { place::degrees(row.cell(column)) }
        };
        // A zone with no place, such as "unknown", is as good as absent.
        if row.commented || used.iter().any(|&column| is_missing(row.cell(column))) {
            return Ok(true);
        }
        let place = match used[1..] {
            [across, up] => number(across).zip(number(up)).map(<[f64; 2]>::from),
            _ => place::point(row.cell(used[1])),
        };
        let id = row.cell(used[0]);
        let place = place.ok_or_else(|| row.error(format!("the place of zone {} cannot be read", quoted(id))))?;
        if *zones.entry(key(id)).or_insert(place) != place {
            return Err(row.error(format!("zone {} has another place above", quoted(id))));
        }
        Ok(true)
    })?;
    Ok(Zones(zones))
}
