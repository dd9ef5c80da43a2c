//! One lottery, by successive LPs in a trust region that closes.

use super::draft::Draft;
use super::rounding::rounded;
use super::step::{Limits, step};
use crate::{Control, Error, Event};
use coverprove_check::{Deadlines, ValidLottery};

/// The checker's powers grow with d₀, and take seconds here.
pub(super) const MAX_FROM: usize = 5_000;
const MAX_SIZE: usize = 64;
const MAX_STEPS: usize = 100_000;

/// The limit on a ticket's move closes from the first of these to the second.
const TRUST: (f64, f64) = (0.12, 0.002);
/// Further steps, each with a fraction of the last one's limit, which remove the error of linearising.
const SETTLING: i32 = 4;

/// How hard to look for a lottery. The default takes a few seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// The count of levels.
    pub classes: usize,
    /// The count of rounds.
    pub rounds: usize,
    /// The count of LPs to solve.
    pub steps: usize,
}

impl Default for Effort {
    fn default() -> Self {
        Self { classes: 12, rounds: 32, steps: 120 }
    }
}

impl Effort {
    /// Fails if the solver does not take on such a search for `deadlines`.
    pub fn supports(self, deadlines: Deadlines) -> Result<(), Error> {
        let Deadlines { from, to } = deadlines;
        let problem = if from == 0 || !deadlines.holds(from) || (from == 1 && to != Some(1)) {
            format!("{deadlines} is no range for a lottery, which holds d = 1 alone or runs upwards from 2 or more")
        } else if from > MAX_FROM {
            format!("d = {from} is past the solver's limit of {MAX_FROM} for lotteries")
        } else if !(1..=MAX_SIZE).contains(&self.classes) || !(1..=MAX_SIZE).contains(&self.rounds) {
            format!("the solver takes 1 to {MAX_SIZE} classes, and 1 to {MAX_SIZE} rounds")
        } else if self.steps > MAX_STEPS {
            format!("{} steps are past the solver's limit of {MAX_STEPS}", self.steps)
        } else {
            return Ok(());
        };
        Err(Error::Unsupported(problem))
    }
}

/// The best lottery for `deadlines` that the search finds. When `control` stops it, the best so far.
pub fn find_lottery(deadlines: Deadlines, effort: Effort, control: &Control) -> Result<ValidLottery, Error> {
    effort.supports(deadlines)?;
    if deadlines.from == 1 {
        // Nothing can spoil a ticket, so one class with a sure ticket is the best there is.
        return rounded(&Draft::start(deadlines, 1, 1, 1.0));
    }
    // Many tickets make the better start. Few give a positive ratio, should the search be stopped at once.
    let [mut draft, timid] = [6.0, 0.5].map(|share| Draft::start(deadlines, effort.classes, effort.rounds, share));
    let mut limits = Limits::new(&draft, TRUST.0);
    let mut best = (timid.ratio(&timid.caps()), timid);
    let mut expected = best.0;
    let closing = |done: usize| TRUST.0 * (TRUST.1 / TRUST.0).powf((done as f64 / effort.steps as f64).powi(2));
    let settling = (1..=SETTLING).map(|done| TRUST.1 * 0.4f64.powi(done));
    for most in (0..effort.steps).map(closing).chain(settling).take_while(|_| !control.is_stopped()) {
        let Ok(ratio) = step(&mut draft, &mut limits, expected, most, control) else {
            // The same LP would fail again.
            (draft, limits, expected) = (best.1.clone(), Limits::new(&draft, most / 2.0), best.0);
            continue;
        };
        expected = ratio;
        let mut repaired = draft.clone();
        repaired.repair(0.0);
        let ratio = repaired.ratio(&repaired.caps());
        if ratio > best.0 {
            best = (ratio, repaired);
            control.report(Event::Ratio(deadlines, ratio));
        }
    }
    rounded(&best.1)
}
