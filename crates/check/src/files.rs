//! Reading certificates from disk.

use crate::error::require;
use crate::{Certificate, Error, ValidCover, limits};
use std::fs::File;
use std::io::Read;
use std::path::{Component, Path};

impl Certificate {
    /// Reads and parses a file. Nothing is checked yet.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let file = File::open(path)?;
        limits::at_most("the count of bytes in the file", file.metadata()?.len(), limits::FILE_BYTES as u64)?;
        // A pipe reports no length, so the read is capped as well.
        let mut bytes = Vec::new();
        file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Self::parse(&bytes)
    }
}

/// Reads and checks the cover that the theorem in the file `theorem` cites as `path`.
pub fn read_cited(theorem: &Path, path: &str) -> Result<ValidCover, Error> {
    let depth = Path::new(path).components().try_fold(0usize, |depth, part| match part {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    });
    require!(depth.is_some(), "it lies outside the theorem's folder: the path must be relative and stay below it");

    let mut folder = theorem.canonicalize()?;
    folder.pop();
    let file = folder.join(path).canonicalize()?;
    require!(file.starts_with(&folder), "it lies outside the theorem's folder, through a link");
    require!(file.is_file(), "it is not a regular file");
    match Certificate::read(&file)? {
        Certificate::Cover(cover) => cover.check(),
        Certificate::Theorem(_) => Err(Error::Invalid("it is a theorem, not a cover".into())),
    }
}
