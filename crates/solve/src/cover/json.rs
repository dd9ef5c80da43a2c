//! Certificates as text, one column to a line so that diffs read well.

use crate::theorem::citation_lines;
use coverprove_check::{Column, Cover, FORMAT, Theorem};
use itertools::Itertools;
use std::fmt::Display;

fn quoted(items: &[impl Display]) -> String {
    items.iter().map(|item| format!("\"{item}\"")).join(", ")
}

pub(crate) fn cover(cover: &Cover) -> String {
    let Cover { shape, cost, columns, lower_bound } = cover;
    let line = |(weight, column): &(_, Column)| {
        let (key, values) = match column {
            Column::Runs(runs) => ("runs", runs),
            Column::Permutation(sigma) => ("permutation", sigma),
            _ => unreachable!("the solver knows two families"),
        };
        format!("    {{\"weight\": \"{weight}\", \"{key}\": [{}]}}", values.iter().join(","))
    };
    let lower_bound = lower_bound.as_ref().map_or(String::new(), |bound| {
        format!(
            ",\n  \"lower_bound\": {{\n    \"value\": \"{}\",\n    \"dual\": [{}]\n  }}",
            bound.value,
            quoted(&bound.dual)
        )
    });
    format!(
        "{{\n  \"format\": \"{FORMAT}\",\n  \"kind\": \"cover\",\n  \"family\": \"{}\",\n  \"size\": {},\n  \"reach\": {},\n  \
         \"cost\": \"{cost}\",\n  \"columns\": [\n{}\n  ]{lower_bound}\n}}\n",
        shape.family,
        shape.size,
        shape.reach,
        columns.iter().map(line).join(",\n"),
    )
}

pub(crate) fn theorem(Theorem { ratio, rules, covers }: &Theorem) -> String {
    format!(
        "{{\n  \"format\": \"{FORMAT}\",\n  \"kind\": \"theorem\",\n  \"ratio\": \"{ratio}\",\n  \"rules\": [{}],\n  \
         \"covers\": [\n{}\n  ]\n}}\n",
        quoted(rules),
        citation_lines(covers),
    )
}
