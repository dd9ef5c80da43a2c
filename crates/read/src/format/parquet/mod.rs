//! Parquet: its flat columns, a batch of rows at a time.

mod cells;
mod pages;

use crate::Error;
use crate::error::require;
use crate::source::{Source, Store};
use crate::table::{Head, Row, SAMPLE, Skipped, Table, Visit};
use itertools::Itertools;
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

const BATCH: usize = 4096;

pub struct Parquet {
    store: Store,
    metadata: ParquetMetaData,
    /// The place of each of the table's columns among the file's. Lists are left out.
    leaves: Vec<usize>,
    head: Head,
}

thread_local!(static GUARDED: Cell<bool> = const { Cell::new(false) });

/// Whether a panic on this thread, now, would come from a damaged Parquet file and be returned as an error.
/// A panic hook can then keep quiet.
pub fn is_guarded() -> bool {
    GUARDED.get()
}

/// The Parquet crate panics on some damaged files, where we owe an error.
fn guarded<T>(read: impl FnOnce() -> Result<T, ParquetError>) -> Result<T, Error> {
    GUARDED.set(true);
    let result =
        catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err(ParquetError::General("it is damaged".into())));
    GUARDED.set(false);
    result.map_err(|error| Error::Invalid(format!("the Parquet file cannot be read: {error}")))
}

impl Parquet {
    pub fn open(source: &Source) -> Result<Self, Error> {
        let metadata = guarded(|| ParquetMetaDataReader::new().parse_and_finish(&source.store))?;
        let columns = metadata.file_metadata().schema_descr().columns();
        let leaves = columns.iter().positions(|column| column.max_rep_level() == 0).collect_vec();
        require!(!leaves.is_empty(), "the Parquet file has no plain columns");
        let names = leaves.iter().map(|&leaf| columns[leaf].path().string()).collect();
        let mut table = Self { store: source.store.clone(), metadata, leaves, head: Head { names, ..Head::default() } };
        let mut sample = Vec::new();
        table.each_row(&(0..table.leaves.len()).collect_vec(), &mut |row| {
            sample.push(row.clone());
            Ok(sample.len() < SAMPLE)
        })?;
        table.head.sample = sample;
        Ok(table)
    }
}

impl Table for Parquet {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        let mut row = Row::default();
        for group in self.metadata.row_groups() {
            let open = |&column: &usize| guarded(|| pages::reader(&self.store, group, self.leaves[column]));
            let mut readers: Vec<_> = used.iter().map(open).try_collect()?;
            let mut left = usize::try_from(group.num_rows()).unwrap_or(0);
            while left > 0 {
                let (rows, mut batch) = (left.min(BATCH), vec![Vec::new(); self.leaves.len()]);
                for (reader, &column) in readers.iter_mut().zip(used) {
                    batch[column] =
                        guarded(|| cells::read(reader, group.column(self.leaves[column]).column_descr(), rows))?;
                }
                for index in 0..rows {
                    row.line += 1;
                    row.record.clear();
                    row.record.extend(batch.iter().map(|cells| cells.get(index).map_or("", String::as_str)));
                    if !visit(&row)? {
                        return Ok(Skipped::default());
                    }
                }
                left -= rows;
            }
        }
        Ok(Skipped::default())
    }
}
