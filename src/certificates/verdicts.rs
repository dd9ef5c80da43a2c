//! Runs the checker over files, folders or the embedded certificates.

use crate::output::progress;
use coverprove_check::{
    Certificate, Citations, Error, Family, HalfTheorem, LotteryTheorem, Proof, Rational, Theorem, ValidCells,
    ValidCover, ValidLottery, compare,
};
use include_dir::{Dir, include_dir};
use itertools::Itertools;
use rayon::prelude::*;
use std::collections::HashMap;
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
    Lottery(ValidLottery),
    LotteryTheorem(LotteryTheorem),
    Cells(ValidCells),
    HalfTheorem(HalfTheorem),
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

    fn read(&self) -> Result<Certificate, Error> {
        match self {
            Self::File(path) => Certificate::read(path),
            Self::Shipped(path) => read_shipped(path),
            Self::Unreadable(_, why) => Err(io::Error::other(why.as_str()).into()),
        }
    }

    /// A built-in theorem finds what it cites in `shipped`, already checked.
    fn check(&self, certificate: Certificate, shipped: &HashMap<&Path, &Fact>) -> Result<Fact, Error> {
        let built_in = |path: &str| shipped.get(Path::new(path)).copied();
        let absent = || Error::Invalid("no valid certificate of that kind is built in".into());
        match (certificate, self) {
            (Certificate::Cover(cover), _) => Ok(Fact::Cover { cover: cover.check()?, lower_bound: None }),
            (Certificate::Lottery(lottery), _) => lottery.check().map(Fact::Lottery),
            (Certificate::Theorem(theorem), Self::File(file)) => {
                let mut cited = Citations::of(file);
                Ok(Fact::Theorem { proof: theorem.check(|path| cited.cover(path))?, theorem })
            }
            (Certificate::Theorem(theorem), _) => {
                let proof = theorem.check(|path| built_in(path).and_then(Fact::cover).ok_or_else(absent))?;
                Ok(Fact::Theorem { proof, theorem })
            }
            (Certificate::LotteryTheorem(theorem), Self::File(file)) => {
                let mut cited = Citations::of(file);
                theorem.check(|path| cited.lottery(path)).map(|()| Fact::LotteryTheorem(theorem))
            }
            (Certificate::LotteryTheorem(theorem), _) => {
                theorem.check(|path| built_in(path).and_then(Fact::lottery).ok_or_else(absent))?;
                Ok(Fact::LotteryTheorem(theorem))
            }
            (Certificate::Cells(cells), _) => cells.check().map(Fact::Cells),
            (Certificate::HalfTheorem(theorem), Self::File(file)) => {
                theorem.check(&mut Citations::of(file), Citations::cells, Citations::lottery)?;
                Ok(Fact::HalfTheorem(theorem))
            }
            (Certificate::HalfTheorem(theorem), _) => {
                theorem.check(
                    &mut (),
                    |(), path| built_in(path).and_then(Fact::cells).ok_or_else(absent),
                    |(), path| built_in(path).and_then(Fact::lottery).ok_or_else(absent),
                )?;
                Ok(Fact::HalfTheorem(theorem))
            }
            _ => Err(Error::Malformed("this command does not know its kind".into())),
        }
    }
}

impl Fact {
    pub fn cover(&self) -> Option<&ValidCover> {
        if let Self::Cover { cover, .. } = self { Some(cover) } else { None }
    }

    pub fn lottery(&self) -> Option<&ValidLottery> {
        if let Self::Lottery(lottery) = self { Some(lottery) } else { None }
    }

    pub fn cells(&self) -> Option<&ValidCells> {
        if let Self::Cells(cells) = self { Some(cells) } else { None }
    }
}

/// Checks every certificate. Lower bounds are left to [`check_lower_bounds`].
pub fn check(sources: &[Source]) -> Vec<Verdict> {
    let check = |source: &Source, shipped: &_| source.read().and_then(|certificate| source.check(certificate, shipped));
    // The built-in theorems stand at the top of their folder, and wait for the rest.
    let waits = |source: &Source| matches!(source, Source::Shipped(path) if path.components().count() == 1);
    let early: Vec<_> = sources
        .par_iter()
        .with_max_len(1)
        .map(|source| (!waits(source)).then(|| check(source, &HashMap::new())))
        .collect();
    let shipped = sources.iter().zip(&early).filter_map(|pair| match pair {
        (Source::Shipped(path), Some(Ok(fact))) => Some((*path, fact)),
        _ => None,
    });
    let shipped = shipped.collect();
    let late: Vec<_> = sources.par_iter().map(|source| waits(source).then(|| check(source, &shipped))).collect();
    let facts = early.into_iter().zip(late).filter_map(|(early, late)| early.or(late));
    sources.iter().zip(facts).map(|(source, fact)| Verdict { name: source.name(), fact }).collect()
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
            match cover.judge_lower_bound() {
                Ok(bound) => *lower_bound = bound,
                Err(error) => verdict.fact = Err(error),
            }
        }
        bar.inc(1);
    });
}

/// What the verified certificates show, and where covers must stop.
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
            Fact::LotteryTheorem(theorem) => Some(&theorem.ratio),
            Fact::HalfTheorem(theorem) => Some(&theorem.ratio),
            Fact::Cover { .. } | Fact::Lottery(_) | Fact::Cells(_) => None,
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
