//! The decimal mark, for numbers that may also have a mark between their thousands.

use crate::cell::number::{Decimal, shown_mark};
use crate::error::quoted;
use crate::table::Head;
use crate::{Error, Options};

/// The mark of `cell`, which has a point or a comma, given the first mark that any number in the file shows.
/// `None` if it is no number either way.
pub fn settle(cell: &str, shown: Option<char>, semicolons: bool) -> Result<Option<char>, String> {
    if ['.', ','].iter().all(|&mark| Decimal::parse(cell, mark).is_none()) {
        return Ok(None);
    }
    let usual = (cell.contains('.') && !semicolons).then_some('.');
    shown.or(shown_mark(cell)).or(usual).map(Some).ok_or_else(|| {
        format!(
            "the mark in {} could be decimal or thousands: settle it with --decimal point or --decimal comma",
            quoted(cell)
        )
    })
}

/// The mark of the coordinates in `columns`. Only metres need one.
pub fn of_coordinates(head: &Head, columns: &[usize], options: &Options) -> Result<char, Error> {
    if let Some(mark) = options.decimal {
        return Ok(mark);
    }
    let mut cells = columns.iter().filter(|_| options.is_planar()).flat_map(|&column| head.values(column));
    let shown = cells.clone().find_map(shown_mark);
    let Some(cell) = cells.find(|cell| cell.contains(['.', ','])) else { return Ok('.') };
    Ok(settle(cell, shown, head.semicolons).map_err(Error::Invalid)?.unwrap_or('.'))
}
