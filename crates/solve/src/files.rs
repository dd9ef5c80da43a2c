//! The file operations behind every certificate that is written.

use crate::Error;
use coverprove_check::Error as Rejection;
use coverprove_write::Staged;
pub(crate) use coverprove_write::{is_read_only, parent};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Makes `folder`. The result keeps another process out between a read and a write, where folders can be locked.
pub(crate) fn locked(folder: &Path) -> Result<Option<File>, Error> {
    fs::create_dir_all(folder).map_err(|error| Error::Write(folder.into(), error))?;
    Ok(File::open(folder).ok().filter(|folder| folder.lock().is_ok()))
}

/// `STEM.json`, and then the names to fall back on: `STEM.2.json` and so on.
pub(crate) fn names(folder: &Path, stem: String) -> impl Iterator<Item = PathBuf> {
    (1..).map(move |copy| folder.join(if copy == 1 { format!("{stem}.json") } else { format!("{stem}.{copy}.json") }))
}

/// What is directly in `folder`; nothing if it cannot be read.
pub(crate) fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

/// The `.json` files directly in `folder`, sorted.
pub(crate) fn json_files(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> =
        children(folder).filter(|path| path.extension().is_some_and(|end| end == "json") && path.is_file()).collect();
    files.sort();
    files
}

/// Renames a file that the checker rejects, and says so.
pub(crate) fn set_aside(path: &Path, why: &Rejection) -> Result<String, Error> {
    let mut names = (1..).map(|copy| path.with_extension(format!("rejected-{copy}")));
    let aside = names.find(|name| !name.exists()).expect("some name is free");
    fs::rename(path, &aside).map_err(|error| Error::Write(aside.clone(), error))?;
    Ok(format!("the old {} was moved to {}: {why}", path.display(), aside.display()))
}

pub(crate) fn write_atomically(path: &Path, text: &str) -> Result<(), Error> {
    let written = Staged::new(path, text.as_bytes()).and_then(Staged::commit);
    written.map_err(|error| Error::Write(path.to_owned(), error))
}
