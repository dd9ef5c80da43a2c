//! Strict parsing: the rules that every kind of certificate shares.

use crate::cover::format::{CoverJson, TheoremJson};
use crate::half::format::{CellsJson, HalfTheoremJson};
use crate::json::{Object, named};
use crate::lottery::format::{LotteryJson, LotteryTheoremJson};
use crate::{Cells, Cover, Error, HalfTheorem, Lottery, LotteryTheorem, Theorem, limits};
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The value of `"format"` in covers and their theorems.
pub const FORMAT: &str = "coverprove/1";
/// The value of `"format"` in lotteries and their theorems.
pub const LOTTERY_FORMAT: &str = "coverprove/2";
/// The value of `"format"` in cells and their theorems.
pub const HALF_FORMAT: &str = "coverprove/3";

/// The unchecked contents of a certificate file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Certificate {
    /// `"kind": "cover"`.
    Cover(Cover),
    /// `"kind": "theorem"`, in [`FORMAT`].
    Theorem(Theorem),
    /// `"kind": "lottery"`.
    Lottery(Lottery),
    /// `"kind": "theorem"`, in [`LOTTERY_FORMAT`].
    LotteryTheorem(LotteryTheorem),
    /// `"kind": "cells"`.
    Cells(Cells),
    /// `"kind": "theorem"`, in [`HALF_FORMAT`].
    HalfTheorem(HalfTheorem),
}

impl Certificate {
    /// Parses JSON in UTF-8 or UTF-16. Nothing is checked yet.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        limits::at_most("the count of bytes in the file", bytes.len(), limits::FILE_BYTES)?;
        let text = decode(bytes).ok_or_else(|| Error::Malformed("the text is neither UTF-8 nor UTF-16".into()))?;
        let text = text.trim_start_matches('\u{feff}');
        let Header { format, kind } = from_json(text)?;
        match named("format", &format, &[FORMAT, LOTTERY_FORMAT, HALF_FORMAT])? {
            FORMAT => match named("kind", &kind, &["cover", "theorem"])? {
                "cover" => from_json::<CoverJson>(text)?.convert().map(Self::Cover),
                _ => from_json::<TheoremJson>(text)?.convert().map(Self::Theorem),
            },
            LOTTERY_FORMAT => match named("kind", &kind, &["lottery", "theorem"])? {
                "lottery" => from_json::<LotteryJson>(text)?.convert().map(Self::Lottery),
                _ => from_json::<LotteryTheoremJson>(text)?.convert().map(Self::LotteryTheorem),
            },
            _ => match named("kind", &kind, &["cells", "theorem"])? {
                "cells" => from_json::<CellsJson>(text)?.convert().map(Self::Cells),
                _ => from_json::<HalfTheoremJson>(text)?.convert().map(Self::HalfTheorem),
            },
        }
    }
}

/// JSON starts with an ASCII character, so a zero byte there gives UTF-16 away even with no mark.
fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let units: Option<Vec<u16>> = bytes.chunks(2).map(|pair| pair.try_into().ok().map(unit)).collect();
    String::from_utf16(&units?).ok()
}

fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let Object(value) = serde_json::from_str(text).map_err(|error| Error::Malformed(error.to_string()))?;
    Ok(value)
}

#[derive(Deserialize)]
struct Header {
    format: String,
    kind: String,
}
