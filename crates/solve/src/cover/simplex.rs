//! The simplex method in exact integers, for the few columns that floats singled out.

use super::candidate::Candidate;
use coverprove_check::{Rational, Shape};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// An optimal cover on some columns, and its dual.
pub(crate) struct Vertex {
    pub weights: Vec<Rational>,
    pub dual: Vec<Rational>,
}

/// Maximises Σ y subject to y · pairs ≤ points for each column. The origin is feasible, so there is
/// no first phase, and the cover is read off the final objective row. `None` if there is no cover.
pub(crate) fn optimise(shape: Shape, columns: &[Candidate]) -> Option<Vertex> {
    let (reach, count) = (shape.reach, columns.len());
    let constraint = |column: &Candidate| column.pairs.iter().chain(&[shape.points()]).map(|&x| x.into()).collect();
    let mut rows: Vec<Vec<BigInt>> = columns.iter().map(constraint).collect();
    rows.push((0..=reach).map(|t| if t < reach { -BigInt::one() } else { BigInt::zero() }).collect());
    // Variables 0..reach are y, and the rest are the columns' slacks.
    let mut nonbasic: Vec<usize> = (0..reach).collect();
    let mut basic: Vec<usize> = (reach..reach + count).collect();
    let mut divisor = BigInt::one();
    let mut degenerate = false;

    loop {
        let gaining = (0..reach).filter(|&t| rows[count][t].is_negative());
        // Bland's rule cannot cycle, but is slow, so it takes over only while the value stands still.
        let entering =
            if degenerate { gaining.min_by_key(|&t| nonbasic[t]) } else { gaining.min_by_key(|&t| &rows[count][t]) };
        let Some(t) = entering else { break };
        let r = (0..count).filter(|&r| rows[r][t].is_positive()).min_by(|&a, &b| {
            (&rows[a][reach] * &rows[b][t]).cmp(&(&rows[b][reach] * &rows[a][t])).then(basic[a].cmp(&basic[b]))
        })?;
        degenerate = rows[r][reach].is_zero();
        pivot(&mut rows, r, t, &mut divisor);
        std::mem::swap(&mut basic[r], &mut nonbasic[t]);
    }

    let mut vertex = Vertex { weights: vec![Rational::zero(); count], dual: vec![Rational::zero(); reach] };
    for (r, &variable) in basic.iter().enumerate().filter(|(_, variable)| **variable < reach) {
        vertex.dual[variable] = Rational::new(rows[r][reach].clone(), divisor.clone());
    }
    for (t, &variable) in nonbasic.iter().enumerate().filter(|(_, variable)| **variable >= reach) {
        vertex.weights[variable - reach] = Rational::new(&rows[count][t] * shape.points(), divisor.clone());
    }
    Some(vertex)
}

/// Fraction-free pivoting: every entry stays a determinant, so the division is exact.
fn pivot(rows: &mut [Vec<BigInt>], r: usize, t: usize, divisor: &mut BigInt) {
    let pivot_row = rows[r].clone();
    for (_, row) in rows.iter_mut().enumerate().filter(|(other, _)| *other != r) {
        let multiple = row[t].clone();
        for (entry, above) in row.iter_mut().zip(&pivot_row) {
            *entry = (&*entry * &pivot_row[t] - &multiple * above) / &*divisor;
        }
        row[t] = -multiple;
    }
    rows[r][t] = std::mem::replace(divisor, pivot_row[t].clone());
}
