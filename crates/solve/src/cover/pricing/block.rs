//! Improves a block by moving one point at a time.

use super::{NOISE, spread};
use coverprove_check::Column;
use rand::Rng;

/// Shakes `start`, or builds a fresh block one time in eight, and climbs to a local optimum.
pub(super) fn improve(kernel: &[f64], start: &[usize], rng: &mut impl Rng) -> Column {
    let reach = kernel.len() / 2;
    let mut points = if rng.random_ratio(1, 8) { random_runs(start.len(), reach, rng) } else { start.to_vec() };
    // Closing long gaps loses nothing, and keeps the board short.
    let mut board = Board::new(kernel, &closed(&points, reach));
    for _ in 0..rng.random_range(0..3) {
        board.shake(rng);
    }
    while board.climb() {}
    points = board.points;
    points.sort_unstable();
    Column::block(&closed(&points, reach))
}

fn closed(points: &[usize], reach: usize) -> Vec<usize> {
    let gaps = points.windows(2).map(|pair| (pair[1] - pair[0]).min(reach));
    let later = gaps.scan(0, |point, gap| {
        *point += gap;
        Some(*point)
    });
    // Sized at once: lists that grow here make the threads queue for the allocator.
    let mut closed = Vec::with_capacity(points.len());
    closed.extend(std::iter::once(0).chain(later));
    closed
}

fn random_runs(size: usize, reach: usize, rng: &mut impl Rng) -> Vec<usize> {
    let longest_run = rng.random_range(1..=reach);
    let longest_gap = rng.random_range(1..=(2 * longest_run).min(reach));
    let (mut points, mut next) = (Vec::with_capacity(size), 0);
    while points.len() < size {
        let run = rng.random_range(longest_run.div_ceil(2)..=longest_run).min(size - points.len());
        points.extend(next..next + run);
        next += run + rng.random_range(longest_gap.div_ceil(2)..=longest_gap);
    }
    points
}

/// A block on a row of cells, with room to move at both ends.
struct Board<'a> {
    kernel: &'a [f64],
    points: Vec<usize>,
    /// Entry `reach + x` is what a point in cell x would score with the present points.
    gain: Vec<f64>,
    /// 0 for an empty cell and −∞ for a filled one, so that a scan needs no branch.
    barred: Vec<f64>,
}

impl<'a> Board<'a> {
    fn new(kernel: &'a [f64], points: &[usize]) -> Self {
        let reach = kernel.len() / 2;
        let cells = points[points.len() - 1] + 1 + 2 * reach;
        let points: Vec<usize> = points.iter().map(|point| point + reach).collect();
        let mut board = Self { kernel, points, gain: vec![0.0; cells + 2 * reach], barred: vec![0.0; cells] };
        for &point in &board.points {
            spread(&mut board.gain[point..], kernel, 1.0);
            board.barred[point] = f64::NEG_INFINITY;
        }
        board
    }

    fn shift(&mut self, index: usize, to: usize) {
        let from = std::mem::replace(&mut self.points[index], to);
        spread(&mut self.gain[from..], self.kernel, -1.0);
        spread(&mut self.gain[to..], self.kernel, 1.0);
        (self.barred[from], self.barred[to]) = (0.0, f64::NEG_INFINITY);
    }

    /// Moves the points of one stretch of cells into another.
    fn shake(&mut self, rng: &mut impl Rng) {
        let (size, reach) = (self.points.len(), self.kernel.len() / 2);
        let from = self.points[rng.random_range(0..size)];
        let length = rng.random_range(1..=reach.div_ceil(4));
        let mut to = (self.points[rng.random_range(0..size)] + rng.random_range(0..=2 * reach)).saturating_sub(reach);
        for index in 0..size {
            if (from..from + length).contains(&self.points[index])
                && let Some(empty) = (to..self.barred.len()).find(|&cell| self.barred[cell] == 0.0)
            {
                self.shift(index, empty);
                to = empty;
            }
        }
    }

    /// Makes the best move of one point, if any gains.
    fn climb(&mut self) -> bool {
        let reach = self.kernel.len() / 2;
        let gain = &self.gain[reach..];
        let weakest = self.points.iter().map(|&point| gain[point]).fold(f64::INFINITY, f64::min);
        let mut best = (NOISE, None);
        for (to, (&there, barred)) in gain.iter().zip(&self.barred).enumerate() {
            if there + barred - weakest <= best.0 {
                continue;
            }
            for (index, &from) in self.points.iter().enumerate() {
                // The moved point no longer scores with its old self.
                let change = there - gain[from] - self.kernel.get(reach + from.abs_diff(to)).unwrap_or(&0.0);
                if change > best.0 {
                    best = (change, Some((index, to)));
                }
            }
        }
        best.1.map(|(index, to)| self.shift(index, to)).is_some()
    }
}
