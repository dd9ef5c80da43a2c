//! The best block, by dynamic programming. A block's score is the sum of y(distance) over its pairs.
//!
//! Points are placed from left to right. Closing a gap to the reach loses no pair, so gaps are
//! 1..reach. What later points can gain depends only on the *state*: which of the reach − 1 cells
//! behind the last point are filled, with bit j for the cell j + 1 behind it.

use super::{Whole, plus};
use crate::Column;

/// A block of `size` points that scores at least `need`, if there is one.
pub(super) fn reaching<N: Whole>(size: usize, y: &[N], need: &N) -> Option<Column> {
    let moves = Moves::new(y);
    if moves.best(size - 1)[0] < *need {
        return None;
    }
    // The verdict is in. What follows only finds a block to show, recomputing to spare memory.
    let (mut points, mut state) = (vec![0], 0);
    for left in (0..size - 1).rev() {
        let best = moves.best(left);
        let gap = (1..=y.len()).max_by_key(|&gap| moves.value(state, gap, &best)).expect("reach is positive");
        points.push(points[points.len() - 1] + gap);
        state = window(state, gap) % best.len();
    }
    Some(Column::block(&points))
}

/// The cells behind a point placed `gap` after the last one, with bit j for distance j + 1.
fn window(state: usize, gap: usize) -> usize {
    (2 * state + 1) << (gap - 1)
}

/// The gain of a window, tabulated for its near and its far half.
struct Moves<N> {
    reach: usize,
    near: Vec<N>,
    far: Vec<N>,
}

impl<N: Whole> Moves<N> {
    fn new(y: &[N]) -> Self {
        let subset_sums = |y: &[N]| {
            let mut sums = vec![N::zero()];
            for value in y {
                let with_value: Vec<N> = sums.iter().map(|sum| plus(sum, value)).collect();
                sums.extend(with_value);
            }
            sums
        };
        let (near, far) = y.split_at(y.len() / 2);
        Self { reach: y.len(), near: subset_sums(near), far: subset_sums(far) }
    }

    /// What a point placed after `gap` gains, plus the best that can follow it.
    /// Every table's length is a power of two, so the masks drop the cells out of reach.
    #[inline]
    fn value(&self, state: usize, gap: usize, after: &[N]) -> N {
        let window = window(state, gap);
        let mut value = after[window & (after.len() - 1)].clone();
        value += &self.near[window & (self.near.len() - 1)];
        value += &self.far[(window >> (self.reach / 2)) & (self.far.len() - 1)];
        value
    }

    /// For every state, the most that `points` further points can gain.
    fn best(&self, points: usize) -> Vec<N> {
        let mut after = vec![N::zero(); 1 << (self.reach - 1)];
        let mut best = after.clone();
        for _ in 0..points {
            // A gap of g or more sees only the low reach − g bits of the state. So work down from
            // the longest gap, each time doubling the part of `best` that is filled in.
            best[0] = self.value(0, self.reach, &after);
            for gap in (1..self.reach).rev() {
                let half = 1 << (self.reach - gap - 1);
                let (low, high) = best.split_at_mut(half);
                for (state, (low, high)) in low.iter_mut().zip(high).enumerate() {
                    let longer_gaps = low.clone();
                    *high = self.value(half + state, gap, &after).max(longer_gaps.clone());
                    *low = self.value(state, gap, &after).max(longer_gaps);
                }
            }
            std::mem::swap(&mut best, &mut after);
        }
        after
    }
}
