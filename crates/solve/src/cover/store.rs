//! Writing covers without ever losing one.

use super::json;
use crate::files::{json_files, set_aside, stage, write_atomically};
use crate::{Error, Solution};
use coverprove_check::{Certificate, Cover, Error as Rejection, Theorem, ValidCover, read_cited};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// What [`save`] did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Saved {
    /// The file that holds the result.
    pub path: PathBuf,
    /// What the file holds: the new solution, an older one that is no weaker, or the best of both.
    pub solution: Solution,
    /// Whether the file was written. If not, it was already as strong.
    pub written: bool,
    /// Whether there was no file of that name before.
    pub(crate) created: bool,
    /// Why another file was set aside or another name was used.
    pub remark: Option<String>,
}

/// Saves to `folder/FAMILY/SIZE-REACH.json`, keeping the cheaper cover and the higher lower bound.
pub fn save(folder: &Path, new: &Solution) -> Result<Saved, Error> {
    save_as(folder, new, false)
}

/// With `citable`, the file that results does not wind, even if a cheaper one that does is there.
pub(crate) fn save_as(folder: &Path, new: &Solution, citable: bool) -> Result<Saved, Error> {
    let shape = new.cover().shape();
    let folder = folder.join(shape.family.to_string());
    fs::create_dir_all(&folder).map_err(|error| Error::Write(folder.clone(), error))?;
    // Keeps another process out between the read and the write, where folders can be locked.
    let _lock = File::open(&folder).ok().filter(|folder| folder.lock().is_ok());

    let stem = format!("{}-{}", shape.size, shape.reach);
    let mut remark = None;
    for copy in 1.. {
        let path = folder.join(if copy == 1 { format!("{stem}.json") } else { format!("{stem}.{copy}.json") });
        let created = fs::symlink_metadata(&path).is_err();
        let (solution, written) = match if created { Slot::Free } else { inspect(&path, new, citable) } {
            Slot::Free => (new.clone(), true),
            Slot::Merged(solution, changed) => (*solution, changed),
            Slot::Taken(why) => {
                remark = Some(format!("{} stays as it is: {why}", path.display()));
                continue;
            }
            Slot::Rejected(why) => {
                remark = Some(set_aside(&path, &why)?);
                (new.clone(), true)
            }
        };
        if written {
            write_cover(&path, &solution)?;
        }
        return Ok(Saved { path, solution, written, created, remark });
    }
    unreachable!("some name is free")
}

/// What stands under a name.
enum Slot {
    Free,
    /// The best of the old and the new, and whether that is more than the old.
    Merged(Box<Solution>, bool),
    Taken(&'static str),
    Rejected(Rejection),
}

fn inspect(path: &Path, new: &Solution, citable: bool) -> Slot {
    let merge = || {
        let old = match Certificate::read(path)? {
            Certificate::Cover(cover) if cover.shape == new.cover().shape() => cover.check()?,
            _ => return Ok(Slot::Taken("it is a certificate of something else")),
        };
        if json::cover(old.cover()) == json::cover(new.cover().cover()) {
            return Ok(Slot::Merged(new.clone().into(), false));
        }
        let winds = |cover: &ValidCover| cover.span().is_err();
        let cheaper = (new.cover().cost(), winds(new.cover())) < (old.cost(), winds(&old));
        if cheaper && winds(new.cover()) && !winds(&old) && is_cited(path) {
            return Ok(Slot::Taken("a theorem cites it, and the cheaper cover winds"));
        }
        if citable && !cheaper && winds(&old) {
            return Ok(Slot::Taken("it is cheaper, but winds"));
        }
        let old = Solution::checked(old)?;
        let higher = new.lower_bound() > old.lower_bound();
        let pick = |take_new: bool| if take_new { new } else { &old };
        Ok(Slot::Merged(pick(cheaper).with_bound_of(pick(higher))?.into(), cheaper || higher))
    };
    match merge() {
        Ok(slot) => slot,
        Err(Rejection::Limit { .. } | Rejection::Io(_)) => Slot::Taken("the checker cannot judge it"),
        // A theorem needs only the cover, so one with a false lower bound may still be in use.
        Err(_) if is_cited(path) && new.cover().span().is_err() => {
            Slot::Taken("a theorem cites it, and the new cover winds")
        }
        Err(why) => match Certificate::read(path) {
            Ok(Certificate::Cover(old)) if old.cost < *new.cover().cost() && old.clone().check().is_ok() => {
                Slot::Taken("its lower bound is false, but its cover is cheaper")
            }
            _ => Slot::Rejected(why),
        },
    }
}

/// Whether a theorem in any folder above `path` cites it. No other theorem may.
pub(crate) fn is_cited(path: &Path) -> bool {
    let Ok(target) = path.canonicalize() else { return false };
    target.ancestors().skip(1).any(|folder| {
        json_files(folder).iter().any(|file| match Certificate::read(file) {
            Ok(Certificate::Theorem(theorem)) => {
                theorem.covers.iter().any(|cited| folder.join(cited).canonicalize().is_ok_and(|cited| cited == target))
            }
            _ => false,
        })
    })
}

/// Checks the very text that goes to disk. Its lower bound is the one that `solution` proved.
fn write_cover(path: &Path, solution: &Solution) -> Result<(), Error> {
    let text = json::cover(solution.cover().cover());
    let reread: Option<Cover> = match Certificate::parse(text.as_bytes())? {
        Certificate::Cover(cover) => Some(cover),
        _ => None,
    };
    reread.expect("a cover was written").check()?;
    write_atomically(path, &text)
}

/// Checks `theorem` against the files on disk, as it will be read from `path`, and writes it.
pub(crate) fn write_theorem(path: &Path, theorem: &Theorem) -> Result<(), Error> {
    let failed = |error| Error::Write(path.to_owned(), error);
    let staged = stage(path, &json::theorem(theorem)).map_err(failed)?;
    let Certificate::Theorem(reread) = Certificate::read(staged.path())? else { unreachable!("a theorem was written") };
    reread.check(|cited| read_cited(staged.path(), cited))?;
    // A theorem that holds is superseded. Anything else under this name may be someone's work.
    let old = Certificate::read(path).and_then(|old| match old {
        Certificate::Theorem(old) => old.check(|cited| read_cited(path, cited)),
        _ => Err(Rejection::Invalid("it is not a theorem".into())),
    });
    if let Err(why) = old
        && path.is_file()
    {
        set_aside(path, &why)?;
    }
    staged.persist(path).map(drop).map_err(|error| failed(error.error))
}
