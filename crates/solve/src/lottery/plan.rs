//! Which ranges a ratio needs. A forecast does the planning; the checker has the last word.

use super::search::{Effort, MAX_FROM};
use coverprove_check::Deadlines;

/// Each effort that `prove` may use, with about the ratio that it reaches for very large d.
const EFFORTS: [(Effort, f64); 3] = [
    (Effort { classes: 10, rounds: 24, steps: 80 }, 0.4553),
    (Effort { classes: 14, rounds: 36, steps: 200 }, 0.4566),
    (Effort { classes: 16, rounds: 48, steps: 400 }, 0.4570),
];
/// How far the forecast may be too low.
const DOUBT: f64 = 0.0005;
/// A start for the last range that loses almost nothing, and is still quick to check.
const FAR: usize = 2_000;
const _: () = assert!(FAR <= MAX_FROM);

/// The ratio is close to linear in this measure of a deadline.
fn nearness(d: Option<usize>) -> f64 {
    d.map_or(0.0, |d| 1.0 / (d as f64 - 0.7))
}

/// One search.
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub deadlines: Deadlines,
    /// A place in [`EFFORTS`].
    level: usize,
}

impl Job {
    pub fn effort(self) -> Effort {
        EFFORTS[self.level].0
    }

    /// What serving the whole range costs, beside serving its last deadline alone.
    fn spread(self) -> f64 {
        0.27 * (nearness(Some(self.deadlines.from)) - nearness(self.deadlines.to))
    }

    fn forecast(self) -> f64 {
        EFFORTS[self.level].1 + 0.05 * nearness(self.deadlines.to) - self.spread()
    }

    /// What to try when this search has missed by `shortfall`. Empty if nothing is likely to make that up.
    pub fn retries(self, shortfall: f64) -> Vec<Self> {
        let Deadlines { from, to } = self.deadlines;
        let gain = |level: usize| EFFORTS[level].1 - EFFORTS[self.level].1;
        let splits = to != Some(from) && from < FAR;
        if shortfall > gain(EFFORTS.len() - 1) + self.spread() + DOUBT {
            Vec::new()
        } else if splits && (shortfall < self.spread() / 2.0 || self.level + 1 == EFFORTS.len()) {
            let middle = (0.7 + 2.0 / (nearness(Some(from)) + nearness(to))) as usize;
            let middle = middle.clamp(from, to.unwrap_or(FAR) - 1);
            let halves = [Deadlines { from, to: Some(middle) }, Deadlines { from: middle + 1, to }];
            halves.map(|deadlines| Self { deadlines, ..self }).into()
        } else {
            (self.level + 1..EFFORTS.len()).take(1).map(|level| Self { level, ..self }).collect()
        }
    }
}

/// Ranges that hold every deadline, each as wide as the forecast allows. They depend on the ratio
/// alone, so a run that resumes finds its own files again.
pub(super) fn jobs(ratio: f64) -> Vec<Job> {
    let job = |from: usize, to: Option<usize>, level: usize| Job { deadlines: Deadlines { from, to }, level };
    // Near an effort's limit the ranges would be many and narrow.
    let level = (0..EFFORTS.len()).find(|&level| EFFORTS[level].1 >= ratio + DOUBT).unwrap_or(EFFORTS.len() - 1);
    if job(FAR, None, level).forecast() < ratio {
        // The last range is likely to fail. The least effort shows that soonest, and leaves a ratio to report.
        return jobs(EFFORTS[0].1 - 10.0 * DOUBT).into_iter().chain([job(FAR, None, 0)]).collect();
    }
    let mut jobs = vec![job(1, Some(1), 0)];
    let mut from = 2;
    while job(from, None, level).forecast() < ratio {
        let to =
            (from + 1..FAR).take_while(|&to| job(from, Some(to), level).forecast() >= ratio).last().unwrap_or(from);
        let least = (0..level).find(|&less| job(from, Some(to), less).forecast() >= ratio);
        jobs.push(job(from, Some(to), least.unwrap_or(level)));
        from = to + 1;
    }
    jobs.push(job(from, None, level));
    jobs
}
