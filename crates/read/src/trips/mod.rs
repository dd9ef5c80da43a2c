//! Trip records: a pickup time and two places on each row.

mod part;
mod places;
mod reading;
mod skips;
mod times;
mod window;

use crate::cell::is_missing;
use crate::error::{require, unused};
use crate::guess::names::{COORDINATES, PLACES, Role};
use crate::guess::wishes::Wishes;
use crate::guess::{mark, when};
use crate::limits::Idle;
use crate::surface::Surface;
use crate::system::System;
use crate::table::{Columns, Row, Skipped, Table};
use crate::zones::Zones;
use crate::{Contents, Error, Options, Records, TripRows, Trips, limits};
use itertools::Itertools;
use part::Part;
use places::{Places, REASONS, Reason};
use skips::Skips;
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

pub(crate) fn read(
    table: &dyn Table,
    columns: &Columns,
    wishes: &Wishes,
    zones: Option<Zones>,
    options: &Options,
) -> Result<Records, Error> {
    require!(options.vertices.is_none(), "--n is for edge lists and generated instances, and this file holds trips");
    unused(options.cap.is_some(), "--cap", "trips, and each has its length for a cap")?;
    unused(options.ids.is_some() || options.mutual.is_some(), "--ids and --mutual", "trips")?;
    unused(
        options.skip_loops || options.skip_negative || options.merge.is_some(),
        "--skip-negative, --skip-loops and --merge",
        "trips",
    )?;
    let (head, window) = (table.head(), Window::of(options)?);
    let used = COORDINATES.iter().chain(PLACES).filter_map(|role| columns.get(role).copied()).collect_vec();
    unused(
        options.zones.is_some() && used.len() == 4,
        "--zones",
        "coordinates, and no columns of zone ids that we know (--columns pickup=NAME,dropoff=NAME)",
    )?;
    let own = used.iter().step_by(used.len() / 2).filter(|_| zones.is_none());
    let systems: Vec<System> = own.map(|&column| System::of(head, column, options)).try_collect()?;
    let surface =
        systems.iter().map(System::surface).chain(zones.as_ref().map(|zones| zones.surface)).all_equal_value();
    let places = Places {
        mark: mark::of_coordinates(head, if used.len() == 4 { &used } else { &[] }, options)?,
        columns: used,
        zones: zones.as_ref(),
        surface: surface
            .map_err(|_| Error::Invalid("only one end of the trips declares its coordinate system".into()))?,
        systems,
        longest: options.max_trip.unwrap_or(MAX_TRIP),
    };

    let mut times = Times::new(columns, wishes.names(Role::Date), options);
    if window.is_some() {
        times.settle_order(table)?;
    }
    let mut part = Part::new(window, head, columns);
    part.check_footer(head, head.sample.iter().filter(|row| ends(row, &places, &times).is_ok()).count())?;
    let (mut trips, mut skips) = gather(table, columns, &places, &mut times, &mut part)?;
    let mut notes = Vec::from_iter(part.note(trips.is_empty()));
    check_usable(&trips, &skips, &places, &notes)?;

    let clock = times.finish(part.is_universal())?;
    trips.iter_mut().zip(clock.times).for_each(|(trip, time)| trip.time = time);
    trips.sort_by_key(|trip| trip.time);
    let repeats = repeats(&mut trips, options.skip_repeats);
    if options.skip_repeats {
        skips.rows[Reason::Repeated as usize] = repeats;
    }
    notes.extend(skips.note(places.longest).into_iter().chain(clock.notes));
    notes.extend(repeats.first.filter(|_| !options.skip_repeats).map(|line| {
        let advice = match clock.grain {
            Some((step, _)) if step.as_secs() >= 60 => {
                "With times so rounded they may well be different trips, and are pooled as such"
            }
            _ => "They are pooled like any other, and --skip-repeats skips them",
        };
        format!(
            "Trips with the time and both places of an earlier row: {}. The first is on line {line}. {advice}.",
            repeats.count
        )
    }));
    notes.extend(places.systems.iter().filter_map(|system| system.note.clone()).dedup());
    let mut doubts = Vec::from_iter(skips.doubt(trips.len(), places.longest, options));
    let (lines, ends, times): (_, Vec<_>, _) =
        trips.into_iter().map(|Trip { line, ends, time }| (line, ends, time)).multiunzip();
    zones.iter().for_each(|zones| zones.account(&ends, &mut notes, &mut doubts));

    // The first reasons are always listed, as programs may expect.
    let counts = REASONS.into_iter().zip(skips.rows.map(|skipped| skipped.count)).enumerate();
    let skipped = counts
        .filter(|&(index, (_, count))| index <= Reason::MissingTime as usize || count > 0)
        .map(|(_, count)| count)
        .collect();
    let rows = TripRows { lines, skipped, repeats: repeats.count, has_clock: clock.has_unit, grain: clock.grain };
    let contents = Contents::Trips(Trips { planar: places.surface == Surface::Plane, ends, times, rows });
    let mut records = Records { contents, bad_rows: skips.rows[Reason::BadRow as usize].count, notes, doubts };
    when::doubts(head, columns, wishes, &mut records);
    Ok(records)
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
            Err(reason) => skipped.add(reason, row, places),
        }
        if trips.len() > limits::VERTICES {
            return Err(part.too_many("the count of trips", trips.len()));
        }
        idle.count(found.is_err()).map(|()| true)
    })?;
    (skipped.rows[Reason::BadRow as usize], part.outside) = (bad, part.outside + outside);
    Ok((trips, skipped))
}

fn check_usable(trips: &[Trip], skipped: &Skips, places: &Places, notes: &[String]) -> Result<(), Error> {
    let planar = places.surface == Surface::Plane;
    if trips.is_empty() {
        let lengths = !planar && skipped.rows[Reason::ImpossibleCoordinate as usize].count > 0;
        let hint = if lengths {
            " If the coordinates are in metres, give --planar, and for another length --unit."
        } else {
            ""
        };
        let why = notes.iter().cloned().chain(skipped.note(places.longest)).join(" ");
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
