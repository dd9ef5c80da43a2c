//! The JSON of cells and their theorems: `coverprove/3`.

use crate::json::{Object, named, not_null};
use crate::rational::parse;
use crate::{Cell, CellRange, Cells, Deadlines, Error, HalfTheorem, Nu};
use serde::Deserialize;
use serde::de::IgnoredAny;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // `format`, `kind` and `note` are here only to be allowed.
pub(crate) struct CellsJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    ranges: Vec<Object<RangeJson>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RangeJson {
    from: usize,
    #[serde(default, deserialize_with = "not_null")]
    to: Option<usize>,
    cells: Vec<Object<CellJson>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CellJson {
    #[serde(default, deserialize_with = "not_null")]
    end: Option<String>,
    #[serde(default, deserialize_with = "not_null")]
    plan: Option<[String; 2]>,
    nu: String,
    roots: [String; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // As in `CellsJson`.
pub(crate) struct HalfTheoremJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    ratio: String,
    cells: Vec<String>,
    lotteries: Vec<String>,
}

impl CellsJson {
    pub fn convert(self) -> Result<Cells, Error> {
        let range = |(index, Object(RangeJson { from, to, cells }))| {
            let cells = (1..).zip(cells).map(|(cell, Object(json))| {
                json.convert().map_err(|error| error.at(format!("range {index}, cell {cell}")))
            });
            Ok(CellRange { deadlines: Deadlines { from, to }, cells: cells.collect::<Result<_, _>>()? })
        };
        Ok(Cells { ranges: (1..).zip(self.ranges).map(range).collect::<Result<_, Error>>()? })
    }
}

impl CellJson {
    fn convert(self) -> Result<Cell, Error> {
        let both = |[first, second]: [String; 2]| Ok::<_, Error>([parse(&first)?, parse(&second)?]);
        Ok(Cell {
            end: self.end.as_deref().map(parse).transpose()?,
            plan: self.plan.map(both).transpose()?,
            nu: named("nu", &self.nu, &[Nu::One, Nu::Linear])?,
            roots: both(self.roots)?,
        })
    }
}

impl HalfTheoremJson {
    pub fn convert(self) -> Result<HalfTheorem, Error> {
        Ok(HalfTheorem { ratio: parse(&self.ratio)?, cells: self.cells, lotteries: self.lotteries })
    }
}
