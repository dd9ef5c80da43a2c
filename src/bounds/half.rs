//! The ratio 1/2 at every deadline, by cells. See `docs/half.md`.

use crate::output::decimal::fraction;
use coverprove_check::Rational;

pub fn ratio() -> Rational {
    fraction(1, 2)
}

/// [`finite_factor`], as `bound` prints it.
pub const FORMULA: &str = "D*floor(n/D)/n * (n-3)/(n-1) * (n-2d)/(n-1) * (n-D)/(n-1)";

/// What is left of that ratio with `n` > 2d arrivals.
pub fn finite_factor(d: usize, n: usize) -> Rational {
    super::full_batches(d, n)
        * [3, 2 * d, d + 1].map(|less| fraction(n - less, n - 1)).into_iter().product::<Rational>()
}
