//! Edge lists: two ids and a weight on each row.

use super::layout::Layout;
use super::names::{EDGE, Role};
use super::number::{Decimal, shown_mark};
use super::rows::Rows;
use super::{Input, Options, quoted};
use crate::error::require;
use crate::{Error, Graph, Pair, limits};

/// The most decimals that a weight keeps.
const DECIMALS: u32 = 30;

struct Listed {
    /// The later end, and then the earlier.
    ends: (u32, u32),
    line: u32,
    weight: Decimal,
}

struct Numbers<'a> {
    layout: &'a Layout<'a>,
    /// Worked out when a cell first needs it.
    mark: Option<char>,
}

impl Numbers<'_> {
    fn read(&mut self, row: &Rows, role: Role) -> Result<Decimal, Error> {
        let cell = self.layout.cell(row, role);
        if self.mark.is_none() && cell.contains(['.', ',']) {
            self.mark = self.find_mark(row, cell)?;
        }
        let mark = self.mark.unwrap_or('.');
        Decimal::parse(cell, mark).ok_or_else(|| {
            let (role, text) = (role.name(), quoted(cell));
            row.error(match shown_mark(cell) {
                _ if cell.is_empty() => format!("{role} is missing"),
                Some(other) => format!(
                    "{role} is {text}, with {other:?} as its decimal mark where the file has {mark:?} (--decimal)"
                ),
                None => format!("{role} is {text}, which is not a finite number"),
            })
        })
    }

    fn find_mark(&self, at: &Rows, cell: &str) -> Result<Option<char>, Error> {
        if ['.', ','].iter().all(|&mark| Decimal::parse(cell, mark).is_none()) {
            return Ok(None);
        }
        let mut mark = None;
        self.layout.each_row(|row| {
            mark = EDGE.iter().find_map(|&role| shown_mark(self.layout.cell(row, role)));
            Ok(mark.is_none())
        })?;
        // Semicolons come from the locales that write a thousand as 1.000.
        let usual = (cell.contains('.') && self.layout.delimiter != b';').then_some('.');
        let unclear = || {
            at.error(format!(
                "the mark in {} could be decimal or thousands: settle it with --decimal point or --decimal comma",
                quoted(cell)
            ))
        };
        mark.or(usual).map(Some).ok_or_else(unclear)
    }

    fn id(&mut self, row: &Rows, role: Role) -> Result<u32, Error> {
        let id = self.read(row, role)?;
        let problem = match id.scaled(0) {
            _ if id.negative || id.decimals() > 0 || id.digits == 0 => {
                "ids are arrival positions 1, 2, 3 and so on".into()
            }
            Some(id) if id <= limits::VERTICES as u128 => return Ok(id as u32),
            _ => format!("the limit is {} vertices; ids are arrival positions, counted from 1", limits::VERTICES),
        };
        Err(row.error(format!("{} is {}, but {problem}", role.name(), quoted(self.layout.cell(row, role)))))
    }
}

pub(super) fn read(layout: &Layout, options: &Options) -> Result<Input, Error> {
    let mut numbers = Numbers { layout, mark: options.decimal };
    let mut edges = Vec::new();
    layout.each_row(|row| {
        let (u, v, weight) = (numbers.id(row, Role::U)?, numbers.id(row, Role::V)?, numbers.read(row, Role::Weight)?);
        let text = || quoted(layout.cell(row, Role::Weight));
        if u == v {
            return Err(row.error(format!("a self-loop: vertex {u} cannot be matched with itself")));
        } else if weight.negative {
            return Err(row.error(format!("the weight {} is negative", text())));
        } else if !fits(weight, 0) {
            return Err(row.error(format!("the weight {} is past the limit of {:e}", text(), limits::WEIGHT)));
        }
        edges.push(Listed { ends: (u.max(v), u.min(v)), line: row.line as u32, weight });
        limits::at_most("the count of edges", edges.len(), limits::EDGES).map(|()| true)
    })?;
    require!(!edges.is_empty(), "the file has a header but no edges");

    let mut notes = Vec::new();
    edges.sort_unstable_by_key(|edge| (edge.ends, edge.line));
    if let Some([first, second]) =
        edges.windows(2).find(|two| two[0].ends == two[1].ends && two[0].weight != two[1].weight)
    {
        let problem =
            format!("the weight of {}-{} conflicts with the one on line {}", first.ends.1, first.ends.0, first.line);
        return Err(Error::Line { line: second.line as usize, problem });
    }
    let listed = edges.len();
    edges.dedup_by_key(|edge| edge.ends);
    if edges.len() < listed {
        notes.push(format!("Repeated edges, counted once: {}.", listed - edges.len()));
    }

    let mut decimals = edges.iter().map(|edge| edge.weight.decimals()).fold(0, u32::max).min(DECIMALS);
    for edge in &edges {
        while !fits(edge.weight, decimals) {
            decimals -= 1;
        }
    }
    let rounded = edges.iter().filter(|edge| edge.weight.cut || edge.weight.decimals() > decimals).count();
    if rounded > 0 {
        notes.push(format!("Weights rounded to {decimals} decimals: {rounded}."));
    }

    let largest = edges[edges.len() - 1].ends.0 as usize;
    let vertices = options.vertices.unwrap_or(largest);
    require!(largest <= vertices, "the file has vertex {largest}, but --n is {vertices}");
    let pair = |Listed { ends: (v, u), weight, .. }| Pair {
        u: u as usize - 1,
        v: v as usize - 1,
        weight: weight.scaled(decimals).expect("it fits") as u64,
    };
    Ok(Input { instance: Graph::new(vertices, edges.into_iter().map(pair))?.into(), decimals, trips: None, notes })
}

fn fits(weight: Decimal, decimals: u32) -> bool {
    weight.scaled(decimals).is_some_and(|scaled| scaled <= limits::WEIGHT.into())
}
