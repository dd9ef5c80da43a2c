//! A file's bytes, out of any gzip or zip around them. They can be read again from the start.

use crate::error::{quoted, require};
use crate::{Error, limits};
use bytes::Bytes;
use flate2::read::MultiGzDecoder;
use itertools::Itertools;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

/// A pipe or an archive's member stays in memory up to this size.
const IN_MEMORY: usize = 32 << 20;

/// Bytes that can be read from any place.
#[derive(Clone)]
pub(crate) enum Store {
    Memory(Bytes),
    /// With its length.
    File(Arc<File>, u64),
}

/// A reader with a place of its own, so that one pass over a file can start another.
pub(crate) struct Cursor(Store, u64);

pub(crate) fn unreadable(error: io::Error) -> Error {
    Error::Invalid(match error.kind() {
        io::ErrorKind::Other => error.to_string(),
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            format!("the file is damaged or cut short: {error}")
        }
        _ => format!("it cannot be read: {error}"),
    })
}

/// Fails at the limit on a file's size.
struct Capped<R>(R, usize);

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1 += count;
        if self.1 > limits::FILE_BYTES {
            let limit = limits::FILE_BYTES;
            return Err(io::Error::other(format!(
                "the input is past the limit of {limit} bytes (2 GiB): give a part of it"
            )));
        }
        Ok(count)
    }
}

impl Store {
    fn spool(reader: impl Read) -> io::Result<Self> {
        let (mut reader, mut start) = (Capped(reader, 0), Vec::new());
        if reader.by_ref().take(IN_MEMORY as u64).read_to_end(&mut start)? < IN_MEMORY {
            return Ok(Self::Memory(start.into()));
        }
        let no_room =
            |error| io::Error::other(format!("a long pipe or archive needs a temporary file (see TMPDIR): {error}"));
        let mut file = tempfile::tempfile().map_err(no_room)?;
        let copied = io::copy(&mut start.chain(reader), &mut file);
        let length =
            copied.map_err(|error| if error.kind() == io::ErrorKind::StorageFull { no_room(error) } else { error })?;
        Ok(Self::File(file.into(), length))
    }

    pub fn length(&self) -> u64 {
        match self {
            Self::Memory(bytes) => bytes.len() as u64,
            Self::File(_, length) => *length,
        }
    }

    pub fn at(&self, place: u64) -> Cursor {
        Cursor(self.clone(), place)
    }
}

impl Read for Cursor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match &self.0 {
            Store::Memory(bytes) => bytes.get(self.1 as usize..).unwrap_or_default().read(buffer)?,
            Store::File(file, _) => (&**file).seek(SeekFrom::Start(self.1)).and_then(|_| (&**file).read(buffer))?,
        };
        self.1 += count as u64;
        Ok(count)
    }
}

impl Seek for Cursor {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let place = match to {
            SeekFrom::Start(place) => Some(place),
            SeekFrom::Current(step) => self.1.checked_add_signed(step),
            SeekFrom::End(step) => self.0.length().checked_add_signed(step),
        };
        self.1 = place.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.1)
    }
}

pub(crate) struct Source {
    pub store: Store,
    /// Whether each pass must undo gzip.
    gzip: bool,
    /// Which member of an archive this is.
    pub note: Option<String>,
}

impl Source {
    pub fn open(path: &Path, member: Option<&str>) -> Result<Self, Error> {
        let file = File::open(path).map_err(unreadable)?;
        let about = file.metadata().map_err(unreadable)?;
        if !about.is_file() {
            return Self::from_reader(file, member);
        }
        limits::at_most("the count of bytes in the file", about.len(), limits::FILE_BYTES as u64)?;
        Self::unpack(Store::File(file.into(), about.len()), member)
    }

    pub fn from_reader(reader: impl Read, member: Option<&str>) -> Result<Self, Error> {
        Self::unpack(Store::spool(reader).map_err(unreadable)?, member)
    }

    fn unpack(store: Store, member: Option<&str>) -> Result<Self, Error> {
        let mut source = Self { store, gzip: false, note: None };
        if source.start(4)?.starts_with(b"PK\x03\x04") {
            let (name, store) = unzip(&source.store, member)?;
            source = Self { store, gzip: false, note: Some(format!("From the archive: {}.", quoted(&name))) };
        } else {
            require!(member.is_none(), "--member is for zip archives, and this file is not one");
        }
        source.gzip = source.start(2)? == b"\x1f\x8b";
        // Parquet is read from its end.
        if source.gzip && source.is_parquet()? {
            (source.store, source.gzip) = (Store::spool(source.bytes()).map_err(unreadable)?, false);
        }
        Ok(source)
    }

    pub fn bytes(&self) -> Box<dyn Read> {
        if self.gzip { Box::new(Capped(MultiGzDecoder::new(self.store.at(0)), 0)) } else { Box::new(self.store.at(0)) }
    }

    pub fn start(&self, length: u64) -> Result<Vec<u8>, Error> {
        let mut start = Vec::new();
        self.bytes().take(length).read_to_end(&mut start).map_err(unreadable)?;
        Ok(start)
    }

    pub fn is_parquet(&self) -> Result<bool, Error> {
        Ok(self.start(4)? == b"PAR1")
    }
}

/// The one file of data in an archive, or the one called `member`.
fn unzip(store: &Store, member: Option<&str>) -> Result<(String, Store), Error> {
    let failed =
        |error| Error::Invalid(format!("the zip archive cannot be read ({error}): unpack it, or save it as CSV"));
    let mut archive = zip::ZipArchive::new(store.at(0)).map_err(failed)?;
    let names: Vec<String> = archive.file_names().map(|name| name.map(String::from)).try_collect().map_err(failed)?;
    let workbook = names.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype");
    require!(!workbook, "the file is a workbook: save it as CSV, in UTF-8 or UTF-16");
    let last_part = |name: &str| name.rsplit('/').next().unwrap_or_default().to_owned();
    let is_data = |name: &str| {
        let own = last_part(name).to_lowercase();
        let beside = [".", "readme", "license", "licence"].iter().any(|start| own.starts_with(start))
            || [".pdf", ".md", ".html", ".docx"].iter().any(|end| own.ends_with(end));
        !own.is_empty() && !beside && !name.starts_with("__MACOSX/")
    };
    let wanted = |name: &str| member.map_or(is_data(name), |member| name == member || last_part(name) == member);
    let Ok(index) = names.iter().positions(|name| wanted(name)).exactly_one() else {
        let listed = names.iter().filter(|name| is_data(name)).take(20).map(|name| quoted(name)).join(", ");
        return Err(Error::Invalid(format!(
            "the zip archive holds these files of data: [{listed}]. Choose one with --member"
        )));
    };
    Ok((names[index].clone(), Store::spool(archive.by_index(index).map_err(failed)?).map_err(unreadable)?))
}
