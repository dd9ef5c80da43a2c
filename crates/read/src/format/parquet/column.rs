//! One column of one row group, a batch of values at a time. A value becomes text only when it is asked for.

use super::cells::{self, Style};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor};

pub trait Column {
    /// Passes over rows. They are not unpacked unless later rows share their page.
    fn pass(&mut self, rows: usize);

    /// Loads the next batch.
    fn load(&mut self, rows: usize) -> Result<()>;

    /// A row of the batch, as a CSV file would have it. A null is empty.
    fn text(&self, row: usize) -> String;

    /// The same in nanoseconds, if it is a time stamp.
    fn stamp(&self, row: usize) -> Option<i128>;
}

struct Typed<T: DataType> {
    reader: ColumnReaderImpl<T>,
    about: ColumnDescPtr,
    style: Style,
    text: fn(&T::T, &ColumnDescriptor, Style) -> String,
    stamp: fn(&T::T, &ColumnDescriptor) -> Option<i128>,
    passed: usize,
    values: Vec<T::T>,
    /// Where each row is in `values`. A null is past the end.
    places: Vec<usize>,
}

pub fn of(reader: ColumnReader, about: ColumnDescPtr, style: Style) -> Box<dyn Column> {
    macro_rules! typed {
        ($reader:expr, $text:expr, $stamp:expr) => {
            Box::new(Typed {
                reader: $reader,
                about,
                style,
                text: $text,
                stamp: $stamp,
                passed: 0,
                values: vec![],
                places: vec![],
            })
        };
    }
    match reader {
        ColumnReader::BoolColumnReader(own) => typed!(own, |value, _, _| value.to_string(), |_, _| None),
        ColumnReader::Int32ColumnReader(own) => {
            typed!(own, |&value, about, style| cells::integer(value.into(), about, style), |_, _| None)
        }
        ColumnReader::Int64ColumnReader(own) => {
            typed!(own, |&value, about, style| cells::integer(value.into(), about, style), |&value, about| Some(
                i128::from(value) * cells::stamp_unit(about)?
            ))
        }
        ColumnReader::Int96ColumnReader(own) => {
            typed!(own, |value, _, _| cells::julian(value).map(cells::stamp).unwrap_or_default(), |value, _| {
                cells::julian(value)
            })
        }
        ColumnReader::FloatColumnReader(own) => typed!(own, |&value, _, _| cells::float(value), |_, _| None),
        ColumnReader::DoubleColumnReader(own) => typed!(own, |&value, _, _| cells::float(value), |_, _| None),
        ColumnReader::ByteArrayColumnReader(own) => {
            typed!(own, |value, about, style| cells::binary(value.data(), about, style), |_, _| None)
        }
        ColumnReader::FixedLenByteArrayColumnReader(own) => {
            typed!(own, |value, about, style| cells::binary(value.data(), about, style), |_, _| None)
        }
    }
}

impl<T: DataType> Column for Typed<T> {
    fn pass(&mut self, rows: usize) {
        self.passed += rows;
    }

    fn load(&mut self, rows: usize) -> Result<()> {
        let (passed, mut levels) = (std::mem::take(&mut self.passed), Vec::new());
        self.values.clear();
        if self.reader.skip_records(passed)? < passed
            || self.reader.read_records(rows, Some(&mut levels), None, &mut self.values)?.0 < rows
        {
            return Err(ParquetError::EOF("a column is cut short".into()));
        }
        let (mut next, full) = (0.., self.about.max_def_level());
        let place = |row: usize| levels.get(row).is_none_or(|&level| level == full).then(|| next.next()).flatten();
        self.places = (0..rows).map(place).map(|place| place.unwrap_or(usize::MAX)).collect();
        Ok(())
    }

    fn text(&self, row: usize) -> String {
        self.values.get(self.places[row]).map(|value| (self.text)(value, &self.about, self.style)).unwrap_or_default()
    }

    fn stamp(&self, row: usize) -> Option<i128> {
        (self.stamp)(self.values.get(self.places[row])?, &self.about)
    }
}
