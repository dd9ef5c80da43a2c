//! Parquet: its flat columns, a batch of rows at a time.

mod arrow;
mod cells;
mod column;
mod pages;

use crate::Error;
use crate::cell::moment;
use crate::error::require;
use crate::limits::Idle;
use crate::source::Source;
use crate::store::Store;
use crate::system;
use crate::table::{Footer, Head, Row, SAMPLE, Skipped, Stamps, Stretch, Table, Visit};
use cells::Style;
use itertools::Itertools;
use parquet::basic::{ConvertedType, LogicalType, Type};
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use parquet::file::statistics::Statistics;
use parquet::schema::types::ColumnDescPtr;
use serde_json::Value;

/// A batch has at most this many rows, and about this many bytes.
const BATCH: (usize, usize) = (4096, 16 << 20);

pub struct Parquet {
    store: Store,
    metadata: ParquetMetaData,
    /// The place of each of the table's columns among the file's. Lists are left out.
    leaves: Vec<usize>,
    styles: Vec<Style>,
    head: Head,
}

fn guarded<T>(read: impl FnOnce() -> Result<T, ParquetError>) -> Result<T, Error> {
    let result = crate::guard::guarded(read).unwrap_or_else(|| Err(ParquetError::General("it is damaged".into())));
    result.map_err(|error| Error::Invalid(format!("the Parquet file cannot be read: {error}")))
}

impl Parquet {
    pub fn open(source: &Source) -> Result<Self, Error> {
        let metadata = guarded(|| ParquetMetaDataReader::new().parse_and_finish(&source.store))?;
        let columns = metadata.file_metadata().schema_descr().columns();
        let leaves = columns.iter().positions(|column| column.max_rep_level() == 0).collect_vec();
        require!(!leaves.is_empty(), "the Parquet file has no plain columns");
        let names = leaves.iter().map(|&leaf| columns[leaf].path().string()).collect();
        let head = Head { names, ..Head::default() };
        let mut table = Self { store: source.store.clone(), metadata, leaves, styles: Vec::new(), head };

        let durations = table.annotation("ARROW:schema").and_then(arrow::durations).unwrap_or_default();
        let style = |name: &String| durations.iter().find(|(own, _)| own == name).map(|&(_, unit)| Style::Clock(unit));
        table.styles = table.head.names.iter().map(|name| style(name).unwrap_or(Style::Plain)).collect();
        table.take_sample()?;
        let styles = (0..table.leaves.len()).map(|column| table.shown_style(column)).collect_vec();
        if styles != table.styles {
            table.styles = styles;
            table.take_sample()?;
        }
        table.head.systems =
            (0..table.leaves.len()).filter_map(|column| Some((column, table.system(column)?))).collect();
        table.head.footer = Some(table.footer());
        Ok(table)
    }

    fn annotation(&self, key: &str) -> Option<&str> {
        self.metadata.file_metadata().key_value_metadata()?.iter().find(|pair| pair.key == key)?.value.as_deref()
    }

    /// What GeoParquet, or the column's own type, declares.
    fn system(&self, column: usize) -> Option<String> {
        let (about, parsed) = (self.about(column), |text: &str| serde_json::from_str::<Value>(text).ok());
        let geo = self.annotation("geo").and_then(parsed);
        let system =
            match (geo.as_ref().and_then(|geo| geo["columns"].get(&about.path().parts()[0])), about.logical_type_ref())
            {
                (Some(own), _) => own.get("crs").cloned(),
                (_, Some(LogicalType::Geometry(own))) => own.crs.clone().map(Value::from),
                (_, Some(LogicalType::Geography(own))) => own.crs.clone().map(Value::from),
                _ => None,
            }?;
        let inner = system.as_str().and_then(|text| {
            parsed(text.strip_prefix("projjson:").and_then(|key| self.annotation(key)).unwrap_or(text))
        });
        system::label(&inner.unwrap_or(system))
    }

    fn about(&self, column: usize) -> ColumnDescPtr {
        self.metadata.file_metadata().schema_descr().column(self.leaves[column])
    }

    fn sample(&self, columns: &[usize]) -> Result<Vec<Row>, Error> {
        let mut sample = Vec::new();
        self.each_row(columns, &mut |row| {
            sample.push(row.abridged());
            Ok(sample.len() < SAMPLE)
        })?;
        Ok(sample)
    }

