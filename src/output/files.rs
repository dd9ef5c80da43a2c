//! Writing results to files, without harm to what is there.

use anyhow::Context;
use coverprove_write::{Staged, is_read_only, parent};
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::{Component, Path, PathBuf};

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

/// Where a write to some path would land.
enum Target {
    /// A file that is there or is to be made, with no link on the way to it.
    File(PathBuf),
    /// A device, a pipe, or a file that this process was given open. It is added to, and never replaced.
    Stream,
}

/// `path` with its folder's links and dots resolved, as far as that folder exists.
fn in_real_folder(path: &Path) -> io::Result<PathBuf> {
    let (path, mut real) = (std::path::absolute(path)?, PathBuf::new());
    for part in parent(&path).components() {
        match part {
            Component::ParentDir => _ = real.pop(),
            _ => real = real.join(part).canonicalize().unwrap_or_else(|_| real.join(part)),
        }
    }
    Ok(real.join(path.file_name().unwrap_or_default()))
}

/// Whether standard output or standard error goes to this file.
fn is_printed_to(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr"].iter().any(|stream| is_same_file(path, stream.as_ref()))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| path.metadata().map(|own| (own.dev(), own.ino())).ok();
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(a).is_some_and(|own| Some(own) == identity(b))
}

fn target(path: &Path) -> io::Result<Target> {
    if path.metadata().is_ok_and(|old| !old.is_file()) || is_printed_to(path) {
        return Ok(Target::Stream);
    }
    let mut path = in_real_folder(path)?;
    for _ in 0..40 {
        let folder = parent(&path);
        match fs::read_link(&path) {
            _ if folder == Path::new("/dev/fd") || folder.starts_with("/proc") => return Ok(Target::Stream),
            Ok(next) => path = in_real_folder(&folder.join(next))?,
            Err(_) => return Ok(Target::File(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Fails now if [`write_file`] would later.
pub fn check_file(path: &Path) -> anyhow::Result<()> {
    let check = || {
        may_replace(path)?;
        match target(path)? {
            Target::File(file) => check_folder(parent(&file)),
            Target::Stream => Ok(()),
        }
    };
    check().with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a whole file or, on a failure, leaves the old one as it was. The old one's mode and owner stay, and so does a link to it.
pub fn write_file(path: &Path, contents: &[u8]) -> anyhow::Result<()> {
    let write = || -> io::Result<()> {
        may_replace(path)?;
        match target(path)? {
            Target::File(file) => {
                fs::create_dir_all(parent(&file)).and_then(|()| Staged::new(&file, contents)?.commit())
            }
            // Through the stream itself, so that what is printed next does not overwrite it.
            _ if is_same_file(path, "/dev/stdout".as_ref()) => {
                io::stdout().write_all(contents).and_then(|()| io::stdout().flush())
            }
            _ if is_same_file(path, "/dev/stderr".as_ref()) => io::stderr().write_all(contents),
            Target::Stream => File::options().append(true).open(path)?.write_all(contents),
        }
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Refuses to write a result over an input, or over another result, under whichever names.
pub fn keep_apart<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: impl IntoIterator<Item = &'a PathBuf>,
) -> anyhow::Result<()> {
    let file = |path: &Path| if let Ok(Target::File(file)) = target(path) { Some(file) } else { None };
    let (inputs, mut taken): (Vec<_>, _) = (inputs.into_iter().collect(), HashSet::new());
    for output in outputs {
        let is_input = inputs.iter().any(|input| *input == output || output.is_file() && is_same_file(input, output));
        let is_free = !is_input && file(output).is_none_or(|file| taken.insert(file));
        anyhow::ensure!(is_free, "{} would be written over: choose another name for the output", output.display());
    }
    Ok(())
}
