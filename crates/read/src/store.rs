//! Bytes that can be read again, from any place: a file, or what came through a pipe or out of an archive.

use crate::{Error, Options, limits};
use bytes::Bytes;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

/// How many bytes an input may have, and how many of them may stay in memory.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub bytes: u64,
    pub memory: u64,
}

impl Room {
    pub const USUAL: Self = Self { bytes: limits::FILE_BYTES as u64, memory: 32 << 20 };

    pub fn of(options: &Options) -> Self {
        if options.has_window() { Self { bytes: limits::WINDOWED_BYTES, ..Self::USUAL } } else { Self::USUAL }
    }

    /// The limit, and what to do about it.
    fn limit(self) -> String {
        let more =
            if self.bytes < limits::WINDOWED_BYTES { ", or for trips choose one with --from and --until" } else { "" };
        format!("{} bytes ({} GiB): give a part of it{more}", self.bytes, self.bytes >> 30)
    }

    pub fn holds(self, bytes: u64) -> Result<(), Error> {
        let too_large =
            || Error::Limit { what: "the count of bytes in the file", value: bytes.to_string(), limit: self.limit() };
        if bytes <= self.bytes { Ok(()) } else { Err(too_large()) }
    }
}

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
pub(crate) struct Capped<R>(pub R, pub Room, pub u64);

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.2 += count as u64;
        if self.2 > self.1.bytes {
            return Err(io::Error::other(format!("the input is past the limit of {}", self.1.limit())));
        }
        Ok(count)
    }
}

impl Store {
    pub fn open(path: &Path, room: Room) -> Result<Self, Error> {
        let file = File::open(path).map_err(unreadable)?;
        let about = file.metadata().map_err(unreadable)?;
        if !about.is_file() {
            return Self::spool(file, room).map_err(unreadable);
        }
        room.holds(about.len())?;
        Ok(Self::File(file.into(), about.len()))
    }

    pub fn spool(reader: impl Read, room: Room) -> io::Result<Self> {
        let (mut reader, mut start) = (Capped(reader, room, 0), Vec::new());
        if (reader.by_ref().take(room.memory).read_to_end(&mut start)? as u64) < room.memory {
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

    pub fn starts_with(&self, magic: &[u8]) -> bool {
        let mut start = vec![0; magic.len()];
        self.at(0).read_exact(&mut start).is_ok() && start == magic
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
