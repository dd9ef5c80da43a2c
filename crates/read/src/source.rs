//! A file's bytes, out of any gzip or zip around them. They can be read again from the start.

use crate::archive::Archive;
use crate::error::require;
use crate::store::{Capped, Room, Store, unreadable};
use crate::{Error, Options};
use flate2::read::MultiGzDecoder;
use std::io::Read;

#[derive(Clone)]
pub(crate) struct Source {
    pub store: Store,
    /// Whether each pass must undo gzip.
    gzip: bool,
    room: Room,
    /// Which member of an archive this is.
    pub member: Option<String>,
}

impl Source {
    /// The file itself, or the chosen members of an archive. There is at least one.
    pub fn parts(store: Store, options: &Options) -> Result<Vec<Self>, Error> {
        let (room, wish) = (Room::of(options), options.member.as_deref());
        let Some(mut archive) = Archive::of(&store)? else {
            require!(wish.is_none(), "--member is for zip archives, and this file is not one");
            return Ok(vec![Self::new(store, None, room)?]);
        };
        let remedy = "Choose one with --member NAME, or join them all with --member '*'";
        let (names, mut bytes) = (archive.choose(&archive.data(), wish, remedy)?, 0);
        let each = Room { memory: (8 * room.memory / names.len() as u64).min(room.memory), ..room };
        let part = |name: String| {
            let part = Self::new(archive.read(&name, each)?, Some(name), each)?;
            bytes += part.store.length();
            room.holds(bytes).map(|()| part)
        };
        names.into_iter().map(part).collect()
    }

    pub fn new(store: Store, member: Option<String>, room: Room) -> Result<Self, Error> {
        let mut source = Self { gzip: store.starts_with(b"\x1f\x8b"), store, room, member };
        // Parquet is read from its end.
        if source.gzip && source.is_parquet()? {
            (source.store, source.gzip) = (Store::spool(source.bytes(), room).map_err(unreadable)?, false);
        }
        Ok(source)
    }

    pub fn bytes(&self) -> Box<dyn Read> {
        let packed = self.store.at(0);
        if self.gzip { Box::new(Capped(MultiGzDecoder::new(packed), self.room, 0)) } else { Box::new(packed) }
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
