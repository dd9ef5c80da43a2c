//! A column's values as the text that a CSV file would have, so that one set of rules reads both.

use crate::cell::moment::{DAY, SECOND};
use chrono::DateTime;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::{DataType, Int96};
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescriptor;

/// The next `rows` cells. A null is empty.
pub fn read(reader: &mut ColumnReader, column: &ColumnDescriptor, rows: usize) -> Result<Vec<String>> {
    match reader {
        ColumnReader::BoolColumnReader(reader) => cells(reader, column, rows, bool::to_string),
        ColumnReader::Int32ColumnReader(reader) => cells(reader, column, rows, |&value| integer(value.into(), column)),
        ColumnReader::Int64ColumnReader(reader) => cells(reader, column, rows, |&value| integer(value.into(), column)),
        ColumnReader::Int96ColumnReader(reader) => cells(reader, column, rows, julian),
        // The exponent keeps a number such as 1.234 from being taken for thousands.
        ColumnReader::FloatColumnReader(reader) => cells(reader, column, rows, |value| format!("{value:e}")),
        ColumnReader::DoubleColumnReader(reader) => cells(reader, column, rows, |value| format!("{value:e}")),
        ColumnReader::ByteArrayColumnReader(reader) => {
            cells(reader, column, rows, |value| binary(value.data(), column))
        }
        ColumnReader::FixedLenByteArrayColumnReader(reader) => {
            cells(reader, column, rows, |value| binary(value.data(), column))
        }
    }
}

fn cells<T: DataType>(
    reader: &mut ColumnReaderImpl<T>,
    column: &ColumnDescriptor,
    rows: usize,
    text: impl Fn(&T::T) -> String,
) -> Result<Vec<String>> {
    let (mut levels, mut values) = (Vec::new(), Vec::new());
    if reader.read_records(rows, Some(&mut levels), None, &mut values)?.0 < rows {
        return Err(ParquetError::EOF("a column is cut short".into()));
    }
    let mut values = values.iter().map(text);
    let present = |row: usize| levels.get(row).is_none_or(|level| *level == column.max_def_level());
    Ok((0..rows).map(|row| if present(row) { values.next().unwrap_or_default() } else { String::new() }).collect())
}

fn integer(value: i128, column: &ColumnDescriptor) -> String {
    let nanoseconds = |unit: &TimeUnit| match unit {
        TimeUnit::MILLIS => value * 1_000_000,
        TimeUnit::MICROS => value * 1_000,
        TimeUnit::NANOS => value,
    };
    const BOTH: &str = "%F %T%.f";
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(stamp)), _) => written(nanoseconds(&stamp.unit), BOTH),
        (Some(LogicalType::Time(time)), _) => written(nanoseconds(&time.unit), "%T%.f"),
        (_, ConvertedType::TIMESTAMP_MILLIS) => written(nanoseconds(&TimeUnit::MILLIS), BOTH),
        (_, ConvertedType::TIMESTAMP_MICROS) => written(nanoseconds(&TimeUnit::MICROS), BOTH),
        (_, ConvertedType::TIME_MILLIS) => written(nanoseconds(&TimeUnit::MILLIS), "%T%.f"),
        (_, ConvertedType::TIME_MICROS) => written(nanoseconds(&TimeUnit::MICROS), "%T%.f"),
        (_, ConvertedType::DATE) => written(value * DAY, "%F"),
        (_, ConvertedType::DECIMAL) => format!("{value}e-{}", column.type_scale()),
        (_, ConvertedType::UINT_32) => (value as u32).to_string(),
        (_, ConvertedType::UINT_64) => (value as u64).to_string(),
        _ => value.to_string(),
    }
}

/// The time stamp of Impala and Spark: nanoseconds since midnight, and a Julian day.
fn julian(value: &Int96) -> String {
    let &[low, high, day] = value.data() else { return String::new() };
    written((i128::from(day) - 2_440_588) * DAY + (i128::from(high) << 32 | i128::from(low)), "%F %T%.f")
}

fn written(nanoseconds: i128, format: &str) -> String {
    let seconds = i64::try_from(nanoseconds.div_euclid(SECOND)).ok();
    let moment = seconds.and_then(|seconds| DateTime::from_timestamp(seconds, nanoseconds.rem_euclid(SECOND) as u32));
    moment.map_or("out of range".into(), |moment| moment.format(format).to_string())
}

fn binary(bytes: &[u8], column: &ColumnDescriptor) -> String {
    match bytes {
        [first, ..] if column.converted_type() == ConvertedType::DECIMAL && bytes.len() <= 16 => integer(
            bytes[1..].iter().fold(i128::from(first.cast_signed()), |sum, &byte| sum << 8 | i128::from(byte)),
            column,
        ),
        // A point in well-known binary, as GeoParquet has it.
        [1, 1, 0, 0, 0, numbers @ ..] if numbers.len() == 16 => {
            let [x, y] = [0, 1].map(|index| f64::from_le_bytes(numbers.as_chunks().0[index]));
            format!("POINT ({x} {y})")
        }
        _ => String::from_utf8_lossy(bytes).into(),
    }
}
