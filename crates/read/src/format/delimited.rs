//! CSV and its relatives: the rows of data under a known layout.

use super::rows::Rows;
use crate::cell::shape::is_shape;
use crate::cell::{is_comment, is_numeric};
use crate::guess::neighbours::{Fit, Neighbours, usual_length};
use crate::guess::start::Layout;
use crate::limits::Idle;
use crate::source::Source;
use crate::table::{Head, Row, SAMPLE, Skipped, Table, Visit};
use crate::{Error, Options};

pub struct Delimited {
    source: Source,
    layout: Layout,
    skip_bad_rows: bool,
}

impl Delimited {
    pub fn new(source: &Source, mut layout: Layout, options: &Options) -> Result<Self, Error> {
        let (mut rows, head) = (Rows::new(source, layout.delimiter)?, &mut layout.head);
        while head.sample.len() < SAMPLE && rows.advance()? {
            let row = &rows.row;
            if row.count > 100 * SAMPLE + head.titles && !is_comment(row.cell(0)) {
                break;
            }
            if row.line < layout.first_line || is_comment(row.cell(0)) && !row.cells().skip(1).any(is_numeric) {
                continue;
            } else if row.cells().any(|cell| is_numeric(cell) || is_shape(cell))
                || row.len() == 2 && head.names.is_empty()
            {
                head.sample.push(row.abridged());
            } else if row.width() > 2
                && !row.cells().eq(head.names.iter().map(String::as_str))
                && !head.sample.is_empty()
            {
                // This may be another header, and the rows below it would mislead.
                break;
            }
        }
        let usual = usual_length(&head.sample, head.names.len());
        // Between spaces an empty cell cannot be seen, so only the header can say how many there are.
        let usual = if layout.delimiter == b' ' && !head.names.is_empty() { head.names.len() } else { usual };
        head.sample.retain(|row| row.len() == usual);
        head.semicolons = layout.delimiter == b';';
        Ok(Self { source: source.clone(), layout, skip_bad_rows: options.skip_bad_rows })
    }

    fn ragged(&self, row: &Row, neighbours: &Neighbours) -> String {
        let (cells, expected) = if row.len() == neighbours.usual {
            (row.width(), neighbours.columns)
        } else {
            (row.len(), neighbours.usual)
        };
        let cause = if self.layout.delimiter == b',' && cells > expected {
            "; a cell with a comma in it needs quotes"
        } else {
            ""
        };
        format!("{cells} cells where {expected} are expected{cause}")
    }
}

impl Table for Delimited {
    fn head(&self) -> &Head {
        &self.layout.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        let (mut rows, neighbours) =
            (Rows::new(&self.source, self.layout.delimiter)?, Neighbours::new(self.head(), used));
        let (mut skipped, mut under_other_header) = (Skipped::default(), false);
        let (mut idle, mut visited) = (Idle::unusable_rows(), true);
        while rows.advance()? {
            let row = &mut rows.row;
            idle.count(!std::mem::take(&mut visited))?;
            let comment = is_comment(row.cell(0)) && (used.contains(&0) || row.len() != neighbours.usual);
            row.commented = comment
                && row.len() == neighbours.usual
                && row.cell(0).len() > 1
                && is_numeric(row.cell(used[used.len() - 1]));
            if row.line < self.layout.first_line && !(row.commented && self.head().names.is_empty()) {
                continue;
            } else if rows.runs_on {
                return Err(row.error("a quote opens here and takes in the rows below it".into()));
            }
            let problem = match neighbours.fit(row) {
                Fit::SameHeader => {
                    under_other_header = false;
                    continue;
                }
                Fit::OtherHeader
                    if !comment || row.cells().filter(|cell| *cell != "#").count() == neighbours.columns =>
                {
                    under_other_header = true;
                    if self.skip_bad_rows {
                        continue;
                    }
                    "a second header, with other columns or another order".into()
                }
                _ if comment && !row.commented => continue,
                Fit::Data if !under_other_header => {
                    visited = visit(row)?;
                    if visited { continue } else { break }
                }
                _ => self.ragged(row, &neighbours),
            };
            if !self.skip_bad_rows {
                return Err(row.error(format!("{problem} (--skip-bad-rows skips and counts such rows)")));
            }
            skipped.add(row.line);
        }
        Ok(skipped)
    }
}
