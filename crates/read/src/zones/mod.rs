//! The file behind `--zones`: the place that each id stands for.

mod columns;
mod features;
mod open;
mod projection;

use crate::cell::number::Decimal;
use crate::cell::{is_missing, place, shape};
use crate::error::{quoted, require};
use crate::guess::mark;
use crate::surface::Surface;
use crate::table::{Head, Row};
use crate::{Error, Options, limits};
use columns::ZoneColumns;
use geo::{BoundingRect, Centroid, Geometry, GeometryCollection, Point};
use itertools::Itertools;
use open::Opened;
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// A zone file whose column of ids is still to be chosen.
pub(crate) struct ZoneFile<'a> {
    path: &'a Path,
    options: &'a Options,
    opened: Opened,
    columns: ZoneColumns,
    /// For each column that could hold the ids, those in the first trips that it has.
    known: Vec<(usize, HashSet<String>)>,
}

pub(crate) struct Zones {
    places: HashMap<String, [f64; 2]>,
    pub surface: Surface,
    pub notes: Vec<String>,
}

/// 12, 012 and 12.0 are one zone.
fn key(id: &str) -> String {
    let whole = Decimal::parse(id, '.').filter(|_| !id.contains([',', ' '])).and_then(Decimal::as_whole);
    whole.map_or(id.into(), |number| number.to_string())
}

fn in_file(path: &Path) -> impl Fn(Error) -> Error {
    move |error| Error::Invalid(format!("--zones {}: {error}", path.display()))
}

impl Zones {
    pub fn get(&self, id: &str) -> Option<[f64; 2]> {
        self.places.get(id).or_else(|| self.places.get(&key(id))).copied()
    }
}

impl<'a> ZoneFile<'a> {
    pub fn open(path: &'a Path, trips: &Head, options: &'a Options) -> Result<Self, Error> {
        let read = || {
            let opened = open::open(path, options)?;
            let columns = columns::choose(opened.table.head(), opened.shapes, options)?;
            let wanted: HashSet<String> = trips.sample.iter().flat_map(Row::cells).map(key).collect();
            let mut known = columns.possible_ids.iter().map(|&column| (column, HashSet::new())).collect_vec();
            opened.table.each_row(&[&columns.possible_ids[..], &columns.place].concat(), &mut |row| {
                for (column, keys) in &mut known {
                    keys.extend(wanted.get(&key(row.cell(*column))).cloned());
                }
                Ok(true)
            })?;
            Ok(Self { path, options, opened, columns, known })
        };
        read().map_err(in_file(path))
    }

