//! The two places of a trip, or the reason to skip its row.

use crate::cell::is_missing;
use crate::surface::Surface;
use crate::system::System;
use crate::table::Row;
use crate::zones::Zones;

/// Why a row is skipped. The first reason that applies is the one counted.
#[derive(Clone, Copy)]
pub enum Reason {
    MissingCoordinate,
    UnreadableCoordinate,
    ZeroCoordinate,
    ImpossibleCoordinate,
    MissingTime,
    UnknownZone,
    TooLong,
    BadRow,
    Repeated,
}

pub const REASONS: [&str; 9] = [
    "missing coordinate",
    "unreadable coordinate",
    "zero coordinate",
    "impossible coordinate",
    "missing time",
    "unknown zone",
    "too long",
    "bad row",
    "repeated",
];

pub struct Places<'a> {
    /// Four columns of coordinates, or two of whole places.
    pub columns: Vec<usize>,
    pub zones: Option<&'a Zones>,
    pub surface: Surface,
    pub mark: char,
    /// Those of the pickup and the drop-off, unless there are zones.
    pub systems: Vec<System>,
    /// The longest trip that is taken, in metres.
    pub longest: f64,
}

impl Places<'_> {
    pub fn read(&self, row: &Row) -> Result<[[f64; 2]; 2], Reason> {
        if self.columns.iter().any(|&column| is_missing(row.cell(column))) {
            return Err(Reason::MissingCoordinate);
        }
        let end = |index: usize| {
            let mut cells = self
                .columns
                .chunks(self.columns.len() / 2)
                .nth(index)
                .into_iter()
                .flatten()
                .map(|&column| row.cell(column));
            let first = cells.next().unwrap_or_default();
            match self.zones {
                Some(zones) => zones.get(first).map(Some).ok_or(Reason::UnknownZone),
                None => self.systems[index]
                    .point(first, cells.next(), self.mark)
                    .map(|point| self.systems[index].place(point))
                    .ok_or(Reason::UnreadableCoordinate),
            }
        };
        let ends = [end(0)?, end(1)?].map(|end| end.unwrap_or([f64::INFINITY; 2]));
        if self.surface == Surface::Sphere && ends.as_flattened().contains(&0.0) {
            return Err(Reason::ZeroCoordinate);
        }
        if ends.iter().all(|&end| self.surface.holds(end)) { Ok(ends) } else { Err(Reason::ImpossibleCoordinate) }
    }
}
