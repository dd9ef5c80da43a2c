//! The delimiter, the header, and the line where the data starts.

use super::names::{Role, WHEN};
use super::pairs;
use super::sizes::has_edges_below;
use super::start::{Layout, header_cells};
use super::wishes::{HINT, Wishes, named, no_header};
use crate::cell::{is_comment, is_missing, is_numeric};
use crate::error::require;
use crate::format::rows::Rows;
use crate::source::Source;
use crate::table::Row;
use crate::{Error, Options};
use itertools::Itertools;

/// How many rows of titles may stand above the header.
const TITLE_ROWS: usize = 50;
/// A space stands for any run of spaces and tabs.
pub const DELIMITERS: [u8; 5] = [b',', b';', b'\t', b'|', b' '];

/// The first rows under each delimiter.
pub fn tops(source: &Source) -> Result<Vec<(u8, Vec<Row>)>, Error> {
    let top = |delimiter: u8| {
        let (mut rows, mut top) = (Rows::new(source, delimiter)?, Vec::new());
        let mut comments = 0;
        // Under a wrong delimiter a quote may run on and on, which says nothing of the file.
        while top.len() - comments <= TITLE_ROWS
            && rows.advance().or_else(|error| if top.len() == comments { Err(error) } else { Ok(false) })?
        {
            top.push(rows.row.abridged());
            // Any number of comments may come first. Only the last of them can be a header.
            comments += usize::from(is_comment(rows.row.cell(0)) && comments + 1 == top.len());
            if comments > TITLE_ROWS {
                top.remove(0);
                comments -= 1;
            }
        }
        Ok((delimiter, top))
    };
    let tops: Vec<_> = DELIMITERS.into_iter().map(top).try_collect()?;
    require!(tops.iter().any(|(_, top)| !top.is_empty()), "the file is empty");
    Ok(tops)
}

pub fn find(source: &Source, wishes: &Wishes, options: &Options) -> Result<Layout, Error> {
    let tops = tops(source)?;
    let mut nearest = (0, Error::Invalid(no_header()));
    let numbers: Option<Vec<usize>> = wishes.columns.keys().map(|&role| wishes.number(role)).collect();
    // With every column given by number, any row would pass for the header.
    let complete = |kind: &&[Role]| {
        kind.iter().all(|&role| wishes.names(role)) && (kind.contains(&Role::U) || wishes.names_any(WHEN))
    };
    let by_number = numbers.filter(|_| wishes.kinds().iter().any(complete));

    for (delimiter, top) in tops.iter().filter(|_| by_number.is_none() && options.header != Some(false)) {
        for (index, row) in top.iter().enumerate() {
            // A row of numbers may pass for "1" and "2", but it is no header, and what it lacks is no cause.
            let is_data = row.cells().all(|cell| cell.is_empty() || is_numeric(cell))
                || nearest.0 > 0 && row.cells().any(is_numeric);
            match wishes.kind_of(&named(header_cells(row, *delimiter))) {
                Ok(kind)
                    if kind.len() == 2
                        && kind[0] == Role::U
                        && (is_data || top[index..].iter().any(|row| row.width() > top[index].len())) => {}
                Ok(_) => return no_data_above(top, index).map(|()| Layout::under(top, index, *delimiter)),
                Err((found, problem)) if found > nearest.0 && !is_data => nearest = (found, row.error(problem)),
                Err(_) => {}
            }
            // Data above a header would be lost as a title.
            if row.cells().filter(|cell| is_numeric(cell)).count() >= 3 && is_numeric(row.cell(0)) {
                break;
            }
        }
    }
    let bare = match by_number {
        Some(columns) => Bare { columns, chosen: true, header: options.header },
        None if wishes.columns.is_empty() => Bare { columns: vec![0, 1, 2], chosen: false, header: options.header },
        None => return Err(nearest.1),
    };
    let mut attempts = tops.iter().map(|(delimiter, top)| bare.layout(source, top, *delimiter));
    let unweighted = tops.iter().filter(|_| !bare.chosen && !wishes.zones);
    let mut unweighted = unweighted.map(|(delimiter, top)| pairs::layout(source, top, *delimiter, options.header));
    attempts.find_map(Result::transpose).or_else(|| unweighted.find_map(Result::transpose)).unwrap_or(Err(nearest.1))
}

fn no_data_above(top: &[Row], header: usize) -> Result<(), Error> {
    let Some(below) = top.get(header + 1) else { return Ok(()) };
    let shape = |row: &Row| row.cells().map(|cell| (cell.is_empty(), is_numeric(cell))).collect_vec();
    match top[..header]
        .iter()
        .find(|row| !is_comment(row.cell(0)) && shape(row) == shape(below) && row.cells().any(is_numeric))
    {
        Some(row) => {
            Err(row.error(format!("this looks like data, but the header is below it, on line {}", top[header].line)))
        }
        None => Ok(()),
    }
}

