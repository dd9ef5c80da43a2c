//! Shapefiles and GeoJSON, as a table whose last column has each feature's shape in well-known text.

use crate::Error;
use crate::error::require;
use crate::guard::guarded;
use crate::source::Source;
use crate::store::unreadable;
use crate::table::{Head, Row, SAMPLE, Skipped, Table, Visit};
use crate::text::narrow_bytes;
use geo::Geometry;
use geojson::{Feature, GeoJson, JsonValue, feature::Id};
use itertools::Itertools;
use shapefile::dbase::{FieldValue, ReaderBuilder, UnicodeLossy};
use shapefile::{Shape, ShapeReader};
use std::io::{Cursor, Read};
use wkt::ToWkt;

pub(super) struct Features {
    head: Head,
    /// A "line" is a feature, counted from 1.
    rows: Vec<Row>,
}

impl Features {
    fn new(mut names: Vec<String>, features: Vec<(Vec<String>, Option<Geometry>)>) -> Self {
        let row = |(line, (mut cells, shape)): (usize, (Vec<String>, Option<Geometry>))| {
            cells.push(shape.map(|shape| shape.wkt_string()).unwrap_or_default());
            Row { line, record: cells.into(), ..Row::default() }
        };
        let rows = (1..).zip(features).map(row).collect_vec();
        names.push("geometry".into());
        Self {
            head: Head { names, sample: rows.iter().take(SAMPLE).map(Row::abridged).collect(), ..Head::default() },
            rows,
        }
    }

    pub fn shapes(&self) -> usize {
        self.head.names.len() - 1
    }
}

impl Table for Features {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, _: &[usize], visit: Visit) -> Result<Skipped, Error> {
        for row in &self.rows {
            if !visit(row)? {
                break;
            }
        }
        Ok(Skipped::default())
    }
}

pub(super) fn shapefile(shp: Vec<u8>, dbf: Vec<u8>) -> Result<Features, Error> {
    let text = |value: Option<&FieldValue>| match value {
        Some(FieldValue::Character(Some(text)) | FieldValue::Memo(text)) => text.clone(),
        Some(FieldValue::Numeric(Some(number)) | FieldValue::Double(number)) => number.to_string(),
        Some(FieldValue::Float(Some(number))) => number.to_string(),
        Some(FieldValue::Integer(number)) => number.to_string(),
        _ => String::new(),
    };
    let read = || -> Result<_, Box<dyn std::error::Error>> {
        let mut table = ReaderBuilder::new().with_encoding(UnicodeLossy).build(Cursor::new(dbf))?;
        let names = table.fields().iter().map(|field| field.name().to_owned()).collect_vec();
        let records = table.read()?.into_iter().map(|record| names.iter().map(|name| text(record.get(name))).collect());
        let records: Vec<Vec<String>> = records.collect();
        let shape =
            |shape| if matches!(shape, Shape::NullShape) { Ok(None) } else { Geometry::try_from(shape).map(Some) };
        let shapes: Vec<_> = ShapeReader::new(Cursor::new(shp))?.read()?.into_iter().map(shape).try_collect()?;
        Ok((names, records, shapes))
    };
    let (names, records, shapes) = guarded(read)
        .unwrap_or(Err("it is damaged".into()))
        .map_err(|error| Error::Invalid(format!("the shapefile cannot be read: {error}")))?;
    require!(
        records.len() == shapes.len(),
        "the shapefile has {} shapes, but its .dbf has {} records that are not deleted: save it again",
        shapes.len(),
        records.len()
    );
    Ok(Features::new(names, records.into_iter().zip(shapes).collect()))
}

pub(super) fn is_json(source: &Source) -> Result<bool, Error> {
    let mut start = Vec::new();
    narrow_bytes(source)?.take(4096).read_to_end(&mut start).map_err(unreadable)?;
    Ok(String::from_utf8_lossy(&start).trim_start_matches('\u{feff}').trim_start().starts_with('{'))
}

/// Also gives the coordinate system, if the file names one as those before RFC 7946 could.
pub(super) fn geojson(source: &Source) -> Result<(Features, Option<String>), Error> {
    let failed = |why: String| Error::Invalid(format!("the GeoJSON cannot be read: {why}"));
    let (mut bytes, mut features, mut label) = (Vec::new(), Vec::new(), None);
    narrow_bytes(source)?.read_to_end(&mut bytes).map_err(unreadable)?;
    let text = String::from_utf8_lossy(&bytes);
    // Some files have one feature to a line.
    for whole in serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter() {
        match whole.map_err(|error| failed(error.to_string()))? {
            GeoJson::FeatureCollection(collection) => {
                let system = collection.foreign_members.as_ref().and_then(|members| members.get("crs"));
                label = system.and_then(|system| Some(system.pointer("/properties/name")?.as_str()?.to_owned()));
                features.extend(collection.features);
            }
            GeoJson::Feature(feature) => features.push(feature),
            GeoJson::Geometry(_) => return Err(failed("it is a bare shape, with no features and so no ids".into())),
        }
    }
    let keys = features.iter().flat_map(|feature| feature.properties.iter().flatten()).map(|(key, _)| key.clone());
    let keys = keys.unique().collect_vec();
    let row = |feature: Feature| {
        let text = |key: &String| match feature.property(key) {
            Some(JsonValue::String(text)) => text.clone(),
            Some(JsonValue::Number(number)) => number.to_string(),
            _ => String::new(),
        };
        let id = feature.id.as_ref().map(|id| match id {
            Id::String(text) => text.clone(),
            Id::Number(number) => number.to_string(),
        });
        let cells = keys.iter().map(text).chain([id.unwrap_or_default()]).collect();
        let shape = guarded(|| feature.geometry.map(Geometry::try_from).transpose().map_err(|error| error.to_string()));
        Ok((cells, shape.unwrap_or(Err("a position lacks a coordinate".into())).map_err(failed)?))
    };
    let rows = features.into_iter().map(row).collect::<Result<_, Error>>()?;
    Ok((Features::new([keys, vec!["the feature's id".into()]].concat(), rows), label))
}
