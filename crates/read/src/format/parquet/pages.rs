//! A column's pages. The Parquet crate undoes zstd only through C, so here it is told that such
//! pages are plain, and ruzstd unpacks them on the way.

use crate::limits;
use crate::store::{Cursor, Store};
use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::{ColumnReader, get_column_reader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::RowGroupMetaData;
use parquet::file::reader::{ChunkReader, Length};
use parquet::file::serialized_reader::SerializedPageReader;
use std::io::{BufReader, Read};
use std::sync::Arc;

impl Length for Store {
    fn len(&self) -> u64 {
        self.length()
    }
}

impl ChunkReader for Store {
    type T = BufReader<Cursor>;

    fn get_read(&self, start: u64) -> Result<Self::T> {
        Ok(BufReader::new(self.at(start)))
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes> {
        let mut bytes = Vec::new();
        if self.at(start).take(length as u64).read_to_end(&mut bytes)? < length {
            return Err(ParquetError::EOF("it is cut short".into()));
        }
        Ok(bytes.into())
    }
}

pub fn reader(store: &Store, group: &RowGroupMetaData, leaf: usize) -> Result<ColumnReader> {
    let (chunk, rows) = (group.column(leaf), usize::try_from(group.num_rows())?);
    let pages = |chunk: &_| SerializedPageReader::new(Arc::new(store.clone()), chunk, rows, None);
    let pages: Box<dyn PageReader> = match chunk.compression() {
        Compression::ZSTD(_) => {
            Box::new(Zstd(pages(&chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED).build()?)?))
        }
        Compression::BROTLI(_) | Compression::LZO => {
            return Err(ParquetError::General("save it with snappy, gzip or zstd".into()));
        }
        _ => Box::new(pages(chunk)?),
    };
    Ok(get_column_reader(chunk.column_descr_ptr(), pages))
}

struct Zstd(SerializedPageReader<Store>);

/// Unpacks all but the first `plain` bytes.
fn unpack(buffer: &mut Bytes, plain: usize) -> Result<()> {
    let damaged = || ParquetError::General("a zstd page is damaged".into());
    let (start, mut packed) = buffer.split_at_checked(plain).ok_or_else(damaged)?;
    let mut unpacked = start.to_vec();
    while !packed.is_empty() {
        let frame = ruzstd::decoding::StreamingDecoder::new(&mut packed).map_err(|_| damaged())?;
        frame.take(limits::FILE_BYTES.saturating_sub(unpacked.len()) as u64).read_to_end(&mut unpacked)?;
    }
    *buffer = unpacked.into();
    Ok(())
}

impl PageReader for Zstd {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let mut page = self.0.get_next_page()?;
        match &mut page {
            Some(Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. }) => unpack(buf, 0)?,
            Some(Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, is_compressed: true, .. }) => {
                unpack(buf, *def_levels_byte_len as usize + *rep_levels_byte_len as usize)?;
            }
            _ => {}
        }
        Ok(page)
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.0.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.0.skip_next_page()
    }
}

impl Iterator for Zstd {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
