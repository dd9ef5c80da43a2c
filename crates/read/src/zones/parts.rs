//! The rows of a zone file, each cut down to what the centroid of its id needs.

use crate::{Error, Moved, limits};
use geo::dimensions::Dimensions;
use geo::{Area, BoundingRect, Centroid, CoordsIter, Euclidean, Geometry, HasDimensions, Length};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Part {
    pub centre: [f64; 2],
    /// Its area, or else its length, or else its count of points.
    size: f64,
    pub dimensions: Dimensions,
    /// Its least and its largest x.
    across: [f32; 2],
}

impl Part {
    pub fn point(centre: [f64; 2]) -> Self {
        Self { centre, size: 1.0, dimensions: Dimensions::ZeroDimensional, across: [centre[0] as f32; 2] }
    }

    /// `None` for an empty shape.
    pub fn of(shape: &Geometry) -> Option<Self> {
        let (centre, bounds) = shape.centroid().zip(shape.bounding_rect())?;
        let size = match shape {
            Geometry::LineString(line) => Euclidean.length(line),
            Geometry::MultiLineString(lines) => Euclidean.length(lines),
            _ => shape.unsigned_area(),
        };
        let (size, dimensions) = if size > 0.0 {
            (size, shape.dimensions())
        } else {
            (shape.coords_count() as f64, Dimensions::ZeroDimensional)
        };
        Some(Self { centre: centre.into(), size, dimensions, across: [bounds.min().x as f32, bounds.max().x as f32] })
    }
}

/// One id, and its parts in the file's order.
pub(super) struct Zone<'a> {
    pub key: &'a str,
    pub parts: Vec<Part>,
}

impl Zone<'_> {
    pub fn is_points(&self) -> bool {
        self.parts.iter().all(|part| part.dimensions == Dimensions::ZeroDimensional)
    }

    pub fn width(&self) -> f32 {
        self.parts.iter().flat_map(|part| part.across).minmax().into_option().map_or(0.0, |(west, east)| east - west)
    }

    pub fn centre(&self, moved: Option<Moved>) -> [f64; 2] {
        let (first, most) = (self.parts[0].centre, self.parts.iter().map(|part| part.dimensions).max());
        // A row that is listed twice must not pull the centroid its way.
        let parts = self
            .parts
            .iter()
            .filter(|part| Some(part.dimensions) == most)
            .unique_by(|part| (part.centre.map(f64::to_bits), part.size.to_bits()));
        match moved.filter(|_| self.is_points()) {
            _ if self.parts.len() == 1 => first,
            Some(Moved::First) => first,
            Some(Moved::Last) => self.parts[self.parts.len() - 1].centre,
            _ => [0, 1].map(|axis| {
                parts.clone().map(|part| part.size * part.centre[axis]).sum::<f64>()
                    / parts.clone().map(|part| part.size).sum::<f64>()
            }),
        }
    }
}

/// The ids lie in one list of bytes, since a string for each would double the memory.
#[derive(Default)]
pub(super) struct Parts {
    keys: Vec<u8>,
    /// Where each one's id lies.
    rows: Vec<([u32; 2], Part)>,
}

fn key(keys: &[u8], [start, end]: [u32; 2]) -> &[u8] {
    &keys[start as usize..end as usize]
}

impl Parts {
    pub fn push(&mut self, id: &str, part: Part) -> Result<(), Error> {
        limits::at_most("the count of zones", self.rows.len() + 1, limits::ZONES)?;
        limits::at_most("the length of the zones' ids", self.keys.len() + id.len(), limits::FILE_BYTES)?;
        let start = self.keys.len() as u32;
        id.bytes().try_for_each(|byte| limits::push("bytes of ids", &mut self.keys, byte))?;
        limits::push("zones", &mut self.rows, ([start, self.keys.len() as u32], part))
    }

    /// Keeps one row for each id, at the place that `place` gives it.
    pub fn gather(&mut self, mut place: impl FnMut(Zone) -> Result<[f64; 2], Error>) -> Result<(), Error> {
        let Self { keys, rows } = self;
        rows.sort_unstable_by_key(|row| (key(keys, row.0), row.0));
        for own in rows.chunk_by_mut(|a, b| key(keys, a.0) == key(keys, b.0)) {
            limits::room_for(own.len(), "rows of one zone", 200)?;
            let parts = own.iter().map(|row| row.1).collect();
            own[0].1.centre = place(Zone { key: str::from_utf8(key(keys, own[0].0)).unwrap_or_default(), parts })?;
        }
        rows.dedup_by(|a, b| key(keys, a.0) == key(keys, b.0));
        Ok(())
    }

    pub fn get(&self, id: &str) -> Option<[f64; 2]> {
        let found = self.rows.binary_search_by_key(&id.as_bytes(), |row| key(&self.keys, row.0));
        found.ok().map(|index| self.rows[index].1.centre)
    }

    pub fn places(&self) -> impl ExactSizeIterator<Item = [f64; 2]> {
        self.rows.iter().map(|row| row.1.centre)
    }
}
