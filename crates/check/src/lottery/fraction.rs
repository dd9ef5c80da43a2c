//! Fractions that are never reduced. A lottery's powers run to thousands of digits, where a greatest
//! common divisor after each step would cost far more than the step.

use crate::Rational;
use crate::rational::scaled;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};
use std::fmt;

/// p/q, with q > 0.
#[derive(Clone)]
pub(super) struct Fraction {
    p: BigInt,
    q: BigInt,
}

impl Fraction {
    pub fn new(p: usize, q: usize) -> Self {
        Self { p: p.into(), q: q.into() }
    }

    pub fn whole(p: usize) -> Self {
        Self::new(p, 1)
    }

    /// `value` ≥ 0, written over a multiple of its denominator. With one such `unit` for all the
    /// input, like terms have equal denominators, and their sums do not grow.
    pub fn over(value: &Rational, unit: &BigUint) -> Self {
        Self { p: scaled(value, unit).into(), q: unit.clone().into() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.q <= other.q { (self, other) } else { (other, self) };
        match long.q.div_rem(&short.q) {
            (times, rest) if rest.is_zero() => Self { p: &short.p * times + &long.p, q: long.q.clone() },
            _ => Self { p: &short.p * &long.q + &long.p * &short.q, q: &short.q * &long.q },
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { p: -&other.p, q: other.q.clone() })
    }

    pub fn times(&self, other: &Self) -> Self {
        Self { p: &self.p * &other.p, q: &self.q * &other.q }
    }

    /// 0⁰ is 1.
    pub fn power(&self, exponent: usize) -> Self {
        Self { p: Pow::pow(&self.p, exponent), q: Pow::pow(&self.q, exponent) }
    }

    pub fn is_positive(&self) -> bool {
        self.p.is_positive()
    }

    pub fn positive_part(self) -> Self {
        if self.is_positive() { self } else { Self::whole(0) }
    }
}

/// For messages: the fraction if it is short, and otherwise its first digits.
impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reduced =
            (self.q.bits() <= 4096 || self.p.is_zero()).then(|| Rational::new(self.p.clone(), self.q.clone()));
        if let Some(reduced) = reduced.filter(|reduced| reduced.denom().bits() <= 64) {
            return write!(f, "{reduced}");
        }
        let shift = 13 + self.q.bits().saturating_sub(self.p.bits()) / 3;
        let digits = (self.p.abs() * Pow::pow(BigInt::from(10), shift) / &self.q).to_string();
        let sign = if self.p.is_negative() { "-" } else { "" };
        let exponent = digits.len() as i128 - 1 - i128::from(shift);
        write!(f, "about {sign}{}.{}e{exponent}", &digits[..1], &digits[1..12])
    }
}
