//! The decimal mark, for numbers that may also have a mark between their thousands.

use crate::read::cell::number::{Decimal, shown_mark};
use crate::read::quoted;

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

/// The same for all of `cells`.
pub fn of_all<'a>(mut cells: impl Iterator<Item = &'a str> + Clone, semicolons: bool) -> Result<char, String> {
    let shown = cells.clone().find_map(shown_mark);
    Ok(cells
        .find(|cell| cell.contains(['.', ',']))
        .map_or(Ok(None), |cell| settle(cell, shown, semicolons))?
        .unwrap_or('.'))
}
