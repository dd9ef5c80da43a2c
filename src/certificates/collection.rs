//! The certificates that `bound`, `table`, `report`, `simulate` and `validate` draw on. All are checked.

use crate::bounds::half;
use crate::certificates::verdicts::{self, Fact, Verdict};
use anyhow::Context;
use coverprove_check::{Lottery, Rational, Shape, ValidCells, ValidCover, compare};
use std::path::PathBuf;

/// The flag that chooses the certificates.
#[derive(clap::Args, Default)]
pub struct Choice {
    /// Use the certificates in this folder, in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub certificates: Option<PathBuf>,
}

/// A valid cover and the file that it came from.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub name: &'a str,
    pub cover: &'a ValidCover,
}

/// A valid lottery and the file that it came from.
#[derive(Clone, Copy)]
pub struct NamedLottery<'a> {
    pub name: &'a str,
    pub lottery: &'a Lottery,
}

/// The proof of 1/2, by cells.
#[derive(Clone, Copy)]
pub struct Half<'a> {
    /// A checked theorem from cells, of ratio 1/2.
    pub name: &'a str,
    /// The checked cells that hold the most ranges, to draw and to test.
    pub cells: &'a ValidCells,
}

/// Certificates that all passed.
pub struct Collection {
    verdicts: Vec<Verdict>,
    /// The proof by cells applies whatever the folder holds. If that has none, the built-in one serves.
    half: (String, ValidCells),
    bounds_checked: bool,
}

impl Collection {
    /// Checks every certificate, which takes a moment, but no lower bound.
    pub fn open(choice: &Choice) -> anyhow::Result<Self> {
        let sources = choice.certificates.as_deref().map_or_else(verdicts::shipped, verdicts::sources);
        let verdicts = all_passed(verdicts::check(&sources))?;
        let half = half_in(&verdicts).or_else(|| {
            let (name, cells) = half_in(&verdicts::check(&verdicts::shipped()))?;
            Some((format!("the built-in {name}"), cells))
        });
        Ok(Self {
            half: half.context("this binary was built with no proof by cells")?,
            verdicts,
            bounds_checked: false,
        })
    }

    /// Checks the lower bounds too, which takes seconds.
    pub fn with_bounds_checked(mut self) -> anyhow::Result<Self> {
        verdicts::check_lower_bounds(&mut self.verdicts);
        Ok(Self { verdicts: all_passed(self.verdicts)?, bounds_checked: true, ..self })
    }

    pub fn half(&self) -> Half<'_> {
        Half { name: &self.half.0, cells: &self.half.1 }
    }

    pub fn bounds_checked(&self) -> bool {
        self.bounds_checked
    }

    pub fn bracket(&self) -> verdicts::Bracket<'_> {
        verdicts::Bracket::of(&self.verdicts)
    }

    pub fn covers(&self) -> impl Iterator<Item = Named<'_>> {
        self.facts().filter_map(|(name, fact)| Some(Named { name, cover: fact.cover()? }))
    }

    pub fn lotteries(&self) -> impl Iterator<Item = NamedLottery<'_>> {
        self.facts().filter_map(|(name, fact)| Some(NamedLottery { name, lottery: fact.lottery()?.lottery() }))
    }

    fn facts(&self) -> impl Iterator<Item = (&str, &Fact)> {
        self.verdicts.iter().filter_map(|verdict| Some((&verdict.name[..], verdict.fact.as_ref().ok()?)))
    }

    pub fn cheapest(&self, shape: Shape) -> Option<Named<'_>> {
        let of_shape = self.covers().filter(|named| named.cover.shape() == shape);
        of_shape.min_by(|a, b| compare(a.cover.cost(), b.cover.cost()))
    }
}

fn all_passed(verdicts: Vec<Verdict>) -> anyhow::Result<Vec<Verdict>> {
    let passed = |Verdict { name, fact }| Ok(Verdict { fact: Ok(fact.context(name.clone())?), name });
    verdicts.into_iter().map(passed).collect()
}

fn half_in(verdicts: &[Verdict]) -> Option<(String, ValidCells)> {
    let proves = |verdict: &&Verdict| matches!(&verdict.fact, Ok(Fact::HalfTheorem(theorem)) if compare(&theorem.ratio, &half::ratio()).is_eq());
    let cells = verdicts.iter().filter_map(|verdict| verdict.fact.as_ref().ok()?.cells());
    Some((verdicts.iter().find(proves)?.name.clone(), cells.max_by_key(|valid| valid.cells().ranges.len())?.clone()))
}

impl Named<'_> {
    /// The lower bound that the file states. See [`Collection::bounds_checked`].
    pub fn stated_bound(&self) -> Option<&Rational> {
        self.cover.cover().lower_bound.as_ref().map(|bound| &bound.value)
    }
}
