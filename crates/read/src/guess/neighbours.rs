//! Whether a row has its cells in the same columns as the rows around it.

use super::names::{COORDINATES, EDGE, Name, PLACES, Role, plain};
use crate::cell::{is_missing, is_numeric, place};
use crate::table::{Head, Row};
use itertools::Itertools;
use std::ops::RangeInclusive;

pub enum Fit {
    Data,
    /// The header again, with the used columns where they were.
    SameHeader,
    OtherHeader,
    /// Too many cells or too few.
    Ragged,
}

/// What the first rows have in one column.
struct Profile {
    /// Whether any cell is missing, a number, or text.
    has: [bool; 3],
    /// For a used column of decimals, where its values lie.
    range: Option<RangeInclusive<f64>>,
}

fn class(cell: &str) -> usize {
    if is_missing(cell) { 0 } else { 1 + usize::from(!is_numeric(cell)) }
}

pub struct Neighbours<'a> {
    head: &'a Head,
    used: &'a [usize],
    /// The count of cells in most rows.
    pub usual: usize,
    /// The count of columns, past which every cell must be empty.
    pub columns: usize,
    profiles: Vec<Profile>,
}

/// The count of cells that most of `rows` have. On a tie, that of the header, or else of the first row.
pub fn usual_length(rows: &[Row], header: usize) -> usize {
    let counts = rows.iter().filter(|row| row.width() > 1).map(Row::len).counts();
    let first = rows.first().map_or(header, Row::len);
    counts
        .into_iter()
        .max_by_key(|&(length, count)| (count, length == header, length == first, length))
        .map_or(first, |(length, _)| length)
}

impl<'a> Neighbours<'a> {
    pub fn new(head: &'a Head, used: &'a [usize]) -> Self {
        let usual = head.sample.first().map_or(head.names.len(), Row::len);
        let profile = |column: usize| {
            let mut has = [false; 3];
            head.sample.iter().for_each(|row| has[class(row.cell(column))] = true);
            let decimals = head.values(column).filter(|cell| used.contains(&column) && cell.contains(['.', ',']));
            let values = decimals.filter_map(place::degrees).sorted_by(f64::total_cmp).collect_vec();
            let range = values.get(values.len() / 2).map(|middle| {
                let reach = (10.0 * (values[values.len() * 3 / 4] - values[values.len() / 4])).max(0.3);
                middle - reach..=middle + reach
            });
            Profile { has, range }
        };
        let columns = if head.names.is_empty() { usual } else { head.names.len() };
        Self { head, used, usual, columns, profiles: (0..usual).map(profile).collect() }
    }

    pub fn fit(&self, row: &Row) -> Fit {
        if !self.used.iter().all(|&column| is_numeric(row.cell(column)))
            && let Some(header) = self.as_header(row)
        {
            return header;
        }
        // A lone cell, such as "Total", can shift nothing.
        let fits = row.len() == self.usual || row.width() == 1 || self.differs_only_in_empty_cells(row);
        if fits && (row.len() <= self.columns || row.width() <= self.columns) { Fit::Data } else { Fit::Ragged }
    }

    fn as_header(&self, row: &Row) -> Option<Fit> {
        let names = &self.head.names;
        if row.cells().eq(names.iter().map(String::as_str)) {
            return Some(Fit::SameHeader);
        } else if row.cells().any(is_numeric) {
            return None;
        }
        let cells =
            row.cells().skip(usize::from(row.cell(0) == "#" && row.len() > self.usual)).map(plain).collect_vec();
        let own = |column: usize| names.get(column).map(|name| plain(name)).filter(|name| !name.is_empty());
        if self.used.iter().all(|&column| own(column).as_ref() == cells.get(column)) && cells.len() == names.len() {
            return Some(Fit::SameHeader);
        }
        let roles = [EDGE, COORDINATES, PLACES, &[Role::Time]].concat();
        let is_name = |cell: &&str| {
            self.used.iter().any(|&column| own(column) == Some(plain(cell)))
                || roles.iter().any(|&role| Name::new(cell).rank(role, true).is_some())
        };
        (row.cells().filter(is_name).count() >= 3).then_some(Fit::OtherHeader)
    }

    /// Spreadsheets drop or add empty cells at the ends of some rows. That has happened if every cell is still of its column's sort.
    fn differs_only_in_empty_cells(&self, row: &Row) -> bool {
        self.profiles.iter().enumerate().all(|(column, Profile { has, range })| {
            let cell = row.cell(column);
            let near = |range: &RangeInclusive<f64>| place::degrees(cell).is_some_and(|value| range.contains(&value));
            has[class(cell)] && range.as_ref().is_none_or(near)
        }) && (row.width() <= self.usual || self.profiles.iter().any(|profile| profile.range.is_some()))
    }
}
