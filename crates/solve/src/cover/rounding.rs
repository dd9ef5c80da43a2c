//! From floating-point weights to a valid cover.

use super::candidate::{Candidate, Draft};
use crate::Error;
use coverprove_check::{Cover, Rational, Shape, ValidCover};
use num_traits::Zero;

/// Rounding a hundred weights up to this denominator costs about 5·10⁻⁶.
const DENOMINATOR: u128 = 10_000_000;

/// Rounds the weights up, and scales them so that the least covered distance reaches 1.
pub(crate) fn rounded(shape: Shape, draft: &Draft) -> Result<ValidCover, Error> {
    let fine: Vec<(u128, &Candidate)> =
        draft.support().map(|(weight, column)| ((weight * 1e15) as u128, column)).collect();
    let coverage = |t: usize| fine.iter().map(|(weight, column)| weight * column.pairs[t] as u128).sum::<u128>();
    let least = (0..shape.reach).map(coverage).min().filter(|&least| least > 0);
    let least = least.ok_or_else(|| Error::Lp("its solution leaves a distance bare".into()))?;
    let weight = |fine: u128| (fine * shape.points() as u128 * DENOMINATOR).div_ceil(least);
    checked(shape, fine.iter().map(|&(fine, column)| (Rational::new(weight(fine).into(), DENOMINATOR.into()), column)))
}

/// The cover with these weights, in a canonical order, once the checker has passed it.
pub(crate) fn checked<'a>(
    shape: Shape,
    weighted: impl Iterator<Item = (Rational, &'a Candidate)>,
) -> Result<ValidCover, Error> {
    let used = weighted.filter(|(weight, _)| !weight.is_zero());
    let mut columns: Vec<_> = used.map(|(weight, candidate)| (weight, candidate.column.clone())).collect();
    columns.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    let cost = columns.iter().map(|(weight, _)| weight).sum();
    Ok(Cover { shape, cost, columns, lower_bound: None }.check()?)
}
