//! GeoJSON as a table, whose last column has each shape in well-known text. A "line" is a feature, counted from 1.
//! Only one feature is in memory at a time.

use crate::Error;
use crate::cell::shape;
use crate::error::require;
use crate::guard::guarded;
use crate::limits::room_for;
use crate::source::Source;
use crate::system::label;
use crate::table::{Head, Row, SAMPLE, Skipped, Table, Visit};
use crate::text::narrow_bytes;
use encoding_rs_io::DecodeReaderBytesBuilder;
use itertools::Itertools;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::cell::Cell;
use std::io::{self, BufReader, Read};

const NOT_GEOJSON: &str =
    "it is JSON but not GeoJSON features: save the places as a table of id, longitude and latitude";

pub(super) struct GeoJson {
    head: Head,
    source: Source,
}

/// Counts the bytes of the present feature, and fails before it outgrows memory.
struct Watched<'a, R>(R, &'a Cell<usize>);

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        room_for(self.1.get(), "bytes of one feature", 64).map_err(io::Error::other)?;
        self.0.read(buffer).inspect(|count| self.1.set(self.1.get() + count))
    }
}

/// Hands over each feature of a collection, and then what else the object at the top has.
struct Walk<'a>(&'a mut dyn FnMut(Value) -> bool);

impl<'de> DeserializeSeed<'de> for &mut Walk<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Walk<'_> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("features")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut features: A) -> Result<(), A::Error> {
        while let Some(feature) = features.next_element()? {
            (self.0)(feature).then_some(()).ok_or_else(|| de::Error::custom("stopped"))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let mut rest = Map::new();
        while let Some(key) = members.next_key::<String>()? {
            match &key[..] {
                "features" => members.next_value_seed(&mut *self)?,
                "type" | "crs" | "id" | "properties" | "geometry" => _ = rest.insert(key, members.next_value()?),
                _ => _ = members.next_value::<IgnoredAny>()?,
            }
        }
        (self.0)(rest.into()).then_some(()).ok_or_else(|| de::Error::custom("stopped"))
    }
}

fn each_object(source: &Source, mut visit: impl FnMut(Value) -> Result<bool, Error>) -> Result<(), Error> {
    let (bytes, mut outcome) = (Cell::new(0), Ok(true));
    let text =
        DecodeReaderBytesBuilder::new().encoding(Some(encoding_rs::UTF_8)).strip_bom(true).build(narrow_bytes(source)?);
    let mut json = serde_json::Deserializer::from_reader(BufReader::new(Watched(text, &bytes)));
    let mut walk = Walk(&mut |object| {
        bytes.set(0);
        outcome = visit(object);
        outcome == Ok(true)
    });
    // Some files have one feature to a line.
    let mut parsed = Ok(());
    while parsed.is_ok() && json.end().is_err() {
        parsed = walk.deserialize(&mut json);
    }
    parsed.or_else(|error| outcome.and_then(|goes_on| if goes_on { Err(failed(error)) } else { Ok(()) }))
}

fn failed(why: impl ToString) -> Error {
    Error::Invalid(format!("the GeoJSON cannot be read: {}", why.to_string()))
}

impl GeoJson {
    pub fn open(source: Source) -> Result<Self, Error> {
        let (mut keys, mut system, mut features) = (Map::new(), None, 0);
        each_object(&source, |object| {
            require!(object["type"] == "Feature" || object["type"] == "FeatureCollection", "{NOT_GEOJSON}");
            features += usize::from(object["type"] == "Feature");
            let own = object["properties"].as_object().into_iter().flatten().take(SAMPLE.saturating_sub(keys.len()));
            keys.extend(own.map(|(key, _)| (key.clone(), Value::Null)));
            let mut declared = [&object["crs"], &object["geometry"]["crs"]].into_iter().filter_map(label);
            require!(
                declared.all(|own| *system.get_or_insert(own.clone()) == own),
                "it declares several coordinate systems: save it in one"
            );
            Ok(true)
        })?;
        require!(features > 0, "{NOT_GEOJSON}");
        let names =
            keys.into_iter().map(|(key, _)| key).chain(["the feature's id".into(), "geometry".into()]).collect_vec();
        let systems = system.map(|system| (names.len() - 1, system)).into_iter().collect();
        Ok(Self { head: Head { names, systems, ..Head::default() }, source })
    }
}

impl Table for GeoJson {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        let (keys, mut row) = (&self.head.names[..self.head.names.len() - 2], Row::default());
        let text = |value: &Value| {
            value.as_str().map(String::from).or(value.as_number().map(ToString::to_string)).unwrap_or_default()
        };
        let rows = each_object(&self.source, |mut feature| {
            if feature["type"] != "Feature" {
                return Ok(true);
            }
            row.line += 1;
            row.record = keys.iter().map(|key| &feature["properties"][key]).chain([&feature["id"]]).map(text).collect();
            if used.contains(&(keys.len() + 1)) && !feature["geometry"].is_null() {
                let own: geojson::Geometry = serde_json::from_value(feature["geometry"].take()).map_err(failed)?;
                let own = guarded(|| geo::Geometry::try_from(own).map_err(failed))
                    .ok_or_else(|| failed("a position lacks a coordinate"))??;
                row.record.push_field(&shape::written(&own));
            }
            visit(&row)
        });
        rows.map(|()| Skipped::default())
    }
}
