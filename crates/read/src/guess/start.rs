//! Where the data of a delimited file starts.

use crate::table::{Head, Row};

pub struct Layout {
    pub delimiter: u8,
    /// Still without its sample.
    pub head: Head,
    /// The first line that may hold data.
    pub first_line: usize,
}

impl Layout {
    /// The layout whose header is `top[index]`.
    pub fn under(top: &[Row], index: usize, delimiter: u8) -> Self {
        let (names, line) = (header_cells(&top[index], delimiter).map(String::from).collect(), top[index].line);
        Self {
            delimiter,
            head: Head { names, line, titles: top[index].count - 1, ..Head::default() },
            first_line: line + 1,
        }
    }

    /// The layout with no header whose data starts at `top[index]`.
    pub fn from(top: &[Row], index: usize, delimiter: u8) -> Self {
        Self { delimiter, head: Head { titles: top[index].count - 1, ..Head::default() }, first_line: top[index].line }
    }
}

pub fn header_cells(row: &Row, delimiter: u8) -> impl Iterator<Item = &str> {
    row.cells().skip(usize::from(delimiter == b' ' && row.cell(0) == "#"))
}
