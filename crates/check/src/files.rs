//! Reading certificates from disk.

use crate::error::require;
use crate::{Certificate, Error, ValidCells, ValidCover, ValidLottery, limits};
use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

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

/// The files that one theorem cites. Each is checked once, under however many names, and all
/// together are held to a limit on bytes and one on steps.
pub struct Citations {
    theorem: PathBuf,
    covers: HashMap<PathBuf, Arc<ValidCover>>,
    lotteries: HashMap<PathBuf, Arc<ValidLottery>>,
    cells: HashMap<PathBuf, Arc<ValidCells>>,
    bytes: u64,
    steps: u64,
}

impl Citations {
    /// For the theorem in the file `theorem`.
    pub fn of(theorem: &Path) -> Self {
        let (covers, lotteries, cells) = Default::default();
        Self { theorem: theorem.into(), covers, lotteries, cells, bytes: 0, steps: 0 }
    }

    /// Reads and checks the cover cited as `path`.
    pub fn cover(&mut self, path: &str) -> Result<Arc<ValidCover>, Error> {
        let file = self.locate(path)?;
        if !self.covers.contains_key(&file) {
            let Certificate::Cover(cover) = self.read(&file)? else {
                return Err(Error::Invalid("it is not a cover".into()));
            };
            self.spend(cover.measure()?.1)?;
            self.covers.insert(file.clone(), cover.check()?.into());
        }
        Ok(self.covers[&file].clone())
    }

    /// Reads and checks the lottery cited as `path`.
    pub fn lottery(&mut self, path: &str) -> Result<Arc<ValidLottery>, Error> {
        let file = self.locate(path)?;
        if !self.lotteries.contains_key(&file) {
            let Certificate::Lottery(lottery) = self.read(&file)? else {
                return Err(Error::Invalid("it is not a lottery".into()));
            };
            self.spend(lottery.measure()?.1)?;
            self.lotteries.insert(file.clone(), lottery.check()?.into());
        }
        Ok(self.lotteries[&file].clone())
    }

    /// Reads and checks the cells cited as `path`.
    pub fn cells(&mut self, path: &str) -> Result<Arc<ValidCells>, Error> {
        let file = self.locate(path)?;
        if !self.cells.contains_key(&file) {
            let Certificate::Cells(cells) = self.read(&file)? else {
                return Err(Error::Invalid("it is not a file of cells".into()));
            };
            self.spend(cells.steps()?)?;
            self.cells.insert(file.clone(), cells.check()?.into());
        }
        Ok(self.cells[&file].clone())
    }

    fn locate(&self, path: &str) -> Result<PathBuf, Error> {
        let depth = Path::new(path).components().try_fold(0usize, |depth, part| match part {
            Component::Normal(_) => Some(depth + 1),
            Component::CurDir => Some(depth),
            Component::ParentDir => depth.checked_sub(1),
            Component::RootDir | Component::Prefix(_) => None,
        });
        require!(depth.is_some(), "it lies outside the theorem's folder: the path must be relative and stay below it");

        let mut folder = self.theorem.canonicalize()?;
        folder.pop();
        let file = folder.join(path).canonicalize()?;
        require!(file.starts_with(&folder), "it lies outside the theorem's folder, through a link");
        require!(file.is_file(), "it is not a regular file");
        Ok(file)
    }

    fn read(&mut self, file: &Path) -> Result<Certificate, Error> {
        self.bytes = self.bytes.saturating_add(file.metadata()?.len());
        limits::at_most("the count of bytes in the cited files so far", self.bytes, limits::THEOREM_BYTES)?;
        Certificate::read(file)
    }

    fn spend(&mut self, steps: u64) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(steps);
        limits::at_most("the count of steps to check the cited files so far", self.steps, limits::THEOREM_STEPS)
    }
}

/// Reads and checks the cover that the theorem in the file `theorem` cites as `path`.
/// For a whole theorem, [`Citations`] does less work and bounds it.
pub fn read_cited(theorem: &Path, path: &str) -> Result<ValidCover, Error> {
    let cover = Citations::of(theorem).cover(path)?;
    Ok(Arc::unwrap_or_clone(cover))
}
