//! Trip records: a pickup time and two places on each row.

mod part;
mod places;
mod reading;
mod times;
mod window;

use crate::cell::is_missing;
use crate::error::{require, unused};
use crate::guess::names::{COORDINATES, PLACES};
use crate::guess::{mark, when};
use crate::limits::Idle;
use crate::surface::Surface;
use crate::table::{Columns, Row, Skipped, Table};
use crate::zones::{ZoneFile, Zones};
use crate::{Contents, Error, Options, Records, TripRows, Trips, limits};
use itertools::Itertools;
use part::Part;
use places::{Places, REASONS, Reason};
use std::collections::HashSet;
use std::time::Duration;
use times::Times;
use window::Window;

/// In metres. A longer trip is far more likely to be a slip, and its saving would swamp all others.
const MAX_TRIP: f64 = 500_000.0;

type Ends = [[f64; 2]; 2];

struct Trip {
    line: usize,
    ends: Ends,
    time: Duration,
}

/// The rows that were skipped, for each of [`REASONS`].
type Skips = [Skipped; REASONS.len()];

pub(crate) fn read(
    table: &dyn Table,
    columns: &Columns,
    date_is_chosen: bool,
    zones: Option<ZoneFile>,
    options: &Options,
) -> Result<Records, Error> {
    require!(options.vertices.is_none(), "--n is for edge lists and generated instances, and this file holds trips");
    unused(options.cap.is_some(), "--cap", "trips, and each has its length for a cap")?;
    unused(options.ids.is_some(), "--ids", "trips")?;
    unused(options.skip_loops || options.merge.is_some(), "--skip-loops and --merge", "trips")?;
    let (head, window) = (table.head(), Window::of(options)?);
    let used = COORDINATES.iter().chain(PLACES).filter_map(|role| columns.get(role).copied()).collect_vec();
    unused(
        zones.is_some() && used.len() == 4,
        "--zones",
        "coordinates, and no columns of zone ids that we know (--columns pickup=NAME,dropoff=NAME)",
    )?;
    let zones = zones.map(|file| file.zones(used.iter().flat_map(|&column| head.values(column)))).transpose()?;
    let own_surface = if options.is_planar() { Surface::Plane } else { Surface::Sphere };
    let places = Places {
        mark: mark::of_coordinates(head, if used.len() == 4 { &used } else { &[] }, options)?,
        columns: used,
        zones: zones.as_ref(),
        surface: zones.as_ref().map_or(own_surface, |zones| zones.surface),
        unit: options.unit.unwrap_or(1.0),
        longest: options.max_trip.unwrap_or(MAX_TRIP),
    };

    let mut times = Times::new(columns, date_is_chosen, options);
    if window.is_some() {
        times.settle_order(table)?;
    }
    let mut part = Part::new(window, head, columns);
    part.check_footer(head, head.sample.iter().filter(|row| ends(row, &places, &times).is_ok()).count())?;
    let (mut trips, mut skipped) = gather(table, columns, &places, &mut times, &mut part)?;
    let mut notes = Vec::from_iter(part.note(trips.is_empty()));
    check_usable(&trips, &skipped, &places, &notes)?;

    let clock = times.finish()?;
    trips.iter_mut().zip(clock.times).for_each(|(trip, time)| trip.time = time);
    trips.sort_by_key(|trip| trip.time);
    let repeats = repeats(&mut trips, options.skip_repeats);
    if options.skip_repeats {
        skipped[Reason::Repeated as usize] = repeats;
    }
    notes.extend(
        skipped_note(&skipped, places.longest).into_iter().chain(clock.note).chain(when::doubts(head, columns)),
    );
    notes.extend(repeats.first.filter(|_| !options.skip_repeats).map(|line| {
        format!(
            "Repeated trips, with the time and both places of an earlier row: {}. The first is on line {line}. \
             They are pooled like any other, and --skip-repeats skips them.",
            repeats.count
        )
    }));
    notes.extend(zones.iter().flat_map(|zones| zone_notes(zones, &trips)));

    // The first reasons are always listed, as programs may expect.
    let counts = REASONS.into_iter().zip(skipped.map(|skipped| skipped.count)).enumerate();
    let counts = counts.filter(|&(index, (_, count))| index <= Reason::MissingTime as usize || count > 0);
    let (lines, ends, times) = trips.into_iter().map(|Trip { line, ends, time }| (line, ends, time)).multiunzip();
    let skips = counts.map(|(_, count)| count).collect();
    let rows =
        TripRows { lines, skipped: skips, repeats: repeats.count, has_clock: clock.has_unit, grain: clock.grain };
    let contents = Contents::Trips(Trips { planar: places.surface == Surface::Plane, ends, times, rows });
    Ok(Records { contents, bad_rows: skipped[Reason::BadRow as usize].count, notes })
}

