//! The file behind `--zones`: the place that each id stands for.

mod columns;
mod geojson;
mod join;
mod open;
mod parts;
mod shapefile;

use crate::cell::{id, is_missing, shape};
use crate::error::{quoted, require};
use crate::guess::mark;
use crate::surface::Surface;
use crate::system::System;
use crate::table::{Head, Row};
use crate::{Doubt, DoubtKind, Error, Moved, Options, limits};
use columns::ZoneColumns;
use itertools::Itertools;
pub(crate) use join::Join;
use open::Opened;
use parts::{Part, Parts};
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// In metres. Points of one id that lie closer than this are the ends of one station.
const MOVED: f64 = 200.0;

/// A zone file whose column of ids is still to be chosen.
pub(crate) struct ZoneFile<'a> {
    path: &'a Path,
    options: &'a Options,
    opened: Opened,
    columns: ZoneColumns,
    /// For each column that could hold the ids, those in the first trips that it has, and the line of each.
    known: Vec<(usize, HashMap<String, usize>)>,
}

pub(crate) struct Zones {
    places: Parts,
    pub surface: Surface,
    has_areas: bool,
    /// The ids whose points are far apart, by the place they were given, with that distance.
    moved: HashMap<[u64; 2], (String, f64)>,
    notes: Vec<String>,
    doubts: Vec<Doubt>,
}

fn in_file(path: &Path) -> impl Fn(Error) -> Error {
    move |error| Error::Invalid(format!("--zones {}: {error}", path.display()))
}

impl Zones {
    pub fn get(&self, id: &str) -> Option<[f64; 2]> {
        self.places.get(&id::key(id))
    }

    /// What there is to say of these zones, given the trips that use them.
    pub fn account(&self, trips: &[[[f64; 2]; 2]], notes: &mut Vec<String>, doubts: &mut Vec<Doubt>) {
        let within = trips.iter().filter(|ends| ends[0] == ends[1]).count();
        let areas = if self.has_areas {
            "Each zone counts as one point, so savings are too high and detours too low. "
        } else {
            ""
        };
        notes.extend(
            self.notes
                .iter()
                .cloned()
                .chain([format!("{areas}Trips that end where they start, and so have no length: {within}.")]),
        );
        doubts.extend(self.doubts.iter().cloned());
        let moved = trips
            .as_flattened()
            .iter()
            .filter_map(|end| self.moved.get(&end.map(f64::to_bits)))
            .unique_by(|own| &own.0)
            .collect_vec();
        doubts.extend(moved.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, metres)| {
            DoubtKind::MovedId.of(
                format!("the id {id} has points {:.1} km apart, and is put between them", metres / 1000.0),
                format!(
                    "Such ids in the trips: {}. Choose their point with --moved first, last or middle",
                    moved.len()
                ),
            )
        }));
    }
}

impl<'a> ZoneFile<'a> {
    pub fn open(path: &'a Path, trips: &Head, options: &'a Options) -> Result<Self, Error> {
        let read = || {
            let opened = open::open(path, options)?;
            let columns = columns::choose(opened.table.head(), opened.shapes, options)
                .map_err(|error| opened.table.head().blame(error))?;
            let wanted: HashSet<_> =
                trips.sample.iter().flat_map(Row::cells).filter(|cell| !is_missing(cell)).map(id::key).collect();
            let (mut known, mut rows) =
                (columns.possible_ids.iter().map(|&column| (column, HashMap::new())).collect_vec(), 0);
            let place = columns.place.iter().filter(|&&column| Some(column) != opened.shapes);
            opened.table.each_row(&columns.possible_ids.iter().chain(place).copied().collect_vec(), &mut |row| {
                for (column, lines) in &mut known {
                    wanted
                        .get(&id::key(row.cell(*column)))
                        .into_iter()
                        .for_each(|key| _ = lines.entry(key.to_string()).or_insert(row.line));
                }
                // A file that will not fit shows it on this first pass.
                rows += 1;
                if rows % 65_536 == 0 { limits::room_for(rows, "zones", 64).map(|()| true) } else { Ok(true) }
            })?;
            Ok(Self { path, options, opened, columns, known })
        };
        read().map_err(in_file(path))
    }

    pub fn zones(self, join: Join) -> Result<Zones, Error> {
        let read = || {
            let system = System::of(self.opened.table.head(), self.columns.place[0], self.options)?;
            let mut zones = self.placed(self.parts(join.id, &system)?, &system)?;
            let note = self.columns.note(self.opened.table.head(), join.id, zones.surface);
            zones.notes.splice(0..0, [note].into_iter().chain(system.note));
            zones.doubts.extend(join.doubt);
            Ok(zones)
        };
        read().map_err(in_file(self.path))
    }

