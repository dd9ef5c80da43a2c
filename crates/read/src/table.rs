//! Rows of cells, whichever format they came from.

use crate::Error;
use crate::error::{few, quoted};
use crate::guess::names::Role;
use csv::StringRecord;
use itertools::Itertools;
use std::collections::BTreeMap;
use std::ops::Range;

/// The rows that a guess is checked against.
pub(crate) const SAMPLE: usize = 1000;

/// The column that plays each role.
pub(crate) type Columns = BTreeMap<Role, usize>;

#[derive(Clone, Default)]
pub(crate) struct Row {
    pub line: usize,
    /// The count of rows up to this one that are not blank.
    pub count: usize,
    pub record: StringRecord,
    /// Whether it starts like a comment, but would otherwise be data.
    pub commented: bool,
}

/// The top of a table.
#[derive(Clone, Default)]
pub(crate) struct Head {
    /// Empty if there is no header.
    pub names: Vec<String>,
    pub line: usize,
    /// The count of rows passed over above it.
    pub titles: usize,
    /// The numbers on a size line that stands in place of a header.
    pub sizes: Vec<usize>,
    pub sample: Vec<Row>,
    /// Whether semicolons divide the cells, as in the locales that write a thousand as 1.000.
    pub semicolons: bool,
    pub footer: Option<Footer>,
    /// The coordinate system that the file declares for a column.
    pub systems: BTreeMap<usize, String>,
    /// The columns that are left out of the sample, and why. That is an error only where one is needed.
    pub unreadable: BTreeMap<usize, Error>,
}

/// What a Parquet file says of all its rows.
#[derive(Clone)]
pub(crate) struct Footer {
    pub rows: usize,
    /// For each column of time stamps.
    pub stamps: Vec<Option<Stamps>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Stamps {
    /// Whether they are in UTC, rather than on a local clock.
    pub universal: bool,
    /// The first and the last.
    pub span: Option<(i128, i128)>,
}

impl Footer {
    pub fn joined(self, other: &Self) -> Self {
        let both = |(a, b): (Option<Stamps>, &Option<Stamps>)| {
            let (a, b) = a.zip(*b)?;
            let span = a.span.zip(b.span).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1)));
            Some(Stamps { universal: a.universal && b.universal, span })
        };
        Self {
            rows: self.rows.saturating_add(other.rows),
            stamps: self.stamps.into_iter().zip(&other.stamps).map(both).collect(),
        }
    }
}

/// The rows whose time stamp in `column` lies in `range`.
pub(crate) struct Stretch {
    pub column: usize,
    pub range: Range<i128>,
}

/// Takes a row, and returns whether to go on.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(&Row) -> Result<bool, Error>;

pub(crate) trait Table {
    fn head(&self) -> &Head;

    /// Visits each row of data, in which at least the `used` cells are filled in.
    /// Returns the bad rows that were skipped.
    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error>;

    /// The same, but it may leave out rows outside `stretch` where that is quicker. Also returns how many it did.
    fn each_row_in(&self, _stretch: Option<&Stretch>, used: &[usize], visit: Visit) -> Result<(Skipped, usize), Error> {
        Ok((self.each_row(used, visit)?, 0))
    }
}

/// Rows that were passed over.
#[derive(Clone, Copy, Default)]
pub(crate) struct Skipped {
    pub count: usize,
    pub first: Option<usize>,
}

impl Skipped {
    pub fn add(&mut self, line: usize) {
        self.count += 1;
        self.first.get_or_insert(line);
    }
}

impl Row {
    /// For a sample: with only the start and the last character of a long cell, such as a shape.
    pub fn abridged(&self) -> Self {
        let short = |cell: &str| match cell.char_indices().nth(1000).zip(cell.trim_end().chars().next_back()) {
            Some(((end, _), last)) => format!("{}…{last}", &cell[..end]),
            None => cell.into(),
        };
        Self { record: self.record.iter().map(short).collect(), ..*self }
    }

    /// An absent cell is empty.
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", bare)
    }

    /// The cell that plays `role`, if a column does.
    pub fn of(&self, columns: &Columns, role: Role) -> Option<&str> {
        columns.get(&role).map(|&column| self.cell(column))
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.record.iter().map(bare)
    }

    pub fn len(&self) -> usize {
        self.record.len()
    }

    /// The count of cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.len() - self.cells().rev().take_while(|cell| cell.is_empty()).count()
    }

    pub fn error(&self, problem: String) -> Error {
        Error::Line { line: self.line, problem }
    }
}

/// Without padding, or the quotes that padding hid from the reader, or a spreadsheet's text marks.
fn bare(cell: &str) -> &str {
    if cell.starts_with(|c: char| c.is_ascii_digit()) && cell.ends_with(|c: char| c.is_ascii_digit()) {
        return cell;
    }
    let cell = cell.trim();
    cell.strip_prefix("=\"").unwrap_or(cell).trim_matches(['"', '\'', '\u{200b}']).trim()
}

impl Head {
    /// A column, for a message.
    pub fn name(&self, column: usize) -> String {
        self.names
            .get(column)
            .filter(|name| !name.is_empty())
            .map_or(format!("column {}", column + 1), |name| quoted(name))
    }

    /// The sample's cells in one column, but for the missing ones.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !crate::cell::is_missing(cell))
    }

    pub fn stamps(&self, column: usize) -> Option<Stamps> {
        *self.footer.as_ref()?.stamps.get(column)?
    }

    /// In place of a failure to find some column, the reason why one cannot be read.
    pub fn blame(&self, error: Error) -> Error {
        self.unreadable.values().next().cloned().unwrap_or(error)
    }

    pub fn error(&self, problem: String) -> Error {
        if self.line == 0 { Error::Invalid(problem) } else { Error::Line { line: self.line, problem } }
    }

    pub fn notes(&self, columns: &Columns) -> Vec<String> {
        let used = columns.iter().map(|(role, &column)| format!("{} = {}", role.name(), self.name(column))).join(", ");
        let titles = (self.titles > 0).then(|| format!("Rows passed over at the top, as titles: {}.", self.titles));
        let lost = few(self.unreadable.keys().map(|&column| self.name(column)));
        let lost = (!lost.is_empty()).then(|| format!("Columns that cannot be read, and were not used: {lost}."));
        [format!("Columns: {used}.")].into_iter().chain(titles).chain(lost).collect()
    }
}