    /// How many of `ids` each column has.
    fn counts<'c>(&self, ids: impl Iterator<Item = &'c str>) -> Vec<(usize, usize)> {
        let ids = ids.map(key).collect_vec();
        self.known.iter().map(|(column, keys)| (*column, ids.iter().filter(|id| keys.contains(*id)).count())).collect()
    }

    /// How many of `ids` are in the column that is named as the id, and how many in the one that has the most.
    pub fn knows<'c>(&self, ids: impl Iterator<Item = &'c str>) -> (usize, usize) {
        let counts = self.counts(ids);
        let named = counts.iter().find(|(column, _)| Some(*column) == self.columns.named_id);
        (named.map_or(0, |&(_, count)| count), counts.iter().map(|&(_, count)| count).fold(0, usize::max))
    }

    /// The column that is named as the id, unless it has none of the trips' `ids` and just one other has the most.
    fn id<'c>(&self, ids: impl Iterator<Item = &'c str> + Clone) -> Result<(usize, Option<String>), Error> {
        let (head, (named, most)) = (self.opened.table.head(), self.knows(ids.clone()));
        let best =
            self.counts(ids).into_iter().filter(|&(_, count)| count == most).map(|(column, _)| column).collect_vec();
        let names = best.iter().map(|&column| head.name(column)).join(", ");
        match (self.columns.named_id, &best[..]) {
            (Some(id), _) if named > 0 || most == 0 => Ok((
                id,
                (most > named).then(|| format!("More of the trips' ids are in {names}: see --zone-columns id=NAME.")),
            )),
            (_, &[id]) => Ok((id, None)),
            _ => Err(Error::Invalid(format!("the id could be in any of {names}: choose with --zone-columns id=NAME"))),
        }
    }

    /// The zones, given the ids that the first trips have.
    pub fn zones<'c>(self, ids: impl Iterator<Item = &'c str> + Clone) -> Result<Zones, Error> {
        let read = || {
            let (id, doubt) = self.id(ids)?;
            let mut zones = self.placed(self.parts(id)?)?;
            let note = self.columns.note(self.opened.table.head(), id, zones.surface);
            zones.notes.splice(0..0, [note].into_iter().chain(doubt));
            Ok(zones)
        };
        read().map_err(in_file(self.path))
    }

    /// All the shapes of each id.
    fn parts(&self, id: usize) -> Result<HashMap<String, Vec<Geometry>>, Error> {
        let (table, place, mut parts) = (&self.opened.table, &self.columns.place, HashMap::<_, Vec<_>>::new());
        let mark = mark::of_coordinates(table.head(), if place.len() == 2 { place } else { &[] }, self.options)?;
        let used = [&[id], &place[..]].concat();
        table.each_row(&used, &mut |row| {
            let number = |column: usize| place::coordinate(row.cell(column), self.options.is_planar(), mark);
            // A zone with no place, such as "unknown", is as good as absent.
            let is_absent = |&column: &usize| is_missing(row.cell(column)) || row.cell(column).ends_with(" EMPTY");
            if row.commented || used.iter().any(is_absent) {
                return Ok(true);
            }
            let shape = match place[..] {
                [across, up] => number(across).zip(number(up)).map(|point| Point::from(point).into()),
                _ => place::point(row.cell(place[0])).map(|point| Point::from(point).into()),
            };
            let shape = shape.or_else(|| shape::parse(row.cell(place[0])).filter(|_| place.len() == 1));
            let unreadable = || row.error(format!("the place of zone {} cannot be read", quoted(row.cell(id))));
            let (shape, own) = (shape.ok_or_else(unreadable)?, parts.entry(key(row.cell(id))).or_default());
            // A row that is listed twice must not pull the centroid its way.
            if !own.iter().rev().take(100).contains(&shape) {
                own.push(shape);
            }
            limits::at_most("the count of zones", parts.len(), limits::ZONES).map(|()| true)
        })?;
        Ok(parts)
    }

    fn placed(&self, parts: HashMap<String, Vec<Geometry>>) -> Result<Zones, Error> {
        let in_shapes = self.columns.place.len() == 1;
        let (system, mut notes) = self.opened.system(in_shapes.then_some(self.columns.place[0]), self.options)?;
        let several = parts.values().filter(|own| own.len() > 1).count();
        let mut places = HashMap::new();
        for (id, own) in parts.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)) {
            let whole = GeometryCollection(own);
            let Some((centre, bounds)) = whole.centroid().zip(whole.bounding_rect()) else { continue };
            let place =
                system.place(centre.into()).map_err(|why| Error::Invalid(format!("zone {}: {why}", quoted(&id))))?;
            let wraps =
                system.is_degrees() && (180.0..=360.0).contains(&bounds.width()) && Surface::Sphere.holds(place);
            require!(!wraps, "zone {} lies across the 180th meridian: give it as one point", quoted(&id));
            places.insert(id, place);
        }
        let surface = system.surface();
        require!(
            2 * places.values().filter(|&&place| surface.holds(place)).count() >= places.len(),
            "the places are not degrees of longitude and latitude. If they are x and y on a map that keeps distances, \
             which Web Mercator does not, give their unit: --unit m, km, ft, us-ft or mi"
        );
        notes.extend(
            (several > 0)
                .then(|| format!("Zones with several parts, which stand at the centroid of them all: {several}.")),
        );
        Ok(Zones { places, surface, notes })
    }
}
