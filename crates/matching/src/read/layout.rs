//! Finds the delimiter, the header and the columns, and then walks the rows of data.

use super::columns::{HINT, numbered, roles_in, wishes};
use super::names::{EDGE, Role, TRIP};
use super::quoted;
use super::rows::Rows;
use crate::Error;
use crate::error::require;
use itertools::Itertools;
use std::collections::BTreeMap;

/// How many rows of titles may stand above the header.
const TITLE_ROWS: usize = 50;

type Columns = BTreeMap<Role, usize>;

pub(super) struct Layout<'a> {
    text: &'a str,
    pub delimiter: u8,
    columns: Columns,
    header: Vec<String>,
    /// The first line that may hold data.
    first_line: usize,
    /// The cells in the header, or in the first row if there is none.
    width: usize,
    pub notes: Vec<String>,
}

fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.', '\u{2212}']).starts_with(|c: char| c.is_ascii_digit())
}

fn is_comment(cell: &str) -> bool {
    cell.starts_with(['#', '%']) || cell.starts_with("//")
}

pub(super) fn find<'a>(text: &'a str, spec: Option<&str>) -> Result<Layout<'a>, Error> {
    require!(!text.trim().is_empty(), "the file is empty");
    let wishes = spec.map(wishes).transpose()?.unwrap_or_default();
    let kinds =
        [TRIP, EDGE].into_iter().filter(|roles| wishes.keys().all(|role| EDGE.contains(role) == (*roles == EDGE)));
    let mut nearest = (0, format!("found no header of an edge list or of trips: {HINT}"));

    let delimiters = [b',', b';', b'\t', b'|', b' '];
    for (delimiter, roles) in delimiters.into_iter().cartesian_product(kinds.collect_vec()) {
        // With every column given by number, any row would pass for the header.
        if roles.iter().all(|role| wishes.get(role).is_some_and(|wish| numbered(wish).is_some())) {
            continue;
        }
        let (mut rows, mut titles) = (Rows::new(text, delimiter), 0);
        while titles <= TITLE_ROWS && rows.advance()? {
            let header = rows.cells().skip(usize::from(delimiter == b' ' && rows.cell(0) == "#")).collect_vec();
            let found = roles_in(&header, roles, &wishes);
            let missing = roles
                .iter()
                .chain(wishes.keys())
                .unique_by(|role| role.name())
                .filter(|role| !found.contains_key(role));
            let missing = missing.map(|role| role.name()).join(", ");
            if missing.is_empty() {
                return Layout::under_header(text, delimiter, &header, found, rows.line, titles);
            }
            if found.len() > nearest.0 {
                nearest = (found.len(), format!("line {}: the header has no column for {missing}: {HINT}", rows.line));
            }
            // Data above a header would be lost as a title.
            if rows.cells().filter(|cell| is_numeric(cell)).count() >= 3
                && !is_comment(rows.cell(0))
                && is_numeric(rows.cell(0))
            {
                break;
            }
            titles += 1;
        }
    }

    let by_number: Option<Columns> = wishes.iter().map(|(role, wish)| Some((*role, numbered(wish)?))).collect();
    let columns = match by_number {
        Some(columns) if columns.is_empty() => EDGE.iter().copied().zip(0..).collect(),
        Some(columns) if [EDGE, TRIP].iter().any(|roles| roles.iter().all(|role| columns.contains_key(role))) => {
            columns
        }
        _ => return Err(Error::Invalid(nearest.1)),
    };
    let mut attempts = delimiters.into_iter().map(|delimiter| Layout::bare(text, delimiter, &columns, spec.is_some()));
    attempts.find_map(Result::transpose).unwrap_or(Err(Error::Invalid(nearest.1)))
}

