//! The JSON of lotteries and their theorems: `coverprove/2`.

use crate::json::{Object, not_null};
use crate::rational::parse;
use crate::{Class, Deadlines, Error, Lottery, LotteryTheorem};
use serde::Deserialize;
use serde::de::IgnoredAny;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // `format`, `kind` and `note` are here only to be allowed.
pub(crate) struct LotteryJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    from: usize,
    #[serde(default, deserialize_with = "not_null")]
    to: Option<usize>,
    ratio: String,
    classes: Vec<Object<ClassJson>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClassJson {
    level: String,
    root: String,
    tickets: Vec<String>,
    tangents: Vec<String>,
    dual: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // As in `LotteryJson`.
pub(crate) struct LotteryTheoremJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    ratio: String,
    lotteries: Vec<String>,
}

impl LotteryJson {
    pub fn convert(self) -> Result<Lottery, Error> {
        let classes = (1..).zip(self.classes).map(|(index, Object(json))| {
            json.convert().map_err(|error| Error::InClass { index, source: error.into() })
        });
        let deadlines = Deadlines { from: self.from, to: self.to };
        Ok(Lottery { deadlines, ratio: parse(&self.ratio)?, classes: classes.collect::<Result<_, _>>()? })
    }
}

impl ClassJson {
    fn convert(self) -> Result<Class, Error> {
        let all = |texts: &[String]| texts.iter().map(|text| parse(text)).collect::<Result<Vec<_>, _>>();
        Ok(Class {
            level: parse(&self.level)?,
            root: parse(&self.root)?,
            tickets: all(&self.tickets)?,
            tangents: all(&self.tangents)?,
            dual: all(&self.dual)?,
        })
    }
}

impl LotteryTheoremJson {
    pub fn convert(self) -> Result<LotteryTheorem, Error> {
        Ok(LotteryTheorem { ratio: parse(&self.ratio)?, lotteries: self.lotteries })
    }
}
