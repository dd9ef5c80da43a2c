//! Runs the checker over files, folders or the embedded certificates.

use crate::output::progress;
use coverprove_check::{Certificate, Error, Family, Proof, Rational, Theorem, ValidCover, compare, read_cited};
use include_dir::{Dir, include_dir};
use itertools::Itertools;
use rayon::prelude::*;
use std::io;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

static SHIPPED: Dir = include_dir!("$CARGO_MANIFEST_DIR/certificates");

/// A block lower bound past this reach takes hundreds of megabytes, so those run one at a time.
const LIGHT_REACH: usize = 24;

/// Where a certificate is.
pub enum Source {
    File(PathBuf),
    Shipped(&'static Path),
    Unreadable(PathBuf, String),
}

/// What the checker established.
pub enum Fact {
    /// `lower_bound` is set only once it has been checked.
    Cover {
        cover: ValidCover,
        lower_bound: Option<Rational>,
    },
    Theorem {
        theorem: Theorem,
        proof: Proof,
    },
}

pub struct Verdict {
    pub name: String,
    pub fact: Result<Fact, Error>,
}

fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("json"))
}

/// The file at `path`, or every `.json` file below it. Never empty: an empty folder is an error.
pub fn sources(path: &Path) -> Vec<Source> {
    if !path.is_dir() {
        return vec![Source::File(path.into())];
    }
    let unreadable = |path: &Path, why: &str| Source::Unreadable(path.into(), why.into());
    let source = |entry: walkdir::Result<walkdir::DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() || !is_json(entry.path()) => None,
        Ok(entry) if entry.file_type().is_file() => Some(Source::File(entry.into_path())),
        Ok(entry) => Some(unreadable(entry.path(), "it is not a regular file")),
        Err(error) => Some(unreadable(error.path().unwrap_or(path), &error.to_string())),
    };
    let walk = WalkDir::new(path).follow_links(true).sort_by_key(|entry| natural_order(entry.path()));
    let found = walk.into_iter().filter_map(source).collect_vec();
    if found.is_empty() { vec![unreadable(path, "the folder holds no .json certificates")] } else { found }
}

/// The certificates built into this binary.
pub fn shipped() -> Vec<Source> {
    let files = SHIPPED.dirs().flat_map(Dir::files).chain(SHIPPED.files()).map(include_dir::File::path);
    let files = files.filter(|path| is_json(path)).sorted_by_key(|path| (path.parent(), natural_order(path)));
    files.map(Source::Shipped).collect()
}

/// Puts `9-8.json` before `10-9.json`.
fn natural_order(path: &Path) -> (Vec<Option<u64>>, PathBuf) {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    (name.split(['-', '.']).map(|part| part.parse().ok()).collect(), path.into())
}

fn read_shipped(path: &Path) -> Result<Certificate, Error> {
    Certificate::parse(SHIPPED.get_file(path).ok_or(io::Error::from(io::ErrorKind::NotFound))?.contents())
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Self::File(path) | Self::Unreadable(path, _) => path.display().to_string(),
            Self::Shipped(path) => path.display().to_string(),
        }
    }

    fn cited(&self, path: &str) -> Result<ValidCover, Error> {
        match self {
            Self::File(theorem) | Self::Unreadable(theorem, _) => read_cited(theorem, path),
            Self::Shipped(_) => match read_shipped(Path::new(path))? {
                Certificate::Cover(cover) => cover.check(),
                _ => Err(Error::Invalid("it is not a cover".into())),
            },
        }
    }

    fn check(&self) -> Result<Fact, Error> {
        let certificate = match self {
            Self::File(path) => Certificate::read(path)?,
            Self::Shipped(path) => read_shipped(path)?,
            Self::Unreadable(_, why) => return Err(io::Error::other(why.as_str()).into()),
        };
        match certificate {
            Certificate::Cover(cover) => Ok(Fact::Cover { cover: cover.check()?, lower_bound: None }),
            Certificate::Theorem(theorem) => {
                Ok(Fact::Theorem { proof: theorem.check(|path| self.cited(path))?, theorem })
            }
            _ => Err(Error::Malformed("this command does not know its kind".into())),
        }
    }
}

/// Checks every cover and theorem. Lower bounds are left to [`check_lower_bounds`].
pub fn check(sources: &[Source]) -> Vec<Verdict> {
    sources.par_iter().map(|source| Verdict { name: source.name(), fact: source.check() }).collect()
}

/// Checks every lower bound. A false one fails its whole file.
pub fn check_lower_bounds(verdicts: &mut [Verdict]) {
    let claims = verdicts.iter_mut().filter_map(|verdict| match &verdict.fact {
        Ok(Fact::Cover { cover, .. }) if cover.cover().lower_bound.is_some() => Some((cover.shape(), verdict)),
        _ => None,
    });
    // Slowest first, so that the threads finish together. A periodic search has twice the bits.
    let bits = |family: Family, reach: usize| if family == Family::Periodic { 2 * reach - 2 } else { reach };
    let claims = claims.sorted_by_key(|(shape, _)| bits(shape.family, shape.reach)).rev().collect_vec();
    let bar = progress(claims.len(), "lower bounds");
    let (heavy, light): (Vec<_>, Vec<_>) =
        claims.into_iter().partition(|(shape, _)| shape.family == Family::Block && shape.reach > LIGHT_REACH);
    let jobs = std::iter::once(heavy).chain(light.into_iter().map(|claim| vec![claim]));
    jobs.par_bridge().flatten_iter().for_each(|(_, verdict)| {
        if let Ok(Fact::Cover { cover, lower_bound }) = &mut verdict.fact {
            match cover.check_lower_bound() {
                Ok(bound) => *lower_bound = bound,
                Err(error) => verdict.fact = Err(error),
            }
        }
        bar.inc(1);
    });
}

/// The two ends of what the verified certificates show.
pub struct Bracket<'a> {
    /// The best ratio proven for every d.
    pub proven: Option<&'a Rational>,
    /// The highest lower bound on block covers of size d + 1 and reach d, and its d.
    pub barrier: Option<(&'a Rational, usize)>,
}

pub fn is_optimal(cover: &ValidCover, lower_bound: Option<&Rational>) -> bool {
    lower_bound.is_some_and(|bound| compare(bound, cover.cost()).is_eq())
}

/// Only at these shapes does a lower bound limit what covers can prove.
pub fn is_barrier(cover: &ValidCover) -> bool {
    let shape = cover.shape();
    shape.family == Family::Block && shape.size == shape.reach + 1
}

impl<'a> Bracket<'a> {
    pub fn of(verdicts: &'a [Verdict]) -> Self {
        let facts = || verdicts.iter().filter_map(|verdict| verdict.fact.as_ref().ok());
        let ratios = facts().filter_map(|fact| match fact {
            Fact::Theorem { theorem, .. } => Some(&theorem.ratio),
            Fact::Cover { .. } => None,
        });
        let barriers = facts().filter_map(|fact| match fact {
            // A bound of 1 or less rules out no ratio.
            Fact::Cover { cover, lower_bound: Some(bound) } if is_barrier(cover) && bound.numer() > bound.denom() => {
                Some((bound, cover.shape().reach))
            }
            _ => None,
        });
        Self { proven: ratios.max_by(|a, b| compare(a, b)), barrier: barriers.max_by(|a, b| compare(a.0, b.0)) }
    }
}
