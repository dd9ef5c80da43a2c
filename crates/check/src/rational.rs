//! Exact fractions.

use crate::error::require;
use crate::{Error, limits};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// A fraction of unbounded integers.
pub type Rational = num_rational::BigRational;

/// Orders two fractions by cross-multiplying. The library's own `<` and `==` recurse down a
/// continued fraction, which two long numbers from a file could use to exhaust the stack.
pub fn compare(a: &Rational, b: &Rational) -> Ordering {
    (a - b).numer().cmp(&BigInt::ZERO)
}

/// Reads `"p"` or `"p/q"`.
pub(crate) fn parse(text: &str) -> Result<Rational, Error> {
    let malformed = || {
        let start: String = text.chars().take(40).collect();
        Error::Malformed(format!("{start:?} is not a rational: p or p/q in decimal digits, with q > 0"))
    };
    let whole = |digits: &str| {
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(malformed());
        }
        limits::at_most("the count of digits in a number", digits.len(), limits::DIGITS)?;
        digits.parse::<BigInt>().map_err(|_| malformed())
    };
    let (p, q) = text.split_once('/').unwrap_or((text, "1"));
    let (p, q) = (whole(p)?, whole(q)?);
    if q.is_zero() {
        return Err(malformed());
    }
    Ok(Rational::new(p, q))
}

pub(crate) fn fraction(p: BigUint, q: BigUint) -> Rational {
    Rational::new(p.into(), q.into())
}

/// The least common denominator of `values`, none of which may be negative.
pub(crate) fn common_denominator<'a>(values: impl Iterator<Item = &'a Rational>) -> Result<BigUint, Error> {
    let mut common = BigUint::one();
    for value in values {
        require!(!value.is_negative(), "{value} is negative");
        let q = value.denom().magnitude();
        if !(&common % q).is_zero() {
            common = common.lcm(q);
            let limit = limits::DENOMINATOR_BITS as u64;
            limits::at_most("the count of bits in a common denominator", common.bits(), limit)?;
        }
    }
    Ok(common)
}

/// `value` times a multiple of its denominator.
pub(crate) fn scaled(value: &Rational, common: &BigUint) -> BigUint {
    common / value.denom().magnitude() * value.numer().magnitude()
}

/// Rejects unless `stated` is exactly `sum`.
pub(crate) fn require_sum(
    what: &'static str,
    stated: &Rational,
    parts: &'static str,
    sum: Rational,
) -> Result<(), Error> {
    if compare(stated, &sum).is_eq() {
        return Ok(());
    }
    Err(Error::WrongSum { what, parts, stated: stated.clone().into(), sum: sum.into() })
}
