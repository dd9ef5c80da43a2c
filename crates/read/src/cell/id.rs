//! When two cells are the same id, whether of a vertex or of a zone.

use super::number::Decimal;
use std::borrow::Cow;

/// 12, 012 and 12.0 are one id, and so are 5980.10 and 5.9801e3, as a column of floats has it. A code such as 12e3 is text.
pub fn key(id: &str) -> Cow<'_, str> {
    let is_plain = !id.starts_with('0') && id.bytes().all(|byte| byte.is_ascii_digit());
    let is_float =
        |(mantissa, _): (&str, &str)| mantissa.trim_start_matches('-').split('.').next().map(str::len) == Some(1);
    let is_number = !is_plain && !id.contains([',', ' ', '\'']) && id.split_once(['e', 'E']).is_none_or(is_float);
    let Some(number) = is_number.then(|| Decimal::parse(id, '.')).flatten().filter(|number| !number.cut) else {
        return id.into();
    };
    let sign = if number.negative { "-" } else { "" };
    let (digits, places) = (number.digits, number.decimals() as usize);
    if places == 0 {
        return number.scaled(0).map_or(id.into(), |whole| format!("{sign}{whole}").into());
    }
    let padded = format!("{digits:0>width$}", width = places + 1);
    let (whole, part) = padded.split_at(padded.len() - places);
    format!("{sign}{whole}.{part}").into()
}