    fn parts(&self, id: usize, system: &System) -> Result<Parts, Error> {
        let (table, place, mut parts) = (&self.opened.table, &self.columns.place, Parts::default());
        let mark = mark::of_coordinates(table.head(), if place.len() == 2 { place } else { &[] }, self.options)?;
        let used = [&[id], &place[..]].concat();
        table.each_row(&used, &mut |row| {
            // A zone with no place, such as "unknown", is as good as absent.
            let is_absent = |&column: &usize| is_missing(row.cell(column)) || row.cell(column).ends_with(" EMPTY");
            if row.commented || used.iter().any(is_absent) {
                return Ok(true);
            }
            let (first, second) = (row.cell(place[0]), place.get(1).map(|&column| row.cell(column)));
            let fault = |what: &str| row.error(format!("the place of zone {} {what}", quoted(row.cell(id))));
            limits::room_for(first.len(), "bytes of one shape", 20)?;
            let part = match system.point(first, second, mark) {
                Some(point) => Some(Part::point(point)),
                None if !system.holds(first) => {
                    return Err(fault("is in another coordinate system than the first: save them all in one"));
                }
                None => {
                    Part::of(&shape::parse(first).filter(|_| second.is_none()).ok_or_else(|| fault("cannot be read"))?)
                }
            };
            part.map_or(Ok(()), |part| parts.push(&id::key(row.cell(id)), part)).map(|()| true)
        })?;
        Ok(parts)
    }

    fn placed(&self, mut places: Parts, system: &System) -> Result<Zones, Error> {
        let (surface, mut moved, mut several, mut has_areas) = (system.surface(), HashMap::new(), 0, false);
        places.gather(|zone| {
            let fault = |what: &str| Error::Invalid(format!("zone {} lies {what}", quoted(zone.key)));
            let placed = |point| system.place(point).ok_or_else(|| fault("outside the map that the file declares"));
            let place = placed(zone.centre(self.options.moved))?;
            if system.is_degrees()
                && (180.0..=360.0).contains(&zone.width())
                && Surface::Sphere.holds(place)
                && self.options.moved.is_none_or(|own| own == Moved::Middle || !zone.is_points())
            {
                return Err(fault("across the 180th meridian: give it as one point"));
            }
            (several, has_areas) =
                (several + usize::from(!zone.parts.iter().all_equal()), has_areas || !zone.is_points());
            if zone.parts.len() > 1 && zone.is_points() && self.options.moved.is_none() && moved.len() < 10_000 {
                let points: Vec<_> = zone.parts.iter().map(|part| placed(part.centre)).try_collect()?;
                let apart = points.iter().map(|&point| surface.length([points[0], point])).fold(0.0, f64::max);
                moved.extend((apart > MOVED).then(|| (place.map(f64::to_bits), (quoted(zone.key), apart))));
            }
            Ok(place)
        })?;
        let fit = |[across, up]: [usize; 2]| {
            2 * places.places().filter(|place| surface.holds([place[across], place[up]])).count()
                >= places.places().len()
        };
        let could_swap = self.columns.by_order && self.columns.place.len() == 2 && system.is_degrees() && fit([1, 0]);
        require!(
            fit([0, 1]) || !system.is_degrees() || system.note.is_none(),
            "it declares degrees, but its places are not: correct its coordinate system"
        );
        require!(
            fit([0, 1]) || could_swap,
            "the places are not degrees of longitude and latitude. If they are x and y on a map that keeps distances, \
             which Web Mercator does not, give their unit: --unit m, km, ft, us-ft or mi"
        );
        require!(
            fit([0, 1]),
            "it has no header, and its third column is no latitude: if that comes first, give --zone-columns 1,3,2"
        );
        let order = could_swap.then(|| {
            let remedy = "It has no header. If the latitude comes first, give --zone-columns 1,3,2, and if not, --zone-columns 1,2,3";
            DoubtKind::AxisOrder.of("the zone file is taken to have the longitude first", remedy)
        });
        let how = if self.options.moved.is_some_and(|own| own != Moved::Middle) {
            ""
        } else {
            ", which stand at the centroid of them all"
        };
        let notes = Vec::from_iter((several > 0).then(|| format!("Zones with several parts{how}: {several}.")));
        Ok(Zones { places, surface, has_areas, moved, notes, doubts: Vec::from_iter(order) })
    }
}
