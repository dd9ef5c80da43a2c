//! The file operations behind every certificate that is written.

use crate::Error;
use coverprove_check::Error as Rejection;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The folder that holds `path`.
pub(crate) fn parent(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file's mode says what its owner wants, even where we could override it.
pub(crate) fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|old| old.permissions().readonly())
}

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
    let written = stage(path, text).and_then(|staged| staged.persist(path).map_err(|error| error.error));
    written.map(drop).map_err(|error| Error::Write(path.to_owned(), error))
}

/// A complete temporary file beside `path`. Its name does not end in `.json`, so nothing reads it.
/// It has the mode of the file that it is to replace.
pub(crate) fn stage(path: &Path, text: &str) -> io::Result<tempfile::NamedTempFile> {
    let mut staged = tempfile::Builder::new().make_in(parent(path), |name| File::create_new(name))?;
    staged.write_all(text.as_bytes())?;
    // A power cut must not trade an old certificate for an empty file. A new one can be found again.
    if let Ok(old) = path.metadata() {
        staged.as_file().set_permissions(old.permissions())?;
        staged.as_file().sync_all()?;
    }
    Ok(staged)
}
