//! A value as the text that a CSV file would have, so that one set of rules reads both.

use crate::cell::moment::{DAY, HOUR, MINUTE, SECOND, written};
use itertools::Itertools;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::data_type::Int96;
use parquet::schema::types::ColumnDescriptor;
use std::fmt::LowerExp;

/// What a column's type alone does not say.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    /// Bytes that are no text, even where some happen to look like it.
    Bytes,
    /// A duration that fits in a timetable's day, with the nanoseconds in its unit.
    Clock(i128),
    /// A longer one, which is written as a time since 1970.
    Elapsed(i128),
}

fn nanoseconds(unit: &TimeUnit) -> i128 {
    match unit {
        TimeUnit::MILLIS => 1_000_000,
        TimeUnit::MICROS => 1_000,
        TimeUnit::NANOS => 1,
    }
}

/// The nanoseconds in the unit of a column of time stamps.
pub fn stamp_unit(column: &ColumnDescriptor) -> Option<i128> {
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(stamp)), _) => Some(nanoseconds(&stamp.unit)),
        (_, ConvertedType::TIMESTAMP_MILLIS) => Some(nanoseconds(&TimeUnit::MILLIS)),
        (_, ConvertedType::TIMESTAMP_MICROS) => Some(nanoseconds(&TimeUnit::MICROS)),
        _ => None,
    }
}

pub fn stamp(nanoseconds: i128) -> String {
    written(nanoseconds, "%F %T%.f")
}

fn clock(time: i128) -> String {
    let (sign, time) = (if time < 0 { "-" } else { "" }, time.abs());
    format!("{sign}{:02}:{:02}:{:02}.{:09}", time / HOUR, time % HOUR / MINUTE, time % MINUTE / SECOND, time % SECOND)
}

pub fn integer(value: i128, column: &ColumnDescriptor, style: Style) -> String {
    match (style, stamp_unit(column), column.logical_type_ref(), column.converted_type()) {
        (Style::Clock(unit), ..) => clock(value * unit),
        (Style::Elapsed(unit), ..) | (_, Some(unit), ..) => stamp(value * unit),
        (.., Some(LogicalType::Time(time)), _) => clock(value * nanoseconds(&time.unit)),
        (.., ConvertedType::TIME_MILLIS) => clock(value * nanoseconds(&TimeUnit::MILLIS)),
        (.., ConvertedType::TIME_MICROS) => clock(value * nanoseconds(&TimeUnit::MICROS)),
        (.., ConvertedType::DATE) => written(value * DAY, "%F"),
        (.., ConvertedType::DECIMAL) => format!("{value}e-{}", column.type_scale()),
        (.., ConvertedType::UINT_32) => (value as u32).to_string(),
        (.., ConvertedType::UINT_64) => (value as u64).to_string(),
        _ => value.to_string(),
    }
}

/// A column of whole numbers turns to floats as soon as it has a gap, and must still read as whole.
/// Otherwise the exponent keeps a number such as 1.234 from being taken for thousands.
pub fn float<T: Into<f64> + Copy + LowerExp>(value: T) -> String {
    if value.into().fract() == 0.0 && value.into().abs() < 1e16 {
        value.into().to_string()
    } else {
        format!("{value:e}")
    }
}

/// The time stamp of Impala and Spark: nanoseconds since midnight, and a Julian day.
pub fn julian(value: &Int96) -> Option<i128> {
    let &[low, high, day] = value.data() else { return None };
    Some((i128::from(day) - 2_440_588) * DAY + (i128::from(high) << 32 | i128::from(low)))
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)]))
        .collect()
}

/// Bytes that are no text are written in hexadecimal, so that no two values merge.
pub fn binary(bytes: &[u8], column: &ColumnDescriptor, style: Style) -> String {
    let is_text = |text: &&str| style == Style::Plain && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    match bytes {
        [first, rest @ ..] if column.converted_type() == ConvertedType::DECIMAL && bytes.len() <= 16 => {
            let value = rest.iter().fold(i128::from(first.cast_signed()), |sum, &byte| sum << 8 | i128::from(byte));
            format!("{value}e-{}", column.type_scale())
        }
        _ if column.logical_type_ref() == Some(&LogicalType::Uuid) && bytes.len() == 16 => {
            [0..4, 4..6, 6..8, 8..10, 10..16].map(|part| hexadecimal(&bytes[part])).iter().join("-")
        }
        _ => {
            str::from_utf8(bytes).ok().filter(is_text).map_or_else(|| format!("0x{}", hexadecimal(bytes)), String::from)
        }
    }
}
