//! The files that a proof has made on its way. Those that no theorem cites in the end are deleted,
//! even if an earlier, stopped run made them.
//!
//! Each is recorded as an empty file, `.unfinished/THEOREM/FAMILY/NAME.made`, so a kill loses no record.

use crate::Error;
use crate::files::{children, parent};
use crate::theorem::cited_in;
use std::fs;
use std::path::{Path, PathBuf};

const FOLDER: &str = ".unfinished";

pub(crate) struct Unfinished {
    /// The theorem's folder.
    folder: PathBuf,
    records: PathBuf,
}

/// Where `file` stands below `root`, as `FAMILY/NAME`, with this ending.
fn moved(file: &Path, root: &Path, ending: &str) -> PathBuf {
    let family = file.parent().and_then(Path::file_name).unwrap_or_default();
    root.join(family).join(file.file_name().unwrap_or_default()).with_extension(ending)
}

impl Unfinished {
    pub fn of(theorem: &Path) -> Self {
        let folder = parent(theorem).to_owned();
        Self {
            records: folder.join(FOLDER).join(theorem.file_name().unwrap_or_default()).with_extension("run"),
            folder,
        }
    }

    pub fn record(&self, file: &Path) -> Result<(), Error> {
        let record = moved(file, &self.records, "made");
        let written = fs::create_dir_all(parent(&record)).and_then(|()| fs::write(&record, ""));
        written.map_err(|error| Error::Write(record, error))
    }

    /// Call once the theorem is on disk.
    pub fn finish(self) -> Result<(), Error> {
        // A run beside this one may have cited some of them meanwhile.
        let cited = cited_in(&self.folder);
        for record in children(&self.records).flat_map(|family| children(&family)) {
            let file = moved(&record, &self.folder, "json");
            if file.canonicalize().is_ok_and(|file| !cited.contains(&file)) {
                fs::remove_file(&file).map_err(|error| Error::Write(file, error))?;
            } else {
                adopt(&self.folder, &file);
            }
        }
        // Neither may be there, and the second stays while another proof is unfinished.
        fs::remove_dir_all(&self.records).ok();
        fs::remove_dir(self.folder.join(FOLDER)).ok();
        Ok(())
    }
}

/// Makes `file` one that no proof will delete, because somebody has asked for it.
pub(crate) fn adopt(folder: &Path, file: &Path) {
    for records in children(&folder.join(FOLDER)) {
        fs::remove_file(moved(file, &records, "made")).ok();
    }
}
