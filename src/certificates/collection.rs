//! The certificates that `bound`, `table`, `report`, `simulate` and `validate` draw on. All are checked.

use crate::certificates::verdicts::{self, Fact, Verdict};
use anyhow::Context;
use coverprove_check::{Lottery, Rational, Shape, ValidCover, compare};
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

/// Certificates that all passed.
pub struct Collection {
    verdicts: Vec<Verdict>,
    bounds_checked: bool,
}

impl Collection {
    /// Checks covers, lotteries and theorems, which takes a moment, but not lower bounds.
    pub fn open(choice: &Choice) -> anyhow::Result<Self> {
        let sources = choice.certificates.as_deref().map_or_else(verdicts::shipped, verdicts::sources);
        Self::all_passed(verdicts::check(&sources), false)
    }

    /// Checks the lower bounds too, which takes seconds.
    pub fn with_bounds_checked(mut self) -> anyhow::Result<Self> {
        verdicts::check_lower_bounds(&mut self.verdicts);
        Self::all_passed(self.verdicts, true)
    }

    fn all_passed(verdicts: Vec<Verdict>, bounds_checked: bool) -> anyhow::Result<Self> {
        let passed = |Verdict { name, fact }| Ok(Verdict { fact: Ok(fact.context(name.clone())?), name });
        Ok(Self { verdicts: verdicts.into_iter().map(passed).collect::<anyhow::Result<_>>()?, bounds_checked })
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

impl Named<'_> {
    /// The lower bound that the file states. See [`Collection::bounds_checked`].
    pub fn stated_bound(&self) -> Option<&Rational> {
        self.cover.cover().lower_bound.as_ref().map(|bound| &bound.value)
    }
}
