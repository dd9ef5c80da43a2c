//! The ids of an edge list: positions from 0 or from 1, or names.

use crate::cell::number::Decimal;
use crate::cell::{id, is_missing};
use crate::edge_list::{About, EdgeRow, Numbers};
use crate::error::{quoted, require};
use crate::{Error, Ids, limits};
use std::collections::HashMap;

pub(crate) struct Vertices {
    /// What the format or the user says.
    given: Option<Ids>,
    /// Whether the ids are names, once a row has shown it.
    named: Option<bool>,
    /// Each name's number, for each side if they have their own, and each number's name as it first came.
    numbers: [HashMap<String, u32>; 2],
    names: Vec<String>,
    sides: [String; 2],
    /// The least and the largest id.
    range: (u32, u32),
    /// The first row that could be a comment or an edge, were the ids names.
    commented: Option<usize>,
}

fn is_number(cell: &str) -> bool {
    ['.', ','].iter().any(|&mark| Decimal::parse(cell, mark).is_some())
}

impl Vertices {
    pub fn new(given: Option<Ids>, sides: Option<[String; 2]>) -> Self {
        Self {
            given,
            named: given.map(|ids| matches!(ids, Ids::Names | Ids::Sides)),
            numbers: Default::default(),
            names: Vec::new(),
            sides: sides.unwrap_or(["u".into(), "v".into()]),
            range: (u32::MAX, 0),
            commented: None,
        }
    }

    /// `None` for a comment.
    pub fn ends(&mut self, row: &EdgeRow, numbers: &mut Numbers) -> Result<Option<[u32; 2]>, Error> {
        if row.commented && self.given != Some(Ids::Names) {
            self.commented.get_or_insert(row.line);
            return Ok(None);
        }
        Ok(Some([self.id(row.line, "u", row.cells[0], numbers)?, self.id(row.line, "v", row.cells[1], numbers)?]))
    }

    fn id(&mut self, line: usize, role: &str, cell: &str, numbers: &mut Numbers) -> Result<u32, Error> {
        let refuse =
            |problem: &str| Err(Error::Line { line, problem: format!("{role} is {}, but {problem}", quoted(cell)) });
        if cell.is_empty() {
            return refuse("an edge needs two ids");
        } else if self.given.is_none() && is_missing(cell) {
            return refuse("an id cannot be missing; if that is a name, give --ids names");
        } else if self.has_sides() && is_missing(cell) {
            return refuse("an id cannot be missing");
        }
        // One slip among numbers must not turn them all into names, which arrive in another order.
        if self.given.is_none() && *self.named.get_or_insert(!is_number(cell)) == is_number(cell) {
            return refuse("the ids mix numbers and names: give --ids names if all are names");
        }
        let id = if self.named == Some(true) {
            limits::at_most("the count of vertices", self.names.len(), limits::VERTICES)?;
            let side = self.has_sides().then_some(usize::from(role == "v"));
            let (known, key) = (&mut self.numbers[side.unwrap_or(0)], id::key(cell));
            known.get(&*key).copied().unwrap_or_else(|| {
                self.names.push(side.map_or(cell.into(), |side| format!("{}:{cell}", self.sides[side])));
                *known.entry(key.into()).or_insert(self.names.len() as u32)
            })
        } else {
            let id = numbers.read(line, role, cell)?;
            match id.scaled(0) {
                _ if id.negative || id.decimals() > 0 || id.digits == 0 && self.given == Some(Ids::FromOne) => {
                    return refuse("ids are arrival positions 1, 2, 3 and so on, unless --ids says otherwise");
                }
                Some(id) if id <= limits::VERTICES as u128 => id as u32,
                _ => {
                    let limit = limits::VERTICES;
                    return refuse(&format!(
                        "the limit is {limit} vertices; if ids are not arrival positions, give --ids names"
                    ));
                }
            }
        };
        self.range = (self.range.0.min(id), self.range.1.max(id));
        Ok(id)
    }

    pub fn has_sides(&self) -> bool {
        self.given == Some(Ids::Sides)
    }

    fn first(&self) -> u32 {
        u32::from(self.given != Some(Ids::FromZero) && self.range.0 > 0)
    }

    pub fn position(&self, id: u32) -> usize {
        (id - self.first()) as usize
    }

    /// An id as the file has it.
    pub fn label(&self, id: u32) -> String {
        self.names.get((id as usize).wrapping_sub(1)).map_or(id.to_string(), |name| quoted(name))
    }

    /// The count of vertices, once all `rows` of edges have been read. A size line must agree with them.
    pub fn count(&self, about: &About, rows: usize, wanted: Option<usize>) -> Result<usize, Error> {
        if let Some(line) = self.commented.filter(|_| self.named == Some(true) && !self.has_sides()) {
            let problem =
                "this could be a comment, or an edge from a name that starts like one: remove it, or give --ids names";
            return Err(Error::Line { line, problem: problem.into() });
        }
        let least = self.position(self.range.1) + 1;
        require!(
            about.edges.is_empty() || about.edges.contains(&rows),
            "the size line says {} edges, but the file has {rows}",
            about.edges[0]
        );
        let mut stated = about.vertices.filter(|_| !self.has_sides());
        if let Some((line, sizes)) = &about.size_line {
            stated = match sizes[..] {
                [edges] if edges == rows => None,
                [_, _, edges] if edges == rows && self.has_sides() => None,
                [vertices] if vertices >= least => Some(vertices),
                [vertices, edges] | [vertices, _, edges] if edges == rows && vertices >= least => Some(vertices),
                [edges, vertices] if edges == rows && vertices >= least => Some(vertices),
                _ => {
                    let problem = format!(
                        "this is no edge, and as a size line it does not fit the {least} vertices and {rows} edges below it; --header yes passes over it"
                    );
                    return Err(Error::Line { line: *line, problem });
                }
            };
        }
        require!(
            stated.is_none_or(|stated| least <= stated),
            "the file has vertex {least}, but its size line says {}",
            stated.unwrap_or(0)
        );
        let count = wanted.or(stated).unwrap_or(least);
        limits::at_most("the count of vertices", count, limits::VERTICES)?;
        require!(least <= count, "the file has vertex {}, but --n is {count}", self.label(self.range.1));
        Ok(count)
    }

    pub fn note(&self) -> Option<String> {
        if self.named == Some(true) {
            let what = if self.has_sides() { "Each column has its own vertices" } else { "The ids are names" };
            return Some(format!("{what}, which arrive in order of first mention."));
        }
        (self.first() == 0).then(|| "The ids count from 0.".into())
    }

    /// The file's id for each of `count` vertices, unless those are 1, 2, 3 and so on.
    pub fn ids(self, count: usize) -> Option<Vec<String>> {
        if self.named != Some(true) {
            return (self.first() == 0).then(|| (0..count).map(|id| id.to_string()).collect());
        }
        Some(self.names.into_iter().chain(std::iter::repeat(String::new())).take(count).collect())
    }
}
