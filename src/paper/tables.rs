//! The paper's tables beside ours, as data for `table` and `report`.

use crate::bounds::cover;
use crate::certificates::collection::{Collection, Named};
use crate::certificates::verdicts::is_optimal;
use crate::output::decimal;
use crate::output::text_table::TextTable;
use crate::paper::figures;
use coverprove_check::{Family, Rational, Rule, Shape};
use itertools::Itertools;
use std::collections::BTreeSet;

pub struct Table {
    /// Its name in CSV and JSON.
    pub key: &'static str,
    pub title: &'static str,
    /// What the rows count.
    pub index: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub index: usize,
    /// As printed in the paper, or empty.
    pub paper: String,
    pub ours: Option<Entry>,
}

pub struct Entry {
    pub cost: Rational,
    pub optimal: bool,
    pub source: String,
}

impl From<Named<'_>> for Entry {
    fn from(named: Named) -> Self {
        let optimal = is_optimal(named.cover, named.stated_bound());
        Self { cost: named.cover.cost().clone(), optimal, source: named.name.into() }
    }
}

impl Row {
    /// Index, the paper's value, ours as a decimal and as a fraction, its status and its source.
    pub fn cells(&self) -> Vec<String> {
        let ours = self.ours.as_ref().map_or(Default::default(), |Entry { cost, optimal, source }| {
            let status = if *optimal { "optimal" } else { "upper bound" };
            [decimal::up(cost, 4), cost.to_string(), status.into(), source.clone()]
        });
        [self.index.to_string(), self.paper.clone()].into_iter().chain(ours).collect()
    }
}

impl Table {
    pub fn table(&self) -> TextTable {
        TextTable::new(&[self.index, "paper", "ours", "exact", "status", "from"], self.rows.iter().map(Row::cells))
            .trimmed()
    }
}

/// What a reader needs to know about all the tables.
pub fn footnote(collection: &Collection) -> String {
    let optimal = if collection.bounds_checked() {
        "Every cover and lower bound here has been checked."
    } else {
        "Every cover here has been checked. An optimal one also carries a lower bound, which is slower to check: \
         `coverprove verify --shipped` does that."
    };
    format!(
        "The paper is {}; its stars mark programs that it solved approximately. Our decimals are rounded up. {optimal}",
        figures::CITATION
    )
}

pub fn all(collection: &Collection) -> Vec<Table> {
    // One row for each printed value and each cover in hand, where size − reach = `slack`.
    let rows = |family: Family, slack: usize, printed: &[&str], first: usize| {
        let shapes = collection.covers().map(|named| named.cover.shape());
        let held = shapes.filter(|shape| shape.family == family && shape.size == shape.reach + slack);
        let reaches: BTreeSet<usize> = held.map(|shape| shape.reach).chain(first..first + printed.len()).collect();
        let row = |reach: usize| Row {
            index: reach,
            paper: printed.get(reach - first).copied().unwrap_or_default().into(),
            ours: collection.cheapest(Shape { family, size: reach + slack, reach }).map(Entry::from),
        };
        reaches.into_iter().map(row).collect_vec()
    };
    let prime = |(size, printed, k): (usize, &str, usize)| {
        let contracts = |named: &Named| {
            let shape = named.cover.shape();
            shape.family == Family::Periodic && shape.reach == shape.size && shape.size < size
        };
        let best = cover::cheapest(cover::for_deadline(
            collection.covers().filter(contracts),
            size - 1,
            &[Rule::Contract, Rule::Round],
        ));
        let ours = best.map(|best| Entry {
            source: format!("{}, rounded from size {}", best.from.name, best.via),
            cost: best.cost,
            optimal: false,
        });
        Row { index: size, paper: format!("{printed} (k = {k})"), ours }
    };
    let tables = [
        Table {
            key: "alpha",
            title: "Table 1, alpha_d: periodic covers of size d+1 and reach d",
            index: "d",
            rows: rows(Family::Periodic, 1, &figures::ALPHA, 1),
        },
        Table {
            key: "alpha_prime",
            title: "Table 1, alpha'_k: periodic covers of size k and reach k",
            index: "k",
            rows: rows(Family::Periodic, 0, &figures::ALPHA_PRIME, 2),
        },
        Table {
            key: "primes",
            title: "Table 2: prime batch sizes, by contracting and rounding a smaller cover",
            index: "d+1",
            rows: figures::PRIMES.map(prime).into(),
        },
        Table {
            key: "block",
            title: "Block covers of size d+1 and reach d",
            index: "d",
            rows: rows(Family::Block, 1, &[], 1),
        },
    ];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}
