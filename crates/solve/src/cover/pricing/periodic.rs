//! Improves a periodic column by flipping lifts and by trading residues between its halves.

use super::{NOISE, spread};
use coverprove_check::Column;
use rand::Rng;

/// Shakes the column with these two batches, and climbs to a local optimum.
/// Unless `winding` is allowed, each batch keeps a gap longer than the reach where it has one now.
pub(super) fn improve(kernel: &[f64], start: &[Vec<usize>], winding: bool, rng: &mut impl Rng) -> Column {
    let mut halves = [&start[0], &start[1]].map(|points| Half::new(kernel, points));
    let size = start[0].len();
    if !winding {
        halves.iter_mut().zip(start).for_each(|(half, points)| half.fence(points[size - 1], points[0], rng));
    }
    let shakes = if rng.random_ratio(1, 8) { size } else { rng.random_range(0..3) };
    for _ in 0..shakes {
        let (i, j) = (rng.random_range(0..size), rng.random_range(0..size));
        for step in 0..rng.random_range(1..=size.div_ceil(4)) {
            trade(&mut halves, (i + step) % size, (j + step) % size);
        }
    }
    loop {
        halves.iter_mut().for_each(|half| while half.flip() {});
        let Some((i, j)) = best_trade(&halves) else { break };
        trade(&mut halves, i, j);
    }
    let [first, second] = halves.map(|mut half| {
        half.points.sort_unstable();
        half.points
    });
    Column::periodic(&first, &second)
}

fn trade([first, second]: &mut [Half; 2], i: usize, j: usize) {
    let (a, b) = (first.points[i], second.points[j]);
    first.shift(i, first.best_lift(b, a).1);
    second.shift(j, second.best_lift(a, b).1);
}

fn best_trade([first, second]: &[Half; 2]) -> Option<(usize, usize)> {
    // What a point could gain by changing sides, before the other one leaves. Leaving only lowers it.
    let hopes = |own: &Half, other: &Half| {
        let hope = |point: usize| other.gain[point].max(other.gain[other.opposite(point)]) - own.gain[point];
        own.points.iter().map(|&point| hope(point)).collect::<Vec<f64>>()
    };
    let (hopes_a, hopes_b) = (hopes(first, second), hopes(second, first));
    let most_b = hopes_b.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let mut best = (NOISE, None);
    for (i, (&a, hope_a)) in first.points.iter().zip(hopes_a).enumerate() {
        if hope_a + most_b <= best.0 {
            continue;
        }
        for (j, (&b, hope_b)) in second.points.iter().zip(&hopes_b).enumerate() {
            if hope_a + hope_b > best.0 {
                let change = first.best_lift(b, a).0 - first.gain[a] + second.best_lift(a, b).0 - second.gain[b];
                if change > best.0 {
                    best = (change, Some((i, j)));
                }
            }
        }
    }
    best.1
}

/// One batch on the cycle of 4·size cells.
struct Half<'a> {
    kernel: &'a [f64],
    points: Vec<usize>,
    /// What a point in each cell would score with the present points.
    gain: Vec<f64>,
}

impl<'a> Half<'a> {
    fn new(kernel: &'a [f64], points: &[usize]) -> Self {
        let cycle = 4 * points.len();
        let mut half =
            Self { kernel, points: points.iter().map(|point| point % cycle).collect(), gain: vec![0.0; cycle] };
        points.iter().for_each(|point| half.add(point % cycle, 1.0));
        half
    }

    /// Bars `reach` cells somewhere in the gap that runs from `last` round to `first`.
    fn fence(&mut self, last: usize, first: usize, rng: &mut impl Rng) {
        let (cycle, reach) = (self.gain.len(), self.kernel.len() / 2);
        let Some(room) = (first + cycle - last - 1).checked_sub(reach) else { return };
        let from = last + 1 + rng.random_range(0..=room);
        (from..from + reach).for_each(|cell| self.gain[cell % cycle] = f64::NEG_INFINITY);
    }

    fn add(&mut self, point: usize, sign: f64) {
        let cycle = self.gain.len();
        let first = (point + cycle - self.kernel.len() / 2) % cycle;
        spread(&mut self.gain[first..], self.kernel, sign);
        spread(&mut self.gain, self.kernel.get(cycle - first..).unwrap_or_default(), sign);
    }

    fn shift(&mut self, index: usize, to: usize) {
        let from = std::mem::replace(&mut self.points[index], to);
        self.add(from, -1.0);
        self.add(to, 1.0);
    }

    /// The other lift of the same residue.
    fn opposite(&self, point: usize) -> usize {
        let period = self.gain.len() / 2;
        if point < period { point + period } else { point - period }
    }

    /// The score and cell of the better lift of `entering`, once `leaving` has gone.
    fn best_lift(&self, entering: usize, leaving: usize) -> (f64, usize) {
        let [one, other] = [entering, self.opposite(entering)].map(|cell| {
            let distance = cell.abs_diff(leaving).min(self.gain.len() - cell.abs_diff(leaving));
            (self.gain[cell] - self.kernel.get(self.kernel.len() / 2 + distance).unwrap_or(&0.0), cell)
        });
        if one.0 >= other.0 { one } else { other }
    }

    /// Flips the first lift whose opposite is better. The two are out of each other's reach.
    fn flip(&mut self) -> bool {
        let better = |&point: &usize| self.gain[self.opposite(point)] > self.gain[point] + NOISE;
        let index = self.points.iter().position(better);
        index.map(|index| self.shift(index, self.opposite(self.points[index]))).is_some()
    }
}
