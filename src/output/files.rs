//! Writing results to files, without harm to what is there.

use anyhow::Context;
use coverprove_write::{Staged, is_read_only, parent};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;

fn may_replace(path: &Path) -> io::Result<()> {
    match path.metadata() {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(_) if is_read_only(path) => Err(io::Error::other("it is read-only")),
        Ok(old) if old.is_file() => File::options().append(true).open(path).map(drop),
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
        _ if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) => {
            Err(io::Error::other("it names a folder"))
        }
        _ => Ok(()),
    }
}

/// Fails now if files could not be made in `folder` later. It leaves nothing behind.
pub fn check_folder(folder: &Path) -> anyhow::Result<()> {
    let nearest = folder.ancestors().find(|folder| folder.symlink_metadata().is_ok()).unwrap_or(Path::new("."));
    let probe =
        if nearest.is_dir() { tempfile::tempfile_in(nearest).map(drop) } else { Err(ErrorKind::NotADirectory.into()) };
    probe.with_context(|| format!("cannot write in {}", folder.display()))
}

/// Fails now if [`write_file`] would later.
pub fn check_file(path: &Path) -> anyhow::Result<()> {
    let check = || {
        may_replace(path)?;
        match fs::read_link(path) {
            _ if path.exists() && is_written_through(path) => Ok(()),
            Ok(target) => Ok(tempfile::tempfile_in(parent(&parent(path).join(target))).map(drop)?),
            Err(_) => check_folder(parent(path)),
        }
    };
    check().with_context(|| format!("cannot write {}", path.display()))
}

/// A rename would replace a device or a link instead of writing through it.
fn is_written_through(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|old| !old.is_file())
}

/// Writes a whole file or, on a failure, leaves the old one as it was. The old one's mode and owner stay.
pub fn write_file(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    let write = || -> io::Result<()> {
        may_replace(path)?;
        if is_written_through(path) {
            return fs::write(path, contents);
        }
        fs::create_dir_all(parent(path))?;
        Staged::new(path, contents)?.commit()
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Refuses to write a result over the file that it came from.
pub fn keep_apart(input: &Path, output: &Path) -> anyhow::Result<()> {
    let same = input == output || input.canonicalize().is_ok_and(|input| output.canonicalize().ok() == Some(input));
    anyhow::ensure!(!same, "{} would be written over: choose another name for the output", input.display());
    Ok(())
}
