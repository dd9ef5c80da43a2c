//! Decimal numbers with either mark, grouped digits and exponents, read without floats.

use std::borrow::Cow;

/// Significant digits kept. That is one more than a weight can hold, so later rounding is right.
const DIGITS: usize = 18;

/// `digits` × 10^`exponent`, with no trailing zero in `digits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub digits: u64,
    pub exponent: i16,
    pub negative: bool,
    /// Whether digits were dropped.
    pub cut: bool,
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the digits before the decimal mark are plain, or grouped in threes by something else.
fn is_whole(text: &str) -> bool {
    if all_digits(text) {
        return true;
    }
    let mut groups = text.split(['.', ',', ' ', '\'', '\u{2019}', '\u{a0}', '\u{202f}', '\u{2009}']);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && all_digits(first)
        && groups.all(|group| group.len() == 3 && all_digits(group))
}

impl Decimal {
    pub fn parse(cell: &str, mark: char) -> Option<Self> {
        let unsigned = cell.strip_prefix(['-', '\u{2212}', '+']).unwrap_or(cell);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, i64::from(exponent.parse::<i32>().ok()?)),
            None => (unsigned, 0),
        };
        let (whole, part) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
        if !is_whole(whole) || !all_digits(part) || whole.len() + part.len() == 0 {
            return None;
        }
        let (mut digits, mut exponent, mut cut) = (0u64, exponent - part.len() as i64, false);
        for digit in whole.bytes().chain(part.bytes()).filter(u8::is_ascii_digit) {
            if digits < 10u64.pow(DIGITS as u32 - 1) {
                digits = 10 * digits + u64::from(digit - b'0');
            } else {
                (exponent, cut) = (exponent + 1, cut || digit != b'0');
            }
        }
        while digits > 0 && digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let exponent = if digits == 0 { 0 } else { exponent.clamp(-9999, 9999) as i16 };
        Some(Self { digits, exponent, negative: digits > 0 && cell.starts_with(['-', '\u{2212}']), cut })
    }

    /// The size of the number in units of 10^−`decimals`, rounded half up, if that fits.
    pub fn scaled(self, decimals: u32) -> Option<u128> {
        let shift = i32::from(self.exponent) + decimals as i32;
        match (10u128.checked_pow(shift.unsigned_abs()), shift >= 0) {
            (power, true) => power?.checked_mul(self.digits.into()),
            (Some(power), false) => Some((u128::from(self.digits) + power / 2) / power),
            (None, false) => Some(0),
        }
    }

    /// Both sizes in one unit, as fine as keeps the larger within 36 digits, and that unit's exponent.
    fn aligned(self, other: Self) -> ([u128; 2], i32) {
        let top = [self, other].into_iter().filter(|own| own.digits > 0).map(|own| own.exponent).max().unwrap_or(0);
        let unit = i32::from(top) - DIGITS as i32;
        (
            [self, other]
                .map(|own| Self { exponent: (i32::from(own.exponent) - unit) as i16, ..own }.scaled(0).unwrap_or(0)),
            unit,
        )
    }

    /// The larger of two numbers ≥ 0.
    pub fn max(self, other: Self) -> Self {
        if self.aligned(other).0.is_sorted() { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self.aligned(other).0.is_sorted() { self } else { other }
    }

    /// The sum of two numbers ≥ 0, to the digits that are kept.
    pub fn plus(self, other: Self) -> Self {
        let ([a, b], unit) = self.aligned(other);
        let sum = Self::parse(&format!("{}e{unit}", a + b), '.').expect("it is a number");
        Self { cut: sum.cut || self.cut || other.cut, ..sum }
    }

    /// The number, if it is exactly a whole one ≥ 0.
    pub fn as_whole(self) -> Option<u128> {
        (self.decimals() == 0 && !self.negative && !self.cut).then(|| self.scaled(0))?
    }

    /// How many decimals it takes to hold the number exactly.
    pub fn decimals(self) -> u32 {
        self.exponent.min(0).unsigned_abs().into()
    }
}

/// The digits of a whole number that was written as a float, such as `2025.0` or `2.025e3`. Anything else stays as it is.
pub fn whole(cell: &str) -> Cow<'_, str> {
    let written = cell.contains(['.', ',', 'e', 'E']).then(|| Decimal::parse(&cell.replace(',', "."), '.')).flatten();
    written.and_then(Decimal::as_whole).map_or(cell.into(), |digits| digits.to_string().into())
}

/// The decimal mark, if `cell` can be read with only one of the two.
pub fn shown_mark(cell: &str) -> Option<char> {
    match ['.', ','].map(|mark| Decimal::parse(cell, mark)) {
        [Some(_), None] => Some('.'),
        [None, Some(_)] => Some(','),
        _ => None,
    }
}
