//! Strict parsing of `coverprove/1`.

use crate::{Column, Cover, Error, Family, LowerBound, Rule, Shape, Theorem, limits, rational};
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeOwned, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;
use std::marker::PhantomData;

/// The value of `"format"`.
pub const FORMAT: &str = "coverprove/1";

/// The unchecked contents of a certificate file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Certificate {
    /// `"kind": "cover"`.
    Cover(Cover),
    /// `"kind": "theorem"`.
    Theorem(Theorem),
}

impl Certificate {
    /// Parses JSON in UTF-8 or UTF-16. Nothing is checked yet.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        limits::at_most("the count of bytes in the file", bytes.len(), limits::FILE_BYTES)?;
        let text = decode(bytes).ok_or_else(|| Error::Malformed("the text is neither UTF-8 nor UTF-16".into()))?;
        let text = text.trim_start_matches('\u{feff}');
        let Header { format, kind } = from_json(text)?;
        named("format", &format, &[FORMAT])?;
        match named("kind", &kind, &["cover", "theorem"])? {
            "cover" => from_json::<CoverJson>(text)?.convert().map(Self::Cover),
            _ => from_json::<TheoremJson>(text)?.convert().map(Self::Theorem),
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

fn named<T: Copy + fmt::Display>(what: &str, name: &str, known: &[T]) -> Result<T, Error> {
    known.iter().copied().find(|item| item.to_string() == name).ok_or_else(|| {
        let known: Vec<String> = known.iter().map(T::to_string).collect();
        Error::Malformed(format!("unknown {what} {name:?}, expected {}", known.join(" or ")))
    })
}

#[derive(Deserialize)]
struct Header {
    format: String,
    kind: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // `format`, `kind` and `note` are here only to be allowed.
struct CoverJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    family: String,
    size: usize,
    reach: usize,
    cost: String,
    columns: Vec<Object<ColumnJson>>,
    #[serde(default, deserialize_with = "not_null")]
    lower_bound: Option<Object<LowerBoundJson>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ColumnJson {
    weight: String,
    #[serde(default, deserialize_with = "not_null")]
    runs: Option<Vec<usize>>,
    #[serde(default, deserialize_with = "not_null")]
    permutation: Option<Vec<usize>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LowerBoundJson {
    value: String,
    dual: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // As in `CoverJson`.
struct TheoremJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    ratio: String,
    rules: Vec<String>,
    covers: Vec<String>,
}

impl CoverJson {
    fn convert(self) -> Result<Cover, Error> {
        let family = named("family", &self.family, &[Family::Periodic, Family::Block])?;
        let column = |json: ColumnJson| match (json.runs, json.permutation) {
            (Some(runs), None) => Ok((rational::parse(&json.weight)?, Column::Runs(runs))),
            (None, Some(sigma)) => Ok((rational::parse(&json.weight)?, Column::Permutation(sigma))),
            _ => Err(Error::Malformed("a column needs exactly one of runs and permutation".into())),
        };
        let columns = (1..)
            .zip(self.columns)
            .map(|(index, Object(json))| column(json).map_err(|error| Error::InColumn { index, source: error.into() }));
        let lower_bound = self.lower_bound.map(|Object(json)| {
            let dual = json.dual.iter().map(|y| rational::parse(y)).collect::<Result<_, _>>()?;
            rational::parse(&json.value).map(|value| LowerBound { value, dual })
        });
        Ok(Cover {
            shape: Shape { family, size: self.size, reach: self.reach },
            cost: rational::parse(&self.cost)?,
            columns: columns.collect::<Result<_, _>>()?,
            lower_bound: lower_bound.transpose()?,
        })
    }
}

impl TheoremJson {
    fn convert(self) -> Result<Theorem, Error> {
        let mut rules = Vec::new();
        for name in &self.rules {
            let rule = named("rule", name, Rule::ALL)?;
            if rules.contains(&rule) {
                return Err(Error::Malformed(format!("the rule {rule} is repeated")));
            }
            rules.push(rule);
        }
        Ok(Theorem { ratio: rational::parse(&self.ratio)?, rules, covers: self.covers })
    }
}

/// Serde would read `null` as an absent key.
fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(json: D) -> Result<Option<T>, D::Error> {
    T::deserialize(json).map(Some)
}

/// Serde would also fill a struct from an array; this takes an object only.
struct Object<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_map(ObjectVisitor(PhantomData))
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = Object<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Object<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Object)
    }
}
