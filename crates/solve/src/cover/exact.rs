//! From a floating-point optimum to an exact one, with the dual that proves it.

use super::candidate::{Candidate, Draft, seeds};
use super::pricing;
use super::rounding::checked;
use super::simplex::{Vertex, optimise};
use crate::{Control, Error, Event, Solution};
use coverprove_check::{Cover, Error as Rejection, Family, LowerBound, Rational, Shape, ValidCover};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::sync::{Mutex, PoisonError};

/// The exact simplex method is quick up to this reach.
pub(crate) const EXACT_REACH: usize = 28;
/// Past this reach a block dual is rounded to 32-bit integers, which halves the checker's memory.
const OPTIMAL_BLOCK_REACH: usize = 26;

/// Whether the checker's search over the whole family takes at most about a minute.
pub(crate) fn can_prove(shape: Shape) -> bool {
    match shape.family {
        Family::Periodic => shape.size <= 16,
        _ => shape.reach <= EXACT_REACH && shape.size <= coverprove_check::limits::BLOCK_BOUND_SIZE,
    }
}

/// The columns that the exact LP is solved on.
pub(crate) struct ExactLp {
    shape: Shape,
    columns: Vec<Candidate>,
}

impl ExactLp {
    /// Takes the final basis of the float LP, and the seeds in case that falls short of a cover.
    pub fn new(shape: Shape, draft: &Draft) -> Self {
        let basis = draft.support().map(|(_, column)| column.clone());
        Self { shape, columns: basis.chain(seeds(shape)).collect() }
    }

    pub fn solve(&self) -> Result<(ValidCover, Vec<Rational>), Error> {
        let Vertex { weights, dual } = optimise(self.shape, &self.columns).expect("the seeds hold a cover");
        Ok((checked(self.shape, weights.into_iter().zip(&self.columns))?, dual))
    }

    /// Adds columns of `pool`, or of a local search, that score above 1. Returns whether it found any.
    fn price(&mut self, dual: &[Rational], pool: &[Candidate], round: u64, control: &Control) -> bool {
        let shape = self.shape;
        let y = dual.iter().map(|y| y.to_f64().unwrap_or(0.0)).collect_vec();
        let best_of = |found: Vec<(f64, Candidate)>| {
            let violators = found.into_iter().filter(|(score, _)| *score > 1.0 + 1e-12);
            violators.sorted_by(|a, b| b.0.total_cmp(&a.0)).take(shape.reach).map(|(_, column)| column).collect_vec()
        };
        let scored = pool.iter().map(|column| (column.score(shape, &y), column));
        let mut found =
            best_of(scored.filter(|(score, _)| *score > 1.0).map(|(score, c)| (score, c.clone())).collect());
        if found.is_empty() {
            // A column that this misses costs a run of the exact search, so spend in proportion to that.
            let tries = 4 * shape.reach.pow(3);
            found =
                best_of(pricing::search(shape, &y, &self.columns.iter().collect_vec(), tries, round, true, control));
        }
        let any = !found.is_empty();
        self.columns.extend(found);
        any
    }
}

/// Goes on in exact arithmetic until the checker accepts the dual. The checker's search is the last
/// pricer: a column that it holds against the dual joins the LP.
pub(crate) fn prove_optimal(
    shape: Shape,
    draft: &Draft,
    start: ValidCover,
    control: &Control,
) -> Result<Solution, Error> {
    let mut lp = ExactLp::new(shape, draft);
    let mut best = start;
    let mut rounded = shape.family == Family::Block && shape.reach > OPTIMAL_BLOCK_REACH;
    for round in 1 << 20.. {
        let (cover, dual) = lp.solve()?;
        // On a tie the earlier cover stays: it is the one that does not wind.
        if cover.cost() < best.cost() {
            best = cover;
        }
        if control.is_stopped() {
            break;
        }
        if lp.price(&dual, &draft.columns, round, control) {
            continue;
        }
        let dual = if rounded { dual.iter().map(round_down).collect() } else { dual };
        let lower_bound = Some(LowerBound { value: dual.iter().sum(), dual });
        let claim = Cover { lower_bound, ..best.cover().clone() }.check()?;
        control.report(Event::Proving(shape));
        match control.unless_stopped(move || check_in_turn(claim)) {
            None => break,
            Some(Ok(solution)) => return Ok(solution),
            Some(Err(Rejection::DualViolated { column, .. })) => lp.columns.push(Candidate::new(shape, column)),
            Some(Err(Rejection::Limit { .. })) if !rounded => rounded = true,
            Some(Err(rejection)) => return Err(rejection.into()),
        }
    }
    Ok(Solution::upper_bound(best))
}

/// Lowering a dual keeps it feasible.
fn round_down(y: &Rational) -> Rational {
    let denominator = BigInt::from(10_000_000);
    Rational::new((y * &denominator).to_integer(), denominator)
}

/// The largest block searches take up to a gigabyte each, so they run one at a time.
fn check_in_turn(claim: ValidCover) -> Result<Solution, Rejection> {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = (claim.shape().reach > 24).then(|| TURN.lock().unwrap_or_else(PoisonError::into_inner));
    claim.check_lower_bound()?;
    Ok(Solution::proven(claim))
}
