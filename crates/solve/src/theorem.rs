//! A theorem's file, whichever kind of proof it rests on.

use crate::files::{is_read_only, json_files, parent, set_aside};
use crate::{Control, Error};
use coverprove_check::{
    Certificate, Citations, Error as Rejection, Family, HalfTheorem, LotteryTheorem, Rational, Rule, Theorem, compare,
};
use coverprove_write::Staged;
use itertools::Itertools;
use num_traits::Signed;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub(crate) const STOPPED: &str = "it was stopped before the end; run it again to resume";

/// What a theorem rests on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route {
    Covers(Family),
    Lotteries,
    Cells,
}

/// How [`crate::prove`], [`crate::prove_by_lotteries`] or [`crate::prove_half`] ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// A theorem that rests on covers is on disk, and the checker passes it.
    #[non_exhaustive]
    Proven {
        /// What the file holds.
        theorem: Theorem,
        /// How many of its covers this run found.
        found: usize,
    },
    /// A theorem that rests on lotteries is on disk, and the checker passes it.
    #[non_exhaustive]
    ProvenByLotteries {
        /// What the file holds.
        theorem: LotteryTheorem,
        /// How many of its lotteries this run found.
        found: usize,
    },
    /// A theorem that rests on cells is on disk, and the checker passes it.
    #[non_exhaustive]
    ProvenByCells {
        /// What the file holds.
        theorem: HalfTheorem,
        /// How many of its files this run found.
        found: usize,
    },
    /// No theorem was written. The certificates found are kept.
    #[non_exhaustive]
    FellShort {
        /// What stopped the search.
        reason: String,
        /// The best ratio that the certificates of that kind in the folder prove for every d.
        reached: Option<Rational>,
    },
}

/// The folder of a theorem for `ratio` at `path`. It is made now, which is better than to fail after the search.
pub(crate) fn folder<'a>(ratio: &Rational, path: &'a Path) -> Result<&'a Path, Error> {
    if !ratio.is_positive() {
        return Err(Error::Unsupported(format!("the ratio must be positive, not {ratio}")));
    }
    std::fs::create_dir_all(parent(path)).map_err(|error| Error::Write(parent(path).into(), error))?;
    Ok(parent(path))
}

/// Checks the theorem at `path`. Gives its ratio, and whether it takes `route`.
fn check(path: &Path, route: Route) -> Result<(Outcome, Rational, bool), Rejection> {
    let mut cited = Citations::of(path);
    match Certificate::read(path)? {
        Certificate::Theorem(theorem) => {
            let mut same_route = route != Route::Covers(Family::Periodic) || !theorem.rules.contains(&Rule::Shrink);
            theorem.check(|path| {
                cited.cover(path).inspect(|cover| same_route &= Route::Covers(cover.shape().family) == route)
            })?;
            let ratio = theorem.ratio.clone();
            Ok((Outcome::Proven { theorem, found: 0 }, ratio, same_route))
        }
        Certificate::LotteryTheorem(theorem) => {
            theorem.check(|path| cited.lottery(path))?;
            let ratio = theorem.ratio.clone();
            Ok((Outcome::ProvenByLotteries { theorem, found: 0 }, ratio, route == Route::Lotteries))
        }
        Certificate::HalfTheorem(theorem) => {
            theorem.check(&mut cited, Citations::cells, Citations::lottery)?;
            let ratio = theorem.ratio.clone();
            Ok((Outcome::ProvenByCells { theorem, found: 0 }, ratio, route == Route::Cells))
        }
        _ => Err(Rejection::Invalid("it is not a theorem".into())),
    }
}

/// The outcome if there is nothing to search for: the theorem at `path` holds and is stronger, or as
/// strong by the same route, or a stop came before that was known.
/// Fails if a search would be in vain, because the file may not be replaced.
pub(crate) fn standing(
    path: &Path,
    ratio: &Rational,
    route: Route,
    control: &Control,
) -> Result<Option<Outcome>, Error> {
    let file = path.to_owned();
    match path.exists().then(|| control.within_grace(move || check(&file, route))) {
        Some(None) => Ok(Some(Outcome::FellShort { reason: STOPPED.into(), reached: None })),
        Some(Some(Ok((outcome, proven, same_route))))
            if compare(&proven, ratio).is_gt() || compare(&proven, ratio).is_eq() && same_route =>
        {
            Ok(Some(outcome))
        }
        _ if path.is_dir() || is_read_only(path) => {
            Err(Error::Write(path.into(), std::io::Error::other("it is read-only, or a folder")))
        }
        _ => Ok(None),
    }
}

/// How a theorem cites `file`, which is in a folder beside it.
pub(crate) fn citation(file: &Path) -> String {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    format!("{}/{}", name(parent(file)), name(file))
}

/// The cited paths as JSON, one to a line.
pub(crate) fn citation_lines(paths: &[String]) -> String {
    paths.iter().map(|path| format!("    {}", serde_json::Value::from(path.as_str()))).join(",\n")
}

/// Checks the theorem `text` against the files on disk, as it will be read from `path`, and writes it.
pub(crate) fn write(path: &Path, text: &str) -> Result<(), Error> {
    let failed = |error| Error::Write(path.to_owned(), error);
    let staged = Staged::new(path, text.as_bytes()).map_err(failed)?;
    check(staged.path(), Route::Cells)?;
    // A theorem that holds is superseded. Anything else under this name may be someone's work.
    if path.is_file()
        && let Err(why) = check(path, Route::Cells)
    {
        set_aside(path, &why)?;
    }
    staged.commit().map_err(failed)
}

/// The files that the theorems in `folder`, or in any folder above it, cite. No other theorem may cite one below it.
pub(crate) fn cited_in(folder: &Path) -> HashSet<PathBuf> {
    let folder = folder.canonicalize().unwrap_or_default();
    let cited_by = |file: PathBuf| {
        let paths = match Certificate::read(&file) {
            Ok(Certificate::Theorem(theorem)) => theorem.covers,
            Ok(Certificate::LotteryTheorem(theorem)) => theorem.lotteries,
            Ok(Certificate::HalfTheorem(theorem)) => [theorem.cells, theorem.lotteries].concat(),
            _ => Vec::new(),
        };
        paths.into_iter().filter_map(move |cited| parent(&file).join(cited).canonicalize().ok())
    };
    folder.ancestors().flat_map(json_files).flat_map(cited_by).collect()
}
