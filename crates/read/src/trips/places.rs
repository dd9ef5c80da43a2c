//! The two places of a trip, or the reason to skip its row.

use crate::cell::{is_missing, place};
use crate::surface::Surface;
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
    /// The metres in one unit of a planar coordinate in the row.
    pub unit: f64,
    /// The longest trip that is taken, in metres.
    pub longest: f64,
}

impl Places<'_> {
    pub fn read(&self, row: &Row) -> Result<[[f64; 2]; 2], Reason> {
        if self.columns.iter().any(|&column| is_missing(row.cell(column))) {
            return Err(Reason::MissingCoordinate);
        }
        let planar = self.surface == Surface::Plane;
        let number = |index: usize| {
            place::coordinate(row.cell(self.columns[index]), planar, self.mark).ok_or(Reason::UnreadableCoordinate)
        };
        let end = |index: usize| match self.zones {
            _ if self.columns.len() == 4 => Ok([number(2 * index)?, number(2 * index + 1)?]),
            Some(zones) => zones.get(row.cell(self.columns[index])).ok_or(Reason::UnknownZone),
            None => place::point(row.cell(self.columns[index])).ok_or(Reason::UnreadableCoordinate),
        };
        let ends = [end(0)?, end(1)?].map(|end| if self.zones.is_some() { end } else { end.map(|x| x * self.unit) });
        if !planar && ends.as_flattened().contains(&0.0) {
            return Err(Reason::ZeroCoordinate);
        }
        if ends.iter().all(|&end| self.surface.holds(end)) { Ok(ends) } else { Err(Reason::ImpossibleCoordinate) }
    }
}
