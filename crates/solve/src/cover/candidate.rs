//! Columns with their shares worked out, and covers in floating point.

use coverprove_check::{Column, Family, Shape, ValidCover};
use itertools::Itertools;
use num_traits::ToPrimitive;

/// A column of some shape, with its pair counts.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub column: Column,
    pub pairs: Vec<usize>,
}

impl Candidate {
    pub fn new(shape: Shape, column: Column) -> Self {
        Self { pairs: column.pairs(shape).expect("the solver builds only columns of the family"), column }
    }

    /// Σ y(t) × share(t). A column improves a cover only if this exceeds 1.
    pub fn score(&self, shape: Shape, y: &[f64]) -> f64 {
        self.pairs.iter().zip(y).map(|(&pairs, y)| pairs as f64 * y).sum::<f64>() / shape.points() as f64
    }

    pub fn winds(&self, shape: Shape) -> bool {
        matches!(self.column.span(shape), Ok(None))
    }
}

/// A nearly valid cover, as the LP left it.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub columns: Vec<Candidate>,
    pub weights: Vec<f64>,
    pub dual: Vec<f64>,
}

impl Draft {
    pub fn cost(&self) -> f64 {
        self.weights.iter().sum()
    }

    /// The columns of positive weight.
    pub fn support(&self) -> impl Iterator<Item = (f64, &Candidate)> {
        self.weights.iter().copied().zip(&self.columns).filter(|(weight, _)| *weight > 1e-10)
    }
}

pub(crate) fn float_cost(cover: &ValidCover) -> f64 {
    cover.cost().to_f64().unwrap_or(f64::INFINITY)
}

/// Combs of several widths. They never wind, and between them cover every distance up to the size.
pub(crate) fn seeds(shape: Shape) -> Vec<Candidate> {
    let size = shape.size;
    let comb = |width: usize| {
        let teeth: Vec<usize> = (0..).filter(|i| (i / width).is_multiple_of(2)).take(size).collect();
        match shape.family {
            Family::Periodic => {
                let others = (0..2 * size).filter(|i| teeth.binary_search(i).is_err()).collect_vec();
                Column::periodic(&teeth, &others)
            }
            _ => Column::block(&teeth),
        }
    };
    let widths = [1, 2, 3, 4, 6, 8].map(|parts| size.div_ceil(parts));
    widths.into_iter().dedup().map(|width| Candidate::new(shape, comb(width))).collect()
}
