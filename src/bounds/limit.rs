//! Theorem B, which needs no certificate. See `docs/limit.md`.

use crate::output::decimal::{fraction, ten_to};
use coverprove_check::Rational;
use num_bigint::BigInt;

/// How far Theorem B can be trusted, for every message that uses it.
pub const STANDING: &str = "it has no certificate, and its proof is machine-checked in Coq";

/// 2d² / ((2d+1)(2d + 1 + √(4d+3))), with the root rounded up.
pub fn ratio(d: usize) -> Rational {
    let (d, unit) = (BigInt::from(d), ten_to(12));
    let root = fraction(((4u8 * &d + 3u8) * &unit * &unit).sqrt() + 1, unit);
    let odd = 2u8 * &d + 1u8;
    fraction(2u8 * &d * &d, odd.clone()) / (root + odd)
}

/// What is left of that ratio with `n` > 2d arrivals.
pub fn finite_factor(d: usize, n: usize) -> Rational {
    super::full_batches(d, n) * fraction(n - d, n) * fraction(n - 2 * d, n + 3 * d)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_is_rounded_to_the_safe_side_and_only_just() {
        for d in [1, 2, 7, 1000, 10_000, usize::MAX / 16] {
            let odd = fraction(2 * d + 1, 1);
            let root = fraction(2 * d, 1) * fraction(d, 1) / &odd / ratio(d) - odd;
            let less = &root - fraction(1, ten_to(12));
            assert!(&root * &root > fraction(4 * d + 3, 1) && &less * &less < fraction(4 * d + 3, 1), "d = {d}");
        }
    }
}
