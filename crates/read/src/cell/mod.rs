//! The values in single cells. Nothing here looks at another cell, or guesses.

pub mod date;
pub mod id;
pub mod moment;
pub mod number;
pub mod place;
pub mod shape;
pub mod time_zone;

pub fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "-"]
        .iter()
        .any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Whether it starts as a number or a date does.
pub fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.', '\u{2212}']).starts_with(|c: char| c.is_ascii_digit())
}

/// A spreadsheet's errors start with `#` too.
pub fn is_comment(cell: &str) -> bool {
    (cell.starts_with(['#', '%']) || cell.starts_with("//")) && !is_missing(cell) && !is_spreadsheet_error(cell)
}

fn is_spreadsheet_error(cell: &str) -> bool {
    cell.ends_with(['!', '?']) && !cell.contains(|c: char| c.is_lowercase() || c == ' ')
}
