//! What every format of edge list gives: rows of three cells, and the numbers in them.

use crate::cell::number::{Decimal, shown_mark};
use crate::error::quoted;
use crate::guess::mark;
use crate::table::Skipped;
use crate::{Error, Ids, Options};

pub(crate) struct EdgeRow<'a> {
    pub line: usize,
    /// u, v and the weight.
    pub cells: [&'a str; 3],
    /// Whether the row starts like a comment.
    pub commented: bool,
}

/// What a file says of itself, beside its edges.
#[derive(Clone, Default)]
pub(crate) struct About {
    /// Set for a format that fixes the decimal mark and allows loops.
    pub format: Option<String>,
    pub ids: Option<Ids>,
    pub vertices: Option<usize>,
    /// The counts of edges that would agree with its size line. Empty if any would.
    pub edges: Vec<usize>,
    /// The line and the numbers of a size line that does not say which is which.
    pub size_line: Option<(usize, Vec<usize>)>,
    pub semicolons: bool,
    /// Whether a table has no column of weights.
    pub unweighted: bool,
    /// What its header calls the two ends, if it suggests that they are different sides.
    pub sides: Option<[String; 2]>,
}

/// Refuses `--ids sides` for a format that has one set of vertices, and its absence for one that has two.
pub(crate) fn check_sides(has_sides: bool, line: usize, shown: &str, options: &Options) -> Result<(), Error> {
    let problem = match (has_sides, options.ids == Some(Ids::Sides)) {
        (true, false) => format!(
            "{shown}, so its columns are separate sets of vertices: give --ids sides, and they arrive in order of first mention"
        ),
        (false, true) => format!("{shown}, so it has one set of vertices, and --ids sides cannot apply"),
        _ => return Ok(()),
    };
    Err(Error::Line { line, problem })
}

impl About {
    pub fn format(name: &str, unweighted: bool) -> Self {
        let weights = if unweighted { ", with no weights, so each edge is worth 1" } else { "" };
        Self { format: Some(format!("Format: {name}{weights}.")), ids: Some(Ids::FromOne), ..Self::default() }
    }
}

pub(crate) trait EdgeList {
    fn about(&self) -> About;

    /// Visits each edge. Returns the bad rows that were skipped.
    fn each_edge(&self, visit: &mut dyn FnMut(&EdgeRow) -> Result<bool, Error>) -> Result<Skipped, Error>;
}

pub(crate) struct Numbers<'a> {
    list: &'a dyn EdgeList,
    /// Worked out when a cell first needs it.
    mark: Option<char>,
    semicolons: bool,
}

impl<'a> Numbers<'a> {
    pub fn new(list: &'a dyn EdgeList, mark: Option<char>) -> Self {
        let about = list.about();
        Self { list, mark: mark.or(about.format.map(|_| '.')), semicolons: about.semicolons }
    }

    /// The number in `cell`, which plays `role`.
    pub fn read(&mut self, line: usize, role: &str, cell: &str) -> Result<Decimal, Error> {
        let at = |problem| Error::Line { line, problem };
        if self.mark.is_none() && cell.contains(['.', ',']) {
            let mut shown = None;
            self.list.each_edge(&mut |row| {
                shown = row.cells.into_iter().filter(|_| !row.commented).find_map(shown_mark);
                Ok(shown.is_none())
            })?;
            self.mark = mark::settle(cell, shown, self.semicolons).map_err(at)?;
        }
        let mark = self.mark.unwrap_or('.');
        Decimal::parse(cell, mark).ok_or_else(|| {
            let text = quoted(cell);
            at(match shown_mark(cell) {
                _ if cell.is_empty() => format!("{role} is missing"),
                Some(other) => format!(
                    "{role} is {text}, with {other:?} as its decimal mark where the file has {mark:?} (--decimal)"
                ),
                None => format!("{role} is {text}, which is not a finite number"),
            })
        })
    }
}
