//! Columns of both families, and their shares.

use crate::error::require;
use crate::{Error, limits};
use std::fmt;

/// The kind of column that a cover is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The paper's periodic permutations.
    Periodic,
    /// Sets of integers with all their translates.
    Block,
}

/// Which linear program a cover belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    /// The kind of its columns.
    pub family: Family,
    /// Points in a batch.
    pub size: usize,
    /// The longest distance to cover.
    pub reach: usize,
}

/// One way to form batches.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Column {
    /// σ(1), …, σ(2·size) of a periodic permutation of 1..4·size.
    Permutation(Vec<usize>),
    /// A block, as lengths that are alternately filled and empty.
    Runs(Vec<usize>),
}

impl Shape {
    /// Rejects a shape that the format does not allow.
    pub fn check(self) -> Result<(), Error> {
        let Self { family, size, reach } = self;
        require!(size >= 2, "size is {size}, and must be at least 2");
        require!(reach >= 1, "reach is 0, and must be at least 1");
        limits::at_most("size", size, limits::SIZE)?;
        limits::at_most("reach", reach, limits::SIZE)?;
        require!(family == Family::Block || reach <= size, "reach {reach} exceeds size {size} in a periodic cover");
        Ok(())
    }

    /// The points in a column: the denominator of its shares.
    pub fn points(self) -> usize {
        match self.family {
            Family::Periodic => self.size.saturating_mul(4),
            Family::Block => self.size,
        }
    }
}

impl Column {
    /// The block with these points, which must be distinct and increasing.
    pub fn block(points: &[usize]) -> Self {
        let chunks = || points.chunk_by(|a, b| a + 1 == *b);
        let mut runs = Vec::with_capacity(2 * chunks().count());
        let mut end = None;
        for run in chunks() {
            runs.extend(end.map(|end| run[0] - end));
            runs.push(run.len());
            end = Some(run[0] + run.len());
        }
        Self::Runs(runs)
    }

    /// The periodic column whose first two batches are these sets of points in 0..4·size.
    /// Between them they must hold each residue mod 2·size once.
    pub fn periodic(first: &[usize], second: &[usize]) -> Self {
        let period = first.len() + second.len();
        let mut sigma = vec![0; period];
        for (rank, point) in first.iter().chain(second).enumerate() {
            sigma[point % period] = rank + 1 + point / period * period;
        }
        Self::Permutation(sigma)
    }

    /// For t = 1..reach, how many points have their t-th successor in their own batch.
    /// Divided by [`Shape::points`], these are the shares.
    pub fn pairs(&self, shape: Shape) -> Result<Vec<usize>, Error> {
        self.check(shape)?;
        Ok(match self {
            Self::Permutation(sigma) => periodic_pairs(&batch_of(sigma), shape.reach),
            Self::Runs(runs) => block_pairs(runs, shape.reach),
        })
    }

    /// Rejects a column that is not in the family.
    pub(crate) fn check(&self, shape: Shape) -> Result<(), Error> {
        shape.check()?;
        let Shape { family, size, .. } = shape;
        match self {
            Self::Runs(runs) => {
                require!(family == Family::Block, "a periodic cover takes a permutation, not runs");
                require!(runs.len() % 2 == 1, "{} runs do not start and end filled: the count must be odd", runs.len());
                require!(!runs.contains(&0), "a run has length 0");
                let span = runs.iter().map(|&run| run as u128).sum::<u128>() - 1;
                limits::at_most("the span", span, limits::SPAN as u128)?;
                let filled: usize = runs.iter().step_by(2).sum();
                require!(filled == size, "the filled runs sum to {filled}, but size is {size}");
            }
            Self::Permutation(sigma) => {
                let period = 2 * size;
                require!(family == Family::Periodic, "a block cover takes runs, not a permutation");
                require!(sigma.len() == period, "the permutation has {} values, but needs {period}", sigma.len());
                let mut taken = vec![false; period];
                for &value in sigma {
                    require!((1..=2 * period).contains(&value), "the value {value} is outside 1..{}", 2 * period);
                    require!(!taken[value % period], "the value {value} repeats another mod {period}");
                    taken[value % period] = true;
                }
            }
        }
        Ok(())
    }

    /// The points of each batch, increasing: one block, or the first two of a permutation's four
    /// batches (the others are their translates), each unrolled from the cycle at its longest gap.
    pub fn batches(&self, shape: Shape) -> Result<Vec<Vec<usize>>, Error> {
        self.check(shape)?;
        Ok(match self {
            Self::Runs(runs) => {
                let ranges = runs.iter().scan(0, |end, run| Some(std::mem::replace(end, *end + run)..*end));
                vec![ranges.step_by(2).flatten().collect()]
            }
            Self::Permutation(sigma) => {
                let (batch, size) = (batch_of(sigma), shape.size);
                let unroll = |b: usize| {
                    let twice: Vec<usize> = (0..8 * size).filter(|i| batch[i % (4 * size)] == b).collect();
                    twice.windows(size).min_by_key(|points| points[size - 1] - points[0]).unwrap_or_default().to_vec()
                };
                vec![unroll(0), unroll(1)]
            }
        })
    }

    /// The longest span of its blocks, or `None` if a batch winds: no gap round the cycle exceeds the reach.
    pub fn span(&self, shape: Shape) -> Result<Option<usize>, Error> {
        self.check(shape)?;
        if let Self::Runs(runs) = self {
            return Ok(Some(runs.iter().sum::<usize>() - 1));
        }
        let span = self.batches(shape)?.iter().map(|points| points[shape.size - 1] - points[0]).max();
        Ok(span.filter(|span| shape.points() - span > shape.reach))
    }
}

/// The batch, 0 to 3, of every point of the cycle, using σ(i + 2·size) ≡ σ(i) + 2·size.
fn batch_of(sigma: &[usize]) -> Vec<usize> {
    let size = sigma.len() / 2;
    let first_period = sigma.iter().map(|value| (value - 1) / size);
    first_period.clone().chain(first_period.map(|batch| (batch + 2) % 4)).collect()
}

fn periodic_pairs(batch: &[usize], reach: usize) -> Vec<usize> {
    let twice = batch.repeat(2);
    (1..=reach).map(|t| batch.iter().zip(&twice[t..]).filter(|(a, b)| a == b).count()).collect()
}

/// Slide a copy of the block to the right. The overlap starts at size and falls by one per run
/// per step. That slope changes only when a run boundary of the copy passes one of the original:
/// up by one if a start meets an end, down by one if two of a kind meet.
fn block_pairs(runs: &[usize], reach: usize) -> Vec<usize> {
    let mut up = vec![0; reach + 1];
    let mut down = vec![0; reach + 1];
    for first in 0..runs.len() {
        let mut t = 0;
        for (crossed, run) in runs[first..].iter().enumerate() {
            t += run;
            if t > reach {
                break;
            }
            let bends = if crossed % 2 == 0 { &mut up } else { &mut down };
            bends[t] += 1;
        }
    }
    let mut overlap: usize = runs.iter().step_by(2).sum();
    let (mut rise, mut fall) = (0u64, runs.len().div_ceil(2) as u64);
    (1..=reach)
        .map(|t| {
            overlap = usize::try_from(overlap as u64 + rise - fall).expect("at most size");
            rise += up[t];
            fall += down[t];
            overlap
        })
        .collect()
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Periodic => "periodic",
            Self::Block => "block",
        })
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Permutation(sigma) => write!(f, "permutation {sigma:?}"),
            Self::Runs(runs) => write!(f, "runs {runs:?}"),
        }
    }
}
