//! Replaces a file whole, or not at all.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("result.txt");
//! coverprove_write::Staged::new(&path, b"done")?.commit()?;
//! assert_eq!(std::fs::read(&path)?, b"done");
//! # Ok::<(), std::io::Error>(())
//! ```

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use tempfile::NamedTempFile;

/// The folder that holds `path`.
pub fn parent(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file's mode says what its owner wants, even where we could override it.
pub fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|old| old.permissions().readonly())
}

/// A complete temporary file beside the one that it is to replace, with that one's mode and owner.
/// Its name is hidden and has no ending, so nothing takes it for a result. It is deleted unless committed.
pub struct Staged<'a> {
    file: NamedTempFile,
    target: &'a Path,
}

impl<'a> Staged<'a> {
    /// Writes `contents` beside `target`.
    pub fn new(target: &'a Path, contents: &[u8]) -> io::Result<Self> {
        let mut file = tempfile::Builder::new().make_in(parent(target), |name| File::create_new(name))?;
        let old = target.metadata().ok();
        if let Some(old) = &old {
            // Only root may give a file away, so this can fail.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(file.as_file(), Some(old.uid()), Some(old.gid())).ok();
            }
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(contents)?;
        // A power cut must not trade an old file for an empty one. A new one can be made again.
        if old.is_some() {
            file.as_file().sync_all()?;
        }
        Ok(Self { file, target })
    }

    /// Where it can be read meanwhile.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Puts it in the target's place.
    pub fn commit(self) -> io::Result<()> {
        self.file.persist(self.target).map(drop).map_err(|error| error.error)
    }
}
