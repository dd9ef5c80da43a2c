//! One cover LP, from the request to a checked result.

use super::candidate::{Draft, float_cost, seeds};
use super::columns::generate;
use super::exact::{EXACT_REACH, ExactLp, can_prove, prove_optimal};
use super::rounding::rounded;
use super::{enumerate, stretch};
use crate::{Control, Error};
use coverprove_check::{Cover, Family, Rational, Shape, ValidCover};
use rayon::prelude::*;

/// The largest sizes searched.
const MAX_PERIODIC_SIZE: usize = 200;
const MAX_BLOCK_SIZE: usize = 5_000;

/// How to search a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Column generation.
    Columns,
    /// One LP on every column, for sizes up to 8.
    Enumerate,
}

impl Method {
    /// Fails if this method does not take on `shape`.
    pub fn supports(self, shape: Shape) -> Result<(), Error> {
        let Shape { family, size, reach } = shape;
        let most = if family == Family::Periodic { MAX_PERIODIC_SIZE } else { MAX_BLOCK_SIZE };
        let problem = if size < 2 || !(1..=size).contains(&reach) {
            format!("size {size} and reach {reach}: the solver needs size >= 2 and 1 <= reach <= size")
        } else if size > most {
            format!("size {size} is past the solver's limit of {most} for {family} covers")
        } else if self == Self::Enumerate && size > enumerate::MAX_SIZE {
            format!("enumeration stops at size {} (d = 7); for size {size} use --method columns", enumerate::MAX_SIZE)
        } else {
            return Ok(());
        };
        Err(Error::Unsupported(problem))
    }
}

/// A certificate that the checker has passed in full, lower bound included.
#[derive(Clone, Debug)]
pub struct Solution {
    cover: ValidCover,
}

impl Solution {
    pub(crate) fn upper_bound(cover: ValidCover) -> Self {
        assert!(cover.cover().lower_bound.is_none(), "a lower bound must go through the checker");
        Self { cover }
    }

    /// The checker must have passed its lower bound.
    pub(crate) fn proven(cover: ValidCover) -> Self {
        Self { cover }
    }

    /// This cover with the lower bound of `other`. A dual holds for a shape, whatever the columns.
    pub(crate) fn with_bound_of(&self, other: &Self) -> Result<Self, coverprove_check::Error> {
        assert_eq!(self.cover.shape(), other.cover.shape());
        let lower_bound = other.cover.cover().lower_bound.clone();
        Ok(Self { cover: Cover { lower_bound, ..self.cover.cover().clone() }.check()? })
    }

    /// The cover.
    pub fn cover(&self) -> &ValidCover {
        &self.cover
    }

    /// The proven lower bound, if there is one.
    pub fn lower_bound(&self) -> Option<&Rational> {
        self.cover.cover().lower_bound.as_ref().map(|bound| &bound.value)
    }

    /// Whether the lower bound meets the cost. If not, the cost is only an upper bound.
    pub fn is_optimal(&self) -> bool {
        self.lower_bound() == Some(self.cover.cost())
    }
}

/// Solves the cover LP of `shape`, to proven optimality where the exact search is within reach.
/// Otherwise, or when `control` stops it, the result is the best valid cover found.
pub fn solve(shape: Shape, method: Method, control: &Control) -> Result<Solution, Error> {
    method.supports(shape)?;
    // Covers that do not wind come first, since only they can be cited.
    let (draft, rest) = if method == Method::Enumerate {
        let (unwound, rest) = enumerate::family(shape, control).into_iter().partition(|column| !column.winds(shape));
        (enumerate::solve_once(shape, unwound, control)?, rest)
    } else {
        (search(shape, control)?, Vec::new())
    };
    let cover = make_valid(shape, &draft)?;
    let draft = match (shape.family, method) {
        _ if control.is_stopped() => return Ok(Solution::upper_bound(cover)),
        (Family::Periodic, Method::Columns) => generate(shape, draft.columns, true, control)?,
        _ if rest.is_empty() => draft,
        _ => enumerate::solve_once(shape, [draft.columns, rest].concat(), control)?,
    };
    if can_prove(shape) && !control.is_stopped() {
        return prove_optimal(shape, &draft, cover, control);
    }
    // A gain within the rounding error is no reason to give up a cover that can be cited.
    let gains = draft.cost() < float_cost(&cover) - 1e-5;
    Ok(Solution::upper_bound(if gains { make_valid(shape, &draft)? } else { cover }))
}

/// A cheap cover of `shape` that does not wind, with no lower bound.
pub fn find_cover(shape: Shape, control: &Control) -> Result<ValidCover, Error> {
    Method::Columns.supports(shape)?;
    make_valid(shape, &search(shape, control)?)
}

fn search(shape: Shape, control: &Control) -> Result<Draft, Error> {
    if shape.family == Family::Block && shape.reach > stretch::FROM_REACH && !control.is_stopped() {
        let bases = stretch::base_shapes(shape).into_par_iter().map(|base| find_cover(base, control));
        let bases = bases.collect::<Result<Vec<_>, _>>()?;
        return stretch::stretched(shape, &bases.iter().collect::<Vec<_>>(), control);
    }
    generate(shape, seeds(shape), false, control)
}

pub(crate) fn make_valid(shape: Shape, draft: &Draft) -> Result<ValidCover, Error> {
    if shape.reach <= EXACT_REACH { Ok(ExactLp::new(shape, draft).solve()?.0) } else { rounded(shape, draft) }
}
