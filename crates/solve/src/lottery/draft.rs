//! A lottery in floating point, and the formulas of `docs/lotteries.md`.

use coverprove_check::{Deadlines, Lottery};
use itertools::Itertools;

/// The part of a round's own tickets that come no later than a given one.
pub(super) const NO_LATER: f64 = (Lottery::TICKS + 1) as f64 / (2 * Lottery::TICKS) as f64;

/// Nearly a valid lottery. Each table has a row for each class.
#[derive(Clone)]
pub(super) struct Draft {
    pub deadlines: Deadlines,
    pub levels: Vec<f64>,
    pub tickets: Vec<Vec<f64>>,
    /// The A at which each tangent touches. Unlike q, it hardly changes with the deadline.
    pub touches: Vec<Vec<f64>>,
    pub duals: Vec<Vec<f64>>,
}

/// The tangent to z^k at q: its value at z = 1, and q^(k−1).
pub(super) fn tangent(q: f64, k: usize) -> (f64, f64) {
    let power = q.powi(k as i32 - 1);
    (power * (q + k as f64 * (1.0 - q)), power)
}

impl Draft {
    /// High levels get early rounds. Level y has a ticket with chance `share` × y, or surely.
    pub fn start(deadlines: Deadlines, classes: usize, rounds: usize, share: f64) -> Self {
        // Below the first level the best tickets are proportional to the level, so no class is needed there.
        let level =
            |i: usize| if i + 1 == classes { 1.0 } else { 0.15 + 0.85 * (i as f64 / (classes - 1) as f64).powf(1.3) };
        let levels = (0..classes).map(level).collect_vec();
        let tickets = |&y: &f64| {
            let bell = |s: usize| (-(((s as f64 + 0.5) / rounds as f64 - (1.0 - y).powf(1.3)) / 0.2).powi(2)).exp();
            let total: f64 = (0..rounds).map(bell).sum();
            (0..rounds).map(|s| (share * y).min(1.0) * bell(s) / total).collect_vec()
        };
        let touches = (0..rounds).map(|s| share / 4.0 * ((s as f64 + 0.5) / rounds as f64).powi(2)).collect_vec();
        let mut draft = Self {
            deadlines,
            tickets: levels.iter().map(tickets).collect(),
            touches: vec![touches; classes],
            duals: vec![vec![0.0; classes]; classes],
            levels,
        };
        draft.repair(0.0);
        draft
    }

    pub fn theta(&self) -> f64 {
        self.deadlines.to.map_or(1.0, |to| (to - 1) as f64 / to as f64)
    }

    /// k = d₀ − 1.
    pub fn k(&self) -> usize {
        self.deadlines.from - 1
    }

    /// The tangent point q that touches at A = `touch`.
    pub fn point(&self, touch: f64) -> f64 {
        if self.k() <= 1 { 1.0 } else { (1.0 - self.theta() * touch / self.k() as f64).max(0.0) }
    }

    /// The height and the slope of that tangent.
    pub fn line(&self, touch: f64) -> (f64, f64) {
        let (height, power) = if self.k() == 0 { (1.0, 0.0) } else { tangent(self.point(touch), self.k()) };
        (height, self.theta() * power)
    }

    /// a(l).
    pub fn threshold(&self, l: usize) -> f64 {
        l.checked_sub(1).map_or(0.0, |class| self.levels[class])
    }

    /// The best root for this level.
    pub fn root(&self, level: f64) -> f64 {
        level.powf(1.0 / (2 * self.deadlines.from - 1) as f64)
    }

    pub fn cap(&self, root: f64) -> f64 {
        1.0 - tangent(root, 2 * self.deadlines.from).0
    }

    /// c(l), for each l.
    pub fn caps(&self) -> Vec<f64> {
        (0..self.levels.len()).map(|l| self.cap(self.root(self.threshold(l)))).collect()
    }

    /// ahead(j, s).
    pub fn ahead(&self) -> Vec<Vec<f64>> {
        let row = |t: &Vec<f64>| (0..t.len()).map(|s| t[..s].iter().sum::<f64>() + NO_LATER * t[s]).collect();
        self.tickets.iter().map(row).collect()
    }

    /// t(i, s)·slope(q(i, s)), for each s.
    pub fn exposure(&self, i: usize) -> Vec<f64> {
        self.tickets[i].iter().zip(&self.touches[i]).map(|(t, &touch)| t * self.line(touch).1).collect()
    }

    /// Raises each π(i, 0) until condition (1) holds with this much room.
    pub fn repair(&mut self, room: f64) {
        let ahead = self.ahead();
        for i in 0..self.levels.len() {
            let exposure = self.exposure(i);
            let short = |(j, y): (usize, &f64)| {
                let paid: f64 = (0..=j).map(|l| self.duals[i][l] * (y - self.threshold(l))).sum();
                (dot(&exposure, &ahead[j]) + room - paid) / y
            };
            let rise = self.levels.iter().enumerate().map(short).fold(0.0, f64::max);
            self.duals[i][0] += rise;
        }
    }

    /// The highest ratio that condition (2) allows, given the values of c.
    pub fn ratio(&self, caps: &[f64]) -> f64 {
        let of_class = |i: usize| {
            let heights = self.touches[i].iter().map(|&touch| self.line(touch).0).collect_vec();
            (dot(&self.tickets[i], &heights) - dot(&self.duals[i], caps)) / (2.0 * self.levels[i])
        };
        (0..self.levels.len()).map(of_class).fold(f64::INFINITY, f64::min)
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
