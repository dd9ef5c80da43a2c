//! Finds the cells for d ≥ 2 and the lottery for d = 1, and writes the theorem.

use super::{json, search};
use crate::files::{is_read_only, json_files, locked, names, set_aside, write_atomically};
use crate::theorem::{self, Outcome, Route, STOPPED};
use crate::{Control, Effort, Error, find_lottery, save_lottery};
use coverprove_check::{Certificate, Deadlines, Error as Rejection, HalfTheorem, Rational, compare};
use std::path::{Path, PathBuf};

/// The folder of the cells, below that of the theorems.
const FOLDER: &str = "cells";

/// Proves `ratio` ≤ 1/2 for every deadline with cells, and writes the theorem to `path`.
/// Cells beside it are reused if one file holds every d ≥ 2.
pub fn prove_half(ratio: &Rational, path: &Path, control: &Control) -> Result<Outcome, Error> {
    if compare(ratio, &Rational::new(1.into(), 2.into())).is_gt() {
        return Err(Error::Unsupported(format!("cells prove no more than 1/2, and so not {ratio}")));
    }
    let folder = theorem::folder(ratio, path)?;
    if let Some(outcome) = theorem::standing(path, ratio, Route::Cells, control)? {
        return Ok(outcome);
    }
    let Some((cells, new)) = cells_in(&folder.join(FOLDER), control)? else {
        return Ok(Outcome::FellShort { reason: STOPPED.into(), reached: None });
    };
    let first = find_lottery(Deadlines { from: 1, to: Some(1) }, Effort::default(), control)?;
    let first = save_lottery(folder, &first, control)?;
    let (cells, lotteries) = (vec![theorem::citation(&cells)], vec![theorem::citation(&first.path)]);
    let theorem = HalfTheorem { ratio: ratio.clone(), cells, lotteries };
    theorem::write(path, &json::theorem(&theorem))?;
    Ok(Outcome::ProvenByCells { theorem, found: usize::from(new) + usize::from(first.written) })
}

/// A file of cells for every d ≥ 2, and whether it is new. `None` after a stop.
fn cells_in(folder: &Path, control: &Control) -> Result<Option<(PathBuf, bool)>, Error> {
    let _lock = locked(folder)?;
    // A link could lead out of the folder, where no theorem may cite.
    let serves = |file: &PathBuf| match Certificate::read(file) {
        Ok(Certificate::Cells(cells)) if !file.is_symlink() => control
            .within_grace(|| cells.check().is_ok_and(|valid| valid.deadlines() == Deadlines { from: 2, to: None }))
            .unwrap_or(false),
        _ => false,
    };
    if let Some(file) = json_files(folder).into_iter().find(serves) {
        return Ok(Some((file, false)));
    }
    let Some(cells) = search::find(control)? else { return Ok(None) };
    // The checker passes the very text that goes to disk.
    let text = json::cells(&cells);
    let Certificate::Cells(reread) = Certificate::parse(text.as_bytes())? else { unreachable!("cells were written") };
    reread.check()?;
    let file = free_name(folder)?;
    write_atomically(&file, &text)?;
    Ok(Some((file, true)))
}

/// A file in the way that the checker rejects is set aside. Any other stays, and keeps its name.
fn free_name(folder: &Path) -> Result<PathBuf, Error> {
    for file in names(folder, "2-".into()) {
        if file.symlink_metadata().is_err() {
            return Ok(file);
        }
        let verdict = Certificate::read(&file).and_then(|old| match old {
            Certificate::Cells(cells) => cells.check().map(drop),
            _ => Ok(()),
        });
        if let Err(why) = verdict
            && (why.is_false() || matches!(why, Rejection::Malformed(_)))
            && !is_read_only(&file)
        {
            set_aside(&file, &why)?;
            return Ok(file);
        }
    }
    unreachable!("some name is free")
}
