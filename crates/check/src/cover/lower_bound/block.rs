//! The best block, by dynamic programming. A block's score is the sum of y(distance) over its pairs.
//!
//! Points are placed from left to right. Closing a gap to the reach loses no pair, so gaps are
//! 1..reach. A point gains from its *window*: which of the `reach` cells behind it are filled, with
//! the nearest cell as the highest bit. What later points can gain depends only on its *state*, the
//! window without its farthest cell.
//!
//! After a point in state s, a gap of 1 gives the window 2^(reach−1) + s, and each further step halves it.

use super::{Whole, plus};
use crate::Column;

/// The highest score of a block of `size` points.
pub(super) fn best_score<N: Whole>(size: usize, y: &[N]) -> N {
    Gains::new(y).best(size - 1).swap_remove(0)
}

/// A block with that score. To spare memory this works out a table for each point, so it takes size/2 times as long.
pub(super) fn best_block<N: Whole>(size: usize, y: &[N]) -> Column {
    let (gains, mut points, mut state) = (Gains::new(y), vec![0], 0);
    for left in (0..size - 1).rev() {
        let best = gains.best(left);
        let window = |gap: usize| (best.len() + state) >> (gap - 1);
        let value = |&gap: &usize| plus(&gains.of(window(gap)), &best[window(gap) / 2]);
        let gap = (1..=y.len()).max_by_key(value).expect("reach is positive");
        points.push(points[points.len() - 1] + gap);
        state = window(gap) / 2;
    }
    Column::block(&points)
}

/// The gain of a window, tabulated for its low and its high bits.
struct Gains<N> {
    low: Vec<N>,
    high: Vec<N>,
}

impl<N: Whole> Gains<N> {
    fn new(y: &[N]) -> Self {
        let subset_sums = |y: &[N]| {
            let mut sums = vec![N::zero()];
            for value in y.iter().rev() {
                let with_value: Vec<N> = sums.iter().map(|sum| plus(sum, value)).collect();
                sums.extend(with_value);
            }
            sums
        };
        let (near, far) = y.split_at(y.len() / 2);
        Self { low: subset_sums(far), high: subset_sums(near) }
    }

    fn of(&self, window: usize) -> N {
        plus(&self.low[window % self.low.len()], &self.high[window / self.low.len()])
    }

    /// For every state, the most that `points` further points can gain.
    fn best(&self, points: usize) -> Vec<N> {
        let states = self.low.len() * self.high.len() / 2;
        // After a round, table[w] is the most to be had by placing a point with the window w, or w
        // halved any number of times. So its upper half, `states + s`, is the answer for the state s.
        let mut table = Vec::new();
        // Written out, unlike with `vec!`: fresh pages that are read first must be mapped twice, which stalls every thread.
        table.resize(2 * states, N::zero());
        for _ in 0..points {
            for (row, high) in self.high.iter().enumerate() {
                // Two windows leave the state s. Going upwards, table[s] is this round's, and table[states + s] is still the last's.
                for (s, low) in (row * self.low.len() / 2..).zip(self.low.as_chunks::<2>().0) {
                    let (longer_gap, after) = (table[s].clone(), plus(&table[states + s], high));
                    table[2 * s] = plus(&after, &low[0]).max(longer_gap.clone());
                    table[2 * s + 1] = plus(&after, &low[1]).max(longer_gap);
                }
            }
        }
        table.drain(..states);
        table
    }
}
