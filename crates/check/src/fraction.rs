//! Fractions that are never reduced. A lottery's powers run to thousands of digits, where a greatest
//! common divisor after each step would cost far more than the step.

use crate::Rational;
use crate::rational::scaled;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};
use std::fmt;
use std::ops::{Add, Div, Mul, Sub};

/// p/q, with q > 0.
#[derive(Clone)]
pub(crate) struct Fraction {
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

    fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.q <= other.q { (self, other) } else { (other, self) };
        match long.q.div_rem(&short.q) {
            (times, rest) if rest.is_zero() => Self { p: &short.p * times + &long.p, q: long.q.clone() },
            _ => Self { p: &short.p * &long.q + &long.p * &short.q, q: &short.q * &long.q },
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { p: -&other.p, q: other.q.clone() })
    }

    fn times(&self, other: &Self) -> Self {
        Self { p: &self.p * &other.p, q: &self.q * &other.q }
    }

    /// Every divisor in the checker has been shown to be positive.
    fn divided(&self, other: &Self) -> Self {
        assert!(other.is_positive());
        Self { p: &self.p * &other.q, q: &self.q * &other.p }
    }

    /// 0⁰ is 1.
    pub fn power(&self, exponent: usize) -> Self {
        Self { p: Pow::pow(&self.p, exponent), q: Pow::pow(&self.q, exponent) }
    }

    pub fn is_positive(&self) -> bool {
        self.p.is_positive()
    }

    pub fn floor(&self) -> BigInt {
        self.p.div_floor(&self.q)
    }

    pub fn reduced(&self) -> Rational {
        Rational::new(self.p.clone(), self.q.clone())
    }

    pub fn positive_part(self) -> Self {
        if self.is_positive() { self } else { Self::whole(0) }
    }
}

impl From<&Rational> for Fraction {
    fn from(value: &Rational) -> Self {
        // An unreduced `Rational` may keep its sign below the line.
        Self { p: value.numer() * value.denom().signum(), q: value.denom().abs() }
    }
}

impl From<BigInt> for Fraction {
    fn from(p: BigInt) -> Self {
        Self { p, q: 1.into() }
    }
}

/// Lets formulas be written as on paper: an operand is a fraction, a reference to one, or a count.
macro_rules! operator {
    ($name:ident, $method:ident, $by:ident) => {
        operator!($name, $method, |a, b| a.$by(&b), (Fraction, Fraction), (&Fraction, Fraction));
        operator!($name, $method, |a, b| a.$by(b), (Fraction, &Fraction), (&Fraction, &Fraction));
        operator!($name, $method, |a, b| a.$by(&Fraction::whole(b)), (Fraction, usize), (&Fraction, usize));
        operator!($name, $method, |a, b| Fraction::whole(a).$by(&b), (usize, Fraction));
        operator!($name, $method, |a, b| Fraction::whole(a).$by(b), (usize, &Fraction));
    };
    ($name:ident, $method:ident, |$a:ident, $b:ident| $result:expr, $(($left:ty, $right:ty)),+) => {$(
        impl $name<$right> for $left {
            type Output = Fraction;

            fn $method(self, $b: $right) -> Fraction {
                let $a = self;
                $result
            }
        }
    )+};
}
operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, divided);

/// For messages: the fraction if it is short, and otherwise its first digits.
impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reduced = (self.q.bits() <= 4096 || self.p.is_zero()).then(|| self.reduced());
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
