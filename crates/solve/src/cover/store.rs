//! Writing covers without ever losing one.

use super::json;
use crate::files::{is_read_only, locked, names, parent, set_aside, write_atomically};
use crate::theorem::cited_in;
use crate::{Control, Error, Solution, unfinished};
use coverprove_check::{Certificate, Cover, Error as Rejection, ValidCover};
use std::fs;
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
    save_within(folder, new, &Control::default())
}

/// [`save`], which leaves an old file as it is if `control` stops the check of its lower bound.
pub fn save_within(folder: &Path, new: &Solution, control: &Control) -> Result<Saved, Error> {
    save_as(folder, new, false, control).inspect(|saved| unfinished::adopt(folder, &saved.path))
}

/// With `citable`, the file that results does not wind, even if a cheaper one that does is there.
pub(crate) fn save_as(folder: &Path, new: &Solution, citable: bool, control: &Control) -> Result<Saved, Error> {
    let shape = new.cover().shape();
    let folder = folder.join(shape.family.to_string());
    let _lock = locked(&folder)?;
    let mut remark = None;
    for path in names(&folder, format!("{}-{}", shape.size, shape.reach)) {
        let created = fs::symlink_metadata(&path).is_err();
        let (solution, written) = match if created { Slot::Free } else { inspect(&path, new, citable, control) } {
            Slot::Free => (new.clone(), true),
            Slot::Merged(_, true) | Slot::Rejected(_) if is_read_only(&path) => {
                remark = Some(format!("{} stays as it is: it is read-only", path.display()));
                continue;
            }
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

fn inspect(path: &Path, new: &Solution, citable: bool, control: &Control) -> Slot {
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
        let claim = old.clone();
        let Some(verdict) = control.within_grace(move || claim.judge_lower_bound()) else {
            // Its cover is checked, and stands as the result. Only a new lower bound is vouched for.
            let cover = Cover { lower_bound: None, ..old.cover().clone() }.check()?;
            let stronger = cheaper || new.lower_bound() > old.cover().lower_bound.as_ref().map(|bound| &bound.value);
            return Ok(if stronger {
                Slot::Taken("there was no time left to check it")
            } else {
                Slot::Merged(Solution::upper_bound(cover).with_bound_of(new)?.into(), false)
            });
        };
        let old = verdict.map(|_| Solution::proven(old))?;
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

/// Whether a theorem in any folder above `path` cites it.
fn is_cited(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|target| cited_in(parent(&target)).contains(&target))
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
