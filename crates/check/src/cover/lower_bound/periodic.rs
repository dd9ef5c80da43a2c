//! The best periodic column, by branch and bound.
//!
//! A column splits the residues mod 2·size into two halves, and lifts each residue r to r or
//! r + 2·size. A half's score is the sum of y(distance round the cycle of 4·size) over its pairs.

use super::{Whole, plus};
use crate::Column;
use std::iter::successors;

/// A column whose two halves together score at least `need`, if there is one.
pub(super) fn reaching<N: Whole>(size: usize, y: &[N], need: &N) -> Option<Column> {
    let period = 2 * size;
    let all = (1u64 << period) - 1;
    // The better half of such a column scores at least half of `need`, rounded up.
    let half_need = plus(need, &N::one()) / plus(&N::one(), &N::one());
    let mut lifts = Lifts::new(size, y);

    // Every set of `size` residues, as a mask. One that is least among its rotations has the bottom bit and lacks the top one.
    let mut others = (1u64 << (size - 1)) - 1;
    while others <= all / 4 {
        let half = 2 * others + 1;
        if is_least_image(half, period)
            && let Some((score, first)) = lifts.best(half, half_need.clone())
            && let Some((_, second)) = lifts.best(all ^ half, need.clone() - score.min(need.clone()))
        {
            return Some(Column::periodic(&first, &second));
        }
        // The next larger mask with as many bits (Gosper's step).
        let carried = others + (1 << others.trailing_zeros());
        others = carried | (others ^ carried) >> (others.trailing_zeros() + 2);
    }
    None
}

/// Rotating or mirroring a column keeps its shares, so one image of each half is enough.
fn is_least_image(half: u64, period: usize) -> bool {
    let all = (1u64 << period) - 1;
    let no_rotation_is_less = |mask: u64| (0..period).all(|by| (mask >> by | mask << (period - by)) & all >= half);
    no_rotation_is_less(half) && no_rotation_is_less(half.reverse_bits() >> (64 - period))
}

/// The search for one half's best lifts. Residues are lifted in increasing order.
struct Lifts<N> {
    size: usize,
    /// `pair[δ]`: the score of two residues δ apart with equal lifts, and with opposite ones.
    pair: Vec<[N; 2]>,
    residues: Vec<usize>,
    /// `among[i]`: at least what the residues from i on can score among themselves.
    among: Vec<N>,
    /// `pull[i·size + j]`: what residue j scores with the residues before i, for each of its lifts.
    pull: Vec<[N; 2]>,
    need: N,
    /// The best score found that meets the need, and its lifts as a mask.
    found: Option<(N, u64)>,
}

impl<N: Whole> Lifts<N> {
    fn new(size: usize, y: &[N]) -> Self {
        let at = |t: usize| if (1..=y.len()).contains(&t) { y[t - 1].clone() } else { N::zero() };
        Self {
            size,
            pair: (0..2 * size).map(|delta| [at(delta), at(2 * size - delta)]).collect(),
            residues: Vec::new(),
            among: vec![N::zero(); size + 1],
            pull: vec![[N::zero(), N::zero()]; (size + 1) * size],
            need: N::zero(),
            found: None,
        }
    }

    /// The best score of `half` and the lifted points that attain it, if it is at least `need`.
    fn best(&mut self, half: u64, need: N) -> Option<(N, Vec<usize>)> {
        let period = 2 * self.size;
        self.residues.clear();
        let without_lowest = |&mask: &u64| Some(mask & (mask - 1)).filter(|&rest| rest > 0);
        self.residues.extend(successors(Some(half), without_lowest).map(|mask| mask.trailing_zeros() as usize));
        for i in (0..self.size).rev() {
            let mut among = self.among[i + 1].clone();
            for later in &self.residues[i + 1..] {
                let [equal, opposite] = &self.pair[later - self.residues[i]];
                among += equal.max(opposite);
            }
            self.among[i] = among;
        }
        self.need = need;
        // Flipping every lift is a translation, so the first is fixed.
        self.lift(0, 0, &N::zero(), 0);
        let (score, lifts) = self.found.take()?;
        let lifted = |(i, r): (usize, &usize)| if lifts >> i & 1 == 1 { r + period } else { *r };
        Some((score, self.residues.iter().enumerate().map(lifted).collect()))
    }

    /// Gives residue `i` the lift `side`, after the earlier ones took `lifts` and scored `score`.
    fn lift(&mut self, i: usize, side: usize, score: &N, lifts: u64) {
        let size = self.size;
        let (before, after) = self.pull[i * size..].split_at_mut(size);
        let score = plus(score, &before[i][side]);
        let lifts = lifts | (side as u64) << i;

        // At best, each later residue takes its better lift and loses no pair with another.
        let mut bound = plus(&score, &self.among[i + 1]);
        let residue = self.residues[i];
        for ((old, new), later) in before[i + 1..].iter().zip(&mut after[i + 1..]).zip(&self.residues[i + 1..]) {
            let pair = &self.pair[later - residue];
            let pull = [plus(&old[0], &pair[side]), plus(&old[1], &pair[1 - side])];
            bound += (&pull[0]).max(&pull[1]);
            *new = pull;
        }
        if bound < self.need {
            return;
        }
        if i + 1 == size {
            self.need = plus(&score, &N::one());
            self.found = Some((score, lifts));
            return;
        }
        // The bound gave the next residue its better lift. The other one lowers it by the difference.
        let next = after[i + 1].clone();
        for side in 0..2 {
            if plus(&bound, &next[side]) >= plus(&self.need, (&next[0]).max(&next[1])) {
                self.lift(i + 1, side, &score, lifts);
            }
        }
    }
}