/// The search for data that has no header we know.
struct Bare {
    columns: Vec<usize>,
    /// Whether the user chose the columns. If not, they are an edge list's.
    chosen: bool,
    header: Option<bool>,
}

impl Bare {
    fn needed(&self) -> usize {
        self.columns.iter().max().map_or(0, |last| last + 1)
    }

    /// `None` if the file has no such data under this delimiter.
    fn layout(&self, source: &Source, top: &[Row], delimiter: u8) -> Result<Option<Layout>, Error> {
        let mut rows = top.iter().enumerate().filter(|(_, row)| !is_comment(row.cell(0)));
        let declared = if self.header == Some(true) { rows.next() } else { None };
        let mut above = declared;
        for (index, row) in rows {
            let named_edge = row.len() == self.needed()
                && row.cells().filter(|cell| !is_missing(cell)).count() == 2
                && !row.cells().any(str::is_empty);
            if self.header == Some(false)
                || named_edge
                || self.columns.iter().any(|&column| is_numeric(row.cell(column)))
            {
                return self.starting_at(source, top, index, above.map(|(index, _)| index), delimiter);
            }
            // An unknown header may put the columns in any order. Between spaces, a longer row of words is a title.
            let filled = row.cells().filter(|cell| !cell.is_empty()).count();
            if !self.chosen
                && filled >= 2
                && row.len() >= self.needed()
                && (delimiter != b' ' || filled == self.needed())
            {
                return Ok(None);
            }
            above = Some((index, row));
        }
        Ok(None)
    }

    fn starting_at(
        &self,
        source: &Source,
        top: &[Row],
        index: usize,
        above: Option<usize>,
        delimiter: u8,
    ) -> Result<Option<Layout>, Error> {
        let (row, mut layout) = (&top[index], Layout::from(top, index, delimiter));
        let next = top.iter().enumerate().skip(index + 1).find(|(_, row)| !is_comment(row.cell(0)));
        let sizes: Vec<usize> =
            row.cells().flat_map(str::split_whitespace).map(str::parse).try_collect().unwrap_or_default();
        let open = self.header.is_none();
        let square = matches!(sizes[..], [rows, columns, _] if rows == columns) && !self.chosen && delimiter == b' ';
        if let Some((next, below)) =
            next.filter(|_| open && !sizes.is_empty() && (sizes.len() < self.needed().min(3) || square))
        {
            let is_edge = row.len() == below.len() && !square;
            if below.width() >= self.needed() && !is_edge && (self.chosen || below.width() == self.needed()) {
                layout = Layout::from(top, next, delimiter);
                (layout.head.sizes, layout.head.titles, layout.head.line) = (sizes, row.count - 1, row.line);
                return Ok(Some(layout));
            }
        }
        if row.len() < self.needed() {
            return Ok(None);
        } else if !self.chosen && row.width() > self.needed() {
            return Err(
                row.error(format!("{} cells and no known header, so the columns are unclear: {HINT}", row.width()))
            );
        }
        // These are the names that pandas gives to columns that have none.
        let counts_columns = delimiter != b' '
            && row.cells().filter(|cell| !cell.is_empty()).enumerate().all(|(place, cell)| cell == place.to_string());
        if open
            && above.is_none()
            && next.is_some()
            && (counts_columns || delimiter == b' ' && is_matrix_size(source, &sizes, row.line)?)
        {
            let what = if counts_columns { "a header that numbers the columns" } else { "the size of a matrix" };
            return Err(
                row.error(format!("this row could be data or {what}: give --header no if it is data, or --header yes"))
            );
        }
        // With columns given by number, the names above them still serve as a check.
        Ok(Some(match above.filter(|&above| self.chosen && top[above].len() >= self.needed()) {
            Some(above) => Layout { first_line: row.line, ..Layout::under(top, above, delimiter) },
            None => layout,
        }))
    }
}

/// Whether `sizes` counts the rows, the columns and the entries of what follows its line.
fn is_matrix_size(source: &Source, sizes: &[usize], line: usize) -> Result<bool, Error> {
    let &[height, width, entries] = sizes else { return Ok(false) };
    let within = |cell: &str, most: usize| cell.parse().is_ok_and(|id: usize| (1..=most).contains(&id));
    has_edges_below(source, b' ', line, entries, |row| within(row.cell(0), height) && within(row.cell(1), width))
}
