//! Shapes in well-known text, or in well-known binary written as hexadecimal.

use crate::guard::guarded;
use geo::Geometry;
use geo_traits::to_geo::ToGeoGeometry;
use wkt::{ToWkt, TryFromWkt};

const KINDS: [&str; 7] =
    ["point", "linestring", "polygon", "multipoint", "multilinestring", "multipolygon", "geometrycollection"];
/// The parser of text recurses at each bracket.
const DEEPEST: i32 = 16;

/// The number that PostGIS gives a shape's coordinate system, in text or in binary. It writes 0 for none.
pub fn srid(cell: &str) -> Option<u32> {
    let Some(digits) = binary(cell) else { return without_srid(cell).0?.trim().parse().ok().filter(|&srid| srid > 0) };
    let srid = word(digits, 10).filter(|_| word(digits, 2).is_some_and(|code| code & 0x2000_0000 != 0));
    srid.filter(|&srid| srid > 0)
}

/// Four bytes, in the order that the first byte of all sets.
fn word(digits: &str, start: usize) -> Option<u32> {
    let word = u32::from_str_radix(digits.get(start..start + 8)?, 16).ok()?;
    [("00", word), ("01", word.swap_bytes())]
        .into_iter()
        .find_map(|(order, word)| digits.starts_with(order).then_some(word))
}

fn without_srid(cell: &str) -> (Option<&str>, &str) {
    let split =
        cell.get(..5).filter(|start| start.eq_ignore_ascii_case("srid=")).and_then(|_| cell[5..].split_once(';'));
    split.map_or((None, cell), |(srid, rest)| (Some(srid), rest))
}

/// The digits of a cell that starts as well-known binary does: a byte order, and then a kind from 1 to 7.
fn binary(cell: &str) -> Option<&str> {
    let digits = ["0x", "\\x"].iter().find_map(|start| cell.strip_prefix(start)).unwrap_or(cell);
    let code = word(digits, 2)?;
    // The high bits and the thousands say which further coordinates there are. A point takes 21 bytes.
    ((1..=7).contains(&((code & 0x0fff_ffff) % 1000)) && code & 0x0fff_ffff < 4000 && digits.len() >= 42)
        .then_some(digits)
}

/// Whether it has the start and the end of a shape.
pub fn is_shape(cell: &str) -> bool {
    let text = without_srid(cell).1;
    let kind = text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default().trim_end_matches(['Z', 'M']);
    text.ends_with(')') && KINDS.iter().any(|own| kind.eq_ignore_ascii_case(own)) || binary(cell).is_some()
}

pub fn from_binary(cell: &str) -> Option<Geometry> {
    let digits = binary(cell)?;
    let bytes = (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok());
    let bytes: Vec<u8> = bytes.collect::<Option<_>>()?;
    guarded(|| wkb::reader::read_wkb(&bytes).ok()?.try_to_geometry())?
}

pub fn parse(cell: &str) -> Option<Geometry> {
    let mut depths = cell.bytes().scan(0, |depth, byte| {
        *depth += i32::from(byte == b'(') - i32::from(byte == b')');
        Some(*depth)
    });
    let shallow = depths.all(|depth| (0..=DEEPEST).contains(&depth));
    from_binary(cell).or_else(|| guarded(|| shallow.then(|| Geometry::try_from_wkt_str(without_srid(cell).1).ok())?)?)
}

pub fn written(shape: &Geometry) -> String {
    // The library is slow over the millions of points that a road network has.
    if let Geometry::Point(point) = shape { format!("POINT ({} {})", point.x(), point.y()) } else { shape.wkt_string() }
}
