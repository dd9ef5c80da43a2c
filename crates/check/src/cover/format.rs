//! The JSON of covers and their theorems: `coverprove/1`.

use crate::json::{Object, named, not_null};
use crate::{Column, Cover, Error, Family, LowerBound, Rule, Shape, Theorem, rational};
use serde::Deserialize;
use serde::de::IgnoredAny;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)] // `format`, `kind` and `note` are here only to be allowed.
pub(crate) struct CoverJson {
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
pub(crate) struct TheoremJson {
    format: IgnoredAny,
    kind: IgnoredAny,
    #[serde(default)]
    note: String,
    ratio: String,
    rules: Vec<String>,
    covers: Vec<String>,
}

impl CoverJson {
    pub fn convert(self) -> Result<Cover, Error> {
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
    pub fn convert(self) -> Result<Theorem, Error> {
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