fn ends(row: &Row, places: &Places, times: &Times) -> Result<Ends, Reason> {
    match places.read(row)? {
        _ if times.cells(row).any(is_missing) => Err(Reason::MissingTime),
        ends if places.surface.length(ends) > places.longest => Err(Reason::TooLong),
        ends => Ok(ends),
    }
}

/// The usable rows in the file's order. Their times are left to `times`.
fn gather(
    table: &dyn Table,
    columns: &Columns,
    places: &Places,
    times: &mut Times,
    part: &mut Part,
) -> Result<(Vec<Trip>, Skips), Error> {
    let (mut trips, mut skipped, mut idle) = (Vec::new(), Skips::default(), Idle::unusable_rows());
    let (stretch, used) = (part.stretch(), columns.values().copied().collect_vec());
    let (bad, outside) = table.each_row_in(stretch.as_ref(), &used, &mut |row| {
        let inside = if row.commented { Ok(false) } else { part.holds(times, row) };
        if inside == Ok(false) {
            return idle.count(false).map(|()| true);
        }
        // A time that cannot be read is an error only in a row that is otherwise of use.
        let found = ends(row, places, times);
        match found {
            Ok(ends) => {
                inside.and_then(|_| times.push(row))?;
                limits::push("trips", &mut trips, Trip { line: row.line, ends, time: Duration::ZERO })?;
            }
            Err(reason) => skipped[reason as usize].add(row.line),
        }
        if trips.len() > limits::VERTICES {
            return Err(part.too_many("the count of trips", trips.len()));
        }
        idle.count(found.is_err()).map(|()| true)
    })?;
    (skipped[Reason::BadRow as usize], part.outside) = (bad, part.outside + outside);
    Ok((trips, skipped))
}

fn check_usable(trips: &[Trip], skipped: &Skips, places: &Places, notes: &[String]) -> Result<(), Error> {
    let planar = places.surface == Surface::Plane;
    if trips.is_empty() {
        let lengths = !planar && skipped[Reason::ImpossibleCoordinate as usize].count > 0;
        let hint = if lengths {
            " If the coordinates are in metres, give --planar, and for another length --unit."
        } else {
            ""
        };
        let why = notes.iter().cloned().chain(skipped_note(skipped, places.longest)).join(" ");
        let why = if why.is_empty() { "It has no rows below its header." } else { &why };
        return Err(Error::Invalid(format!("the file has no usable trips. {why}{hint}")));
    }
    let like_degrees = |trip: &&Trip| Surface::Sphere.holds(trip.ends[0]) && Surface::Plane.length(trip.ends) < 1.0;
    require!(
        !planar || 10 * trips.iter().filter(like_degrees).count() < 9 * trips.len(),
        "with --planar the trips are under a metre long: these coordinates look like degrees"
    );
    Ok(())
}

/// Counts the trips with the time and the ends of an earlier one, and may drop them. The trips are in order of time.
fn repeats(trips: &mut Vec<Trip>, drop: bool) -> Skipped {
    let (mut repeats, mut now, mut seen) = (Skipped::default(), None, HashSet::new());
    trips.retain(|trip| {
        if now.replace(trip.time) != Some(trip.time) {
            seen = HashSet::new();
        }
        let is_new = seen.insert(trip.ends.map(|end| end.map(f64::to_bits)));
        if !is_new {
            repeats = Skipped {
                count: repeats.count + 1,
                first: Some(repeats.first.map_or(trip.line, |line| line.min(trip.line))),
            };
        }
        is_new || !drop
    });
    repeats
}

fn zone_notes(zones: &Zones, trips: &[Trip]) -> impl Iterator<Item = String> {
    let within = trips.iter().filter(|trip| trip.ends[0] == trip.ends[1]).count();
    zones.notes.iter().cloned().chain([format!(
        "Each zone counts as one point, so savings are too high and detours too low. Trips within a zone, which have no length: {within}."
    )])
}

fn skipped_note(skipped: &Skips, longest: f64) -> Option<String> {
    let first = skipped.iter().filter_map(|skipped| skipped.first).min()?;
    let counted = REASONS.iter().zip(skipped).enumerate().filter(|(_, (_, skipped))| skipped.count > 0);
    let mut counts = counted.map(|(index, (reason, skipped))| {
        let remedy = match index {
            _ if index == Reason::TooLong as usize => format!(" (over {} km; see --max-trip)", longest / 1000.0),
            _ if index == Reason::UnknownZone as usize => {
                " (if other columns have the ids, see --columns pickup=NAME,dropoff=NAME)".into()
            }
            _ => String::new(),
        };
        format!("{} {reason}{remedy}", skipped.count)
    });
    Some(format!("Rows skipped: {}. The first is on line {first}.", counts.join(", ")))
}
