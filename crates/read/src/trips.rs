//! Trip records: a pickup time and two places on each row.

use crate::cell::{is_missing, place};
use crate::error::{require, unused};
use crate::guess::mark;
use crate::guess::names::{COORDINATES, PLACES};
use crate::surface::Surface;
use crate::table::{Columns, Row, Skipped, Table};
use crate::times::Times;
use crate::zones::Zones;
use crate::{Contents, Error, Options, Records, TripRows, Trips, limits};
use itertools::Itertools;

/// In metres. A longer trip is far more likely to be a slip, and its saving would swamp all others.
const MAX_TRIP: f64 = 500_000.0;

/// Why a row is skipped. The first reason that applies is the one counted.
#[derive(Clone, Copy)]
enum Reason {
    MissingCoordinate,
    UnreadableCoordinate,
    ZeroCoordinate,
    ImpossibleCoordinate,
    MissingTime,
    UnknownZone,
    TooLong,
    BadRow,
}

const REASONS: [&str; 8] = [
    "missing coordinate",
    "unreadable coordinate",
    "zero coordinate",
    "impossible coordinate",
    "missing time",
    "unknown zone",
    "too long",
    "bad row",
];

struct Places<'a> {
    /// Four columns of coordinates, or two of whole places.
    columns: Vec<usize>,
    zones: Option<&'a Zones>,
    surface: Surface,
    mark: char,
}

impl Places<'_> {
    fn read(&self, row: &Row) -> Result<[[f64; 2]; 2], Reason> {
        if self.columns.iter().any(|&column| is_missing(row.cell(column))) {
            return Err(Reason::MissingCoordinate);
        }
        let planar = self.surface == Surface::Plane;
        let number = |index: usize| {
            let cell = row.cell(self.columns[index]);
            (if planar { place::metres(cell, self.mark) } else { place::degrees(cell) })
                .ok_or(Reason::UnreadableCoordinate)
        };
        let end = |index: usize| match self.zones {
            _ if self.columns.len() == 4 => Ok([number(2 * index)?, number(2 * index + 1)?]),
            Some(zones) => zones.get(row.cell(self.columns[index])).ok_or(Reason::UnknownZone),
            None => place::point(row.cell(self.columns[index])).ok_or(Reason::UnreadableCoordinate),
        };
        let ends = [end(0)?, end(1)?];
        if !planar && ends.as_flattened().contains(&0.0) {
            return Err(Reason::ZeroCoordinate);
        }
        if ends.iter().all(|&end| self.surface.holds(end)) { Ok(ends) } else { Err(Reason::ImpossibleCoordinate) }
    }
}

pub(crate) fn read(
    table: &dyn Table,
    columns: &Columns,
    date_is_chosen: bool,
    zones: Option<&Zones>,
    options: &Options,
) -> Result<Records, Error> {
    require!(options.vertices.is_none(), "--n is for edge lists and generated instances, and this file holds trips");
    unused(options.ids.is_some(), "--ids", "trips")?;
    let (head, surface) = (table.head(), if options.planar { Surface::Plane } else { Surface::Sphere });
    let used = COORDINATES.iter().chain(PLACES).filter_map(|role| columns.get(role).copied()).collect_vec();
    unused(
        zones.is_some() && used.len() == 4,
        "--zones",
        "coordinates, and no columns of zone ids that we know (--columns pickup=NAME,dropoff=NAME)",
    )?;
    let mark = mark::of_coordinates(head, if used.len() == 4 { &used } else { &[] }, options)?;
    let (places, longest) = (Places { columns: used, zones, surface, mark }, options.max_trip.unwrap_or(MAX_TRIP));

    let (mut times, mut skipped) = (Times::new(columns, date_is_chosen, options), [Skipped::default(); REASONS.len()]);
    let mut rows = Vec::new();
    skipped[Reason::BadRow as usize] = table.each_row(&columns.values().copied().collect_vec(), &mut |row| {
        let ends = places.read(row).and_then(|ends| match ends {
            _ if times.cells(row).any(is_missing) => Err(Reason::MissingTime),
            _ if surface.length(ends) > longest => Err(Reason::TooLong),
            _ => Ok(ends),
        });
        match ends {
            _ if row.commented => {}
            Ok(ends) => times.push(row).map(|()| rows.push((row.line, ends)))?,
            Err(reason) => skipped[reason as usize].add(row.line),
        }
        limits::at_most("the count of trips", rows.len(), limits::VERTICES).map(|()| true)
    })?;

    let mut notes = Vec::from_iter(skipped_note(&skipped, longest));
    if rows.is_empty() {
        let metres = !options.planar && skipped[Reason::ImpossibleCoordinate as usize].count > 0;
        let hint = if metres { " If the coordinates are in metres, give --planar." } else { "" };
        let why = notes.pop().unwrap_or("It has no rows below its header.".into());
        return Err(Error::Invalid(format!("the file has no usable trips. {why}{hint}")));
    }
    let like_degrees = |(_, [from, to]): &&(usize, [[f64; 2]; 2])| {
        Surface::Sphere.holds(*from) && (from[0] - to[0]).hypot(from[1] - to[1]) < 1.0
    };
    require!(
        !options.planar || 10 * rows.iter().filter(like_degrees).count() < 9 * rows.len(),
        "with --planar the trips are under a metre long: these coordinates look like degrees"
    );
    let clock = times.finish()?;
    notes.extend(clock.note);
    if zones.is_some() {
        let within = rows.iter().filter(|(_, [from, to])| from == to).count();
        notes.push(format!("Each zone counts as one point, so savings are too high and detours too low. Trips within a zone, which have no length: {within}."));
    }

    let order = (0..rows.len()).sorted_by_key(|&row| clock.times[row]).collect_vec();
    // The first reasons are always listed, as programs may expect.
    let counts = REASONS.into_iter().zip(skipped.map(|skipped| skipped.count)).enumerate();
    let counts = counts.filter(|&(index, (_, count))| index <= Reason::MissingTime as usize || count > 0);
    let lines = order.iter().map(|&row| rows[row].0).collect();
    let trips = Trips {
        planar: options.planar,
        ends: order.iter().map(|&row| rows[row].1).collect(),
        times: order.iter().map(|&row| clock.times[row]).collect(),
        rows: TripRows {
            lines,
            skipped: counts.map(|(_, count)| count).collect(),
            has_clock: clock.has_unit,
            grain: clock.grain,
        },
    };
    Ok(Records { contents: Contents::Trips(trips), bad_rows: skipped[Reason::BadRow as usize].count, notes })
}

fn skipped_note(skipped: &[Skipped], longest: f64) -> Option<String> {
    let first = skipped.iter().filter_map(|skipped| skipped.first).min()?;
    let mut counts = REASONS.iter().zip(skipped).enumerate().filter(|(_, (_, skipped))| skipped.count > 0).map(
        |(index, (reason, skipped))| {
            let limit = if index == Reason::TooLong as usize {
                format!(" (over {} km; see --max-trip)", longest / 1000.0)
            } else {
                String::new()
            };
            format!("{} {reason}{limit}", skipped.count)
        },
    );
    Some(format!("Rows skipped: {}. The first is on line {first}.", counts.join(", ")))
}