    fn take_sample(&mut self) -> Result<(), Error> {
        let mut columns = (0..self.leaves.len()).collect_vec();
        self.head.sample = self.sample(&columns).or_else(|_| {
            self.head.unreadable =
                columns.iter().filter_map(|&column| Some((column, self.sample(&[column]).err()?))).collect();
            columns.retain(|column| !self.head.unreadable.contains_key(column));
            self.sample(&columns)
        })?;
        Ok(())
    }

    /// The style that suits all of a column's first values.
    fn shown_style(&self, column: usize) -> Style {
        let (about, mut cells) = (self.about(column), self.head.values(column));
        let raw = [Type::BYTE_ARRAY, Type::FIXED_LEN_BYTE_ARRAY].contains(&about.physical_type())
            && about.converted_type() == ConvertedType::NONE;
        match self.styles[column] {
            Style::Clock(unit) if cells.any(|cell| moment::clock(cell, "").is_none()) => Style::Elapsed(unit),
            Style::Plain if raw && cells.any(|cell| cell.starts_with("0x")) => Style::Bytes,
            style => style,
        }
    }

    fn footer(&self) -> Footer {
        let groups = self.metadata.row_groups();
        let stamps = |column: usize| {
            let about = self.about(column);
            // Spark's own type counts in UTC, and has no statistics.
            let unit = cells::stamp_unit(&about).or((about.physical_type() == Type::INT96).then_some(1))?;
            let ends = groups.iter().map(|group| match group.columns().get(self.leaves[column])?.statistics()? {
                Statistics::Int64(own) => Some([*own.min_opt()?, *own.max_opt()?].map(|end| i128::from(end) * unit)),
                _ => None,
            });
            let span =
                ends.collect::<Option<Vec<_>>>().and_then(|ends| ends.into_iter().flatten().minmax().into_option());
            let local =
                matches!(about.logical_type_ref(), Some(LogicalType::Timestamp(own)) if !own.is_adjusted_to_u_t_c);
            Some(Stamps { universal: !local, span })
        };
        let rows =
            groups.iter().map(|group| usize::try_from(group.num_rows()).unwrap_or(0)).fold(0, usize::saturating_add);
        Footer { rows, stamps: (0..self.leaves.len()).map(stamps).collect() }
    }
}

impl Table for Parquet {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        self.each_row_in(None, used, visit).map(|(skipped, _)| skipped)
    }

    fn each_row_in(&self, stretch: Option<&Stretch>, used: &[usize], visit: Visit) -> Result<(Skipped, usize), Error> {
        let (mut row, mut outside, mut idle) = (Row::default(), 0, Idle::empty_rows());
        for group in self.metadata.row_groups() {
            let open = |column: usize| {
                let reader = || guarded(|| pages::reader(&self.store, group, self.leaves[column]));
                used.contains(&column)
                    .then(|| Ok(column::of(reader()?, self.about(column), self.styles[column])))
                    .transpose()
            };
            let mut columns: Vec<_> = (0..self.leaves.len()).map(open).collect::<Result<_, Error>>()?;
            let mut left = usize::try_from(group.num_rows()).unwrap_or(0);
            let bytes: f64 =
                used.iter().map(|&column| group.column(self.leaves[column]).uncompressed_size() as f64).sum();
            let batch = ((BATCH.1 as f64 * left as f64 / bytes) as usize).clamp(1, BATCH.0);
            while left > 0 {
                let (rows, first_line) = (left.min(batch), row.line + 1);
                // The times are read first, and the other columns only where some of those are wanted.
                let mut wanted = (0..rows).collect_vec();
                if let Some(Stretch { column, range }) = stretch
                    && let Some(times) = &mut columns[*column]
                {
                    guarded(|| times.load(rows))?;
                    wanted.retain(|&index| times.stamp(index).is_none_or(|stamp| range.contains(&stamp)));
                }
                for (place, column) in columns.iter_mut().enumerate() {
                    match column {
                        _ if stretch.is_some_and(|stretch| stretch.column == place) => {}
                        Some(column) if wanted.is_empty() => column.pass(rows),
                        Some(column) => guarded(|| column.load(rows))?,
                        None => {}
                    }
                }
                for &index in &wanted {
                    row.line = first_line + index;
                    row.record.clear();
                    row.record
                        .extend(columns.iter().map(|own| own.as_ref().map(|own| own.text(index)).unwrap_or_default()));
                    idle.count(row.record.as_slice().is_empty())?;
                    if !visit(&row)? {
                        return Ok((Skipped::default(), outside));
                    }
                }
                (left, outside, row.line) = (left - rows, outside + rows - wanted.len(), first_line + rows - 1);
            }
        }
        Ok((Skipped::default(), outside))
    }
}
