//! An edge list of two columns, with no weights.

use super::sizes::has_edges_below;
use super::start::Layout;
use crate::Error;
use crate::cell::{is_comment, is_numeric};
use crate::source::Source;
use crate::table::Row;
use itertools::Itertools;

/// The layout, if under this delimiter the first rows all have two cells and no header that we know.
pub fn layout(source: &Source, top: &[Row], delimiter: u8, header: Option<bool>) -> Result<Option<Layout>, Error> {
    let rows = top.iter().enumerate().filter(|(_, row)| !is_comment(row.cell(0))).collect_vec();
    if rows.is_empty() || rows.iter().any(|(_, row)| row.width() != 2) {
        return Ok(None);
    }
    let (index, first) = rows[0];
    let doubt = match header {
        Some(true) => return Ok(rows.get(1).map(|&(next, _)| Layout::from(top, next, delimiter))),
        Some(false) => None,
        None if !first.cells().take(2).all(is_numeric) => Some("a header"),
        None => is_size(source, first, delimiter)?.then_some("the counts of vertices and edges"),
    };
    match doubt {
        Some(what) => Err(first
            .error(format!("this row could be an edge or {what}: give --header no if it is an edge, or --header yes"))),
        None => Ok(Some(Layout::from(top, index, delimiter))),
    }
}

/// Whether `first` counts the vertices and the edges that follow it.
fn is_size(source: &Source, first: &Row, delimiter: u8) -> Result<bool, Error> {
    let (Ok(vertices), Ok(edges)) = (first.cell(0).parse::<usize>(), first.cell(1).parse::<usize>()) else {
        return Ok(false);
    };
    let fits = |row: &Row| row.cells().take(2).all(|cell| cell.parse().is_ok_and(|id: usize| id <= vertices));
    Ok(has_edges_below(source, delimiter, first.line, edges, fits)? && edges > 0)
}
