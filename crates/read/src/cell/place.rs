//! Coordinates.

use super::number::Decimal;
use super::shape;
use geo::Geometry;

/// No angle reaches a thousand, so either mark is the decimal one.
pub fn degrees(cell: &str) -> Option<f64> {
    let plain = || cell.trim_end_matches('°').replace(',', ".").replace('\u{2212}', "-").parse();
    cell.parse().or_else(|_| plain()).ok().filter(|value: &f64| !value.is_nan())
}

fn metres(cell: &str, mark: char) -> Option<f64> {
    let Decimal { digits, exponent, negative, .. } = Decimal::parse(cell, mark)?;
    let (digits, power) = (if negative { -(digits as f64) } else { digits as f64 }, 10f64.powi(exponent.abs().into()));
    Some(if exponent < 0 { digits / power } else { digits * power })
}

pub fn coordinate(cell: &str, planar: bool, mark: char) -> Option<f64> {
    if planar { metres(cell, mark) } else { degrees(cell) }
}

/// The first two numbers of `POINT (x y)`, or a point in well-known binary. Trips have millions of these, in looser
/// spellings than [`shape::parse`] takes.
pub fn point(cell: &str) -> Option<[f64; 2]> {
    if let Some(Geometry::Point(point)) = shape::from_binary(cell) {
        return Some(point.into());
    }
    let (kind, numbers) = cell.strip_suffix(')')?.split_once('(')?;
    let kind = kind.rsplit(';').next()?.trim_end_matches([' ', 'Z', 'M', 'z', 'm']);
    let numbers: Vec<f64> = numbers.split_whitespace().map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let pair = *numbers.first_chunk::<2>()?;
    (kind.eq_ignore_ascii_case("point") && numbers.len() <= 4 && !pair[0].is_nan() && !pair[1].is_nan()).then_some(pair)
}
