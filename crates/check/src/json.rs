//! Where JSON must be read more strictly than Serde reads it.

use crate::Error;
use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;
use std::marker::PhantomData;

pub(crate) fn named<T: Copy + fmt::Display>(what: &str, name: &str, known: &[T]) -> Result<T, Error> {
    known.iter().copied().find(|item| item.to_string() == name).ok_or_else(|| {
        let known: Vec<String> = known.iter().map(T::to_string).collect();
        Error::Malformed(format!("unknown {what} {name:?}, expected {}", known.join(" or ")))
    })
}

/// Serde would read `null` as an absent key.
pub(crate) fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(json: D) -> Result<Option<T>, D::Error> {
    T::deserialize(json).map(Some)
}

/// Serde would also fill a struct from an array; this takes an object only.
pub(crate) struct Object<T>(pub T);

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