impl<'a> Layout<'a> {
    fn under_header(
        text: &'a str,
        delimiter: u8,
        header: &[&str],
        found: BTreeMap<Role, Vec<usize>>,
        line: usize,
        titles: usize,
    ) -> Result<Self, Error> {
        if let Some((role, columns)) = found.iter().find(|(_, columns)| columns.len() > 1) {
            let (role, columns) = (role.name(), columns.iter().map(|column| column + 1).join(" and "));
            let problem = format!("columns {columns} could each be {role}: choose with --columns {role}=NUMBER");
            return Err(Error::Line { line, problem });
        }
        let columns = found.into_iter().map(|(role, columns)| (role, columns[0])).collect();
        Self::new(text, delimiter, columns, header, line + 1, header.len(), titles)
    }

    /// The layout of a file with no header that we know, if it has data under this delimiter.
    fn bare(text: &'a str, delimiter: u8, columns: &Columns, chosen: bool) -> Result<Option<Self>, Error> {
        let (mut rows, mut titles) = (Rows::new(text, delimiter), 0);
        let needed = columns.values().max().map_or(0, |last| last + 1);
        // A longer row of words is a title, if spaces divide it.
        let most = if delimiter == b' ' { needed } else { usize::MAX };
        while titles <= TITLE_ROWS && rows.advance()? {
            let comment = is_comment(rows.cell(0));
            if !comment && columns.values().any(|&column| is_numeric(rows.cell(column))) {
                if rows.len() < needed {
                    return Ok(None);
                }
                if !chosen && rows.width() > needed {
                    return Err(rows.error(format!(
                        "{} cells and no known header, so the columns are unclear: {HINT}",
                        rows.width()
                    )));
                }
                return Self::new(text, delimiter, columns.clone(), &[], rows.line, rows.len(), titles).map(Some);
            }
            // An unknown header may put the columns in any order.
            if !comment && !chosen && (needed..=most).contains(&rows.cells().filter(|cell| !cell.is_empty()).count()) {
                return Ok(None);
            }
            titles += 1;
        }
        Ok(None)
    }

    fn new(
        text: &'a str,
        delimiter: u8,
        columns: Columns,
        header: &[&str],
        first_line: usize,
        width: usize,
        titles: usize,
    ) -> Result<Self, Error> {
        require!(columns.values().all_unique(), "one column cannot play two roles: {HINT}");
        let place = |column: usize| header.get(column).map_or(format!("column {}", column + 1), |name| quoted(name));
        let used = columns.iter().map(|(role, &column)| format!("{} = {}", role.name(), place(column))).join(", ");
        let mut notes = vec![format!("Columns: {used}.")];
        if titles > 0 {
            notes.push(format!("Rows passed over at the top, as titles: {titles}."));
        }
        let header = header.iter().map(ToString::to_string).collect();
        Ok(Self { text, delimiter, columns, header, first_line, width, notes })
    }

    pub fn is_trips(&self) -> bool {
        self.columns.contains_key(&Role::Time)
    }

    /// The cell that plays `role`, or an empty one.
    pub fn cell<'r>(&self, row: &'r Rows, role: Role) -> &'r str {
        self.columns.get(&role).map_or("", |&column| row.cell(column))
    }

    /// Calls `visit` on each row of data, for as long as it returns true.
    pub fn each_row(&self, mut visit: impl FnMut(&Rows) -> Result<bool, Error>) -> Result<(), Error> {
        let mut rows = Rows::new(self.text, self.delimiter);
        let first_is_used = self.columns.values().contains(&0);
        while rows.advance()? {
            let comment = is_comment(rows.cell(0)) && !rows.cell(0).ends_with(['!', '?']) && !rows.cell(0).eq("#N/A");
            let repeats_header = rows.cells().eq(self.header.iter().map(String::as_str));
            if rows.line < self.first_line || repeats_header {
                continue;
            }
            rows.check_quotes()?;
            if comment && (first_is_used || rows.len() != self.width) {
                continue;
            }
            // Between spaces an empty cell cannot be seen, and would shift the ones after it.
            if rows.width() > self.width || (self.delimiter == b' ' && rows.len() < self.width) {
                let cause = if self.delimiter == b',' { "; a cell with a comma in it needs quotes" } else { "" };
                return Err(rows.error(format!("{} cells where {} are expected{cause}", rows.width(), self.width)));
            }
            if !visit(&rows)? {
                break;
            }
        }
        Ok(())
    }
}
