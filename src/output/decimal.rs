//! Decimals in and out, without floats. A printed bound is always rounded to its safe side.

use coverprove_check::Rational;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::str::FromStr;

/// A positive number from the command line: exact, and with the spelling that the user chose.
#[derive(Clone, Debug)]
pub struct Typed {
    pub value: Rational,
    pub text: String,
}

impl FromStr for Typed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = |part: &str| {
            let plain = part.len() <= 60 && part.bytes().all(|byte| byte.is_ascii_digit());
            part.parse::<BigInt>().ok().filter(|_| plain)
        };
        let (p, q) = match (text.split_once('/'), text.split_once('.')) {
            (Some((p, q)), _) => (digits(p), digits(q)),
            (_, Some((whole, part))) => (digits(&format!("{whole}{part}")), Some(ten_to(part.len()))),
            _ => (digits(text), Some(1.into())),
        };
        match (p, q) {
            (Some(p), Some(q)) if p.is_positive() && !q.is_zero() => {
                Ok(Self { value: Rational::new(p, q), text: text.into() })
            }
            _ => Err("expected a positive decimal or fraction of at most 60 digits, such as 0.373 or 3/8".into()),
        }
    }
}

pub fn ten_to(places: usize) -> BigInt {
    num_traits::pow(BigInt::from(10), places)
}

fn with_point(units: &Rational, places: usize) -> String {
    let digits = format!("{:0>width$}", units.to_integer().to_string(), width = places + 1);
    let (whole, part) = digits.split_at(digits.len() - places);
    format!("{whole}.{part}")
}

/// For guarantees and lower bounds.
pub fn down(value: &Rational, places: usize) -> String {
    with_point(&(value * ten_to(places)).floor(), places)
}

/// For costs and barriers.
pub fn up(value: &Rational, places: usize) -> String {
    with_point(&(value * ten_to(places)).ceil(), places)
}

/// A decimal if a short one is exact, and otherwise the fraction.
pub fn exact(value: &Rational) -> String {
    if !(value * ten_to(8)).is_integer() {
        return value.to_string();
    }
    plain(value, 8)
}

/// Rounded down, without trailing zeros.
pub fn plain(value: &Rational, places: usize) -> String {
    down(value, places).trim_end_matches('0').trim_end_matches('.').into()
}

/// One of the decimals above, as a JSON number.
pub fn number(decimal: &str) -> serde_json::Value {
    decimal.parse::<f64>().ok().into()
}

/// For pictures and measurements, never for a bound.
pub fn float(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

pub fn fraction(p: impl Into<BigInt>, q: impl Into<BigInt>) -> Rational {
    Rational::new(p.into(), q.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_round_to_the_side_asked_for() {
        assert_eq!([down(&fraction(2, 3), 4), up(&fraction(1, 3), 4)], ["0.6666", "0.3334"]);
        assert_eq!([down(&fraction(9, 4), 3), up(&fraction(9, 4), 3)], ["2.250", "2.250"]);
        assert_eq!([fraction(373, 1000), fraction(1, 3), fraction(20, 1)].map(|x| exact(&x)), ["0.373", "1/3", "20"]);
    }

    #[test]
    fn typed_numbers_are_exact_and_positive() {
        for text in ["0.375", ".375", "3/8", "0.37500"] {
            assert_eq!(text.parse::<Typed>().unwrap().value, fraction(3, 8));
        }
        for text in ["", ".", "0", "-0.3", "1/0", "1e-3", "0,3", "NaN", "1_0", "0.3/2", "0.1.2"] {
            assert!(text.parse::<Typed>().is_err(), "{text}");
        }
    }
}
