//! Whether a row of counts fits the rows below it.

use crate::Error;
use crate::cell::is_comment;
use crate::format::rows::Rows;
use crate::source::Source;
use crate::table::Row;

/// Whether just `edges` rows follow `line`, and each of them `fits`.
pub fn has_edges_below(
    source: &Source,
    delimiter: u8,
    line: usize,
    edges: usize,
    fits: impl Fn(&Row) -> bool,
) -> Result<bool, Error> {
    let (mut rows, mut count) = (Rows::new(source, delimiter)?, 0);
    while rows.advance()? && count <= edges {
        if rows.row.line > line && !is_comment(rows.row.cell(0)) {
            if !fits(&rows.row) {
                return Ok(false);
            }
            count += 1;
        }
    }
    Ok(count == edges)
}
