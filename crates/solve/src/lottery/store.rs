//! Writing lotteries without ever losing one.

use super::json;
use crate::files::{is_read_only, locked, names, set_aside, write_atomically};
use crate::{Control, Error, unfinished};
use coverprove_check::{Certificate, Deadlines, Error as Rejection, ValidLottery, compare};
use std::path::{Path, PathBuf};

/// The folder of the lotteries, below that of the theorems.
pub(super) const FOLDER: &str = "lottery";

/// What [`save_lottery`] did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SavedLottery {
    /// The file that holds the result.
    pub path: PathBuf,
    /// What the file holds: the new lottery, or an older one that is no weaker.
    pub lottery: ValidLottery,
    /// Whether the file was written. If not, it was already as strong.
    pub written: bool,
    /// Whether there was no file of that name before.
    pub(super) created: bool,
    /// Why another file was set aside or another name was used.
    pub remark: Option<String>,
}

/// Saves to `folder/lottery/FROM-TO.json`, unless the lottery there has a ratio at least as high.
/// If `control` stops the check of that one, it stays, and the new one gets another name.
pub fn save_lottery(folder: &Path, new: &ValidLottery, control: &Control) -> Result<SavedLottery, Error> {
    store(folder, new, control).inspect(|saved| unfinished::adopt(folder, &saved.path))
}

pub(super) fn store(folder: &Path, new: &ValidLottery, control: &Control) -> Result<SavedLottery, Error> {
    let deadlines @ Deadlines { from, to } = new.lottery().deadlines;
    let folder = folder.join(FOLDER);
    let _lock = locked(&folder)?;
    let mut remark = None;
    for path in names(&folder, format!("{from}-{}", to.map_or(String::new(), |to| to.to_string()))) {
        let created = path.symlink_metadata().is_err();
        let old = Certificate::read(&path).and_then(|old| match old {
            Certificate::Lottery(old) if old.deadlines == deadlines => control.within_grace(|| old.check()).transpose(),
            _ => Ok(None),
        });
        match old {
            _ if created => {}
            Ok(Some(old)) if compare(&old.lottery().ratio, &new.lottery().ratio).is_ge() => {
                return Ok(SavedLottery { path, lottery: old, written: false, created, remark });
            }
            _ if is_read_only(&path) => {
                remark = Some(format!("{} stays as it is: it is read-only", path.display()));
                continue;
            }
            Ok(Some(_)) => {}
            Ok(None) | Err(Rejection::Limit { .. } | Rejection::Io(_)) => {
                remark = Some(format!(
                    "{} stays as it is: it is no lottery for {deadlines} that can be judged",
                    path.display()
                ));
                continue;
            }
            Err(why) => remark = Some(set_aside(&path, &why)?),
        }
        // The checker passes the very text that goes to disk.
        let text = json::lottery(new.lottery());
        let Certificate::Lottery(reread) = Certificate::parse(text.as_bytes())? else {
            unreachable!("a lottery was written")
        };
        let lottery = reread.check()?;
        write_atomically(&path, &text)?;
        return Ok(SavedLottery { path, lottery, written: true, created, remark });
    }
    unreachable!("some name is free")
}
