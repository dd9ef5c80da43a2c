//! Certificates as text, one cell to a line so that diffs read well.

use crate::theorem::citation_lines;
use coverprove_check::{Cell, CellRange, Cells, HALF_FORMAT, HalfTheorem};
use itertools::Itertools;

fn cell(Cell { end, plan, nu, roots: [r, other] }: &Cell) -> String {
    let end = end.as_ref().map_or(String::new(), |v| format!("\"end\": \"{v}\", "));
    let plan = plan.as_ref().map_or(String::new(), |[x1, x2]| format!("\"plan\": [\"{x1}\", \"{x2}\"], "));
    format!("      {{{end}{plan}\"nu\": \"{nu}\", \"roots\": [\"{r}\", \"{other}\"]}}")
}

fn range(CellRange { deadlines, cells }: &CellRange) -> String {
    let to = deadlines.to.map_or(String::new(), |to| format!("\"to\": {to}, "));
    format!("    {{\"from\": {}, {to}\"cells\": [\n{}\n    ]}}", deadlines.from, cells.iter().map(cell).join(",\n"))
}

pub(super) fn cells(Cells { ranges }: &Cells) -> String {
    let ranges = ranges.iter().map(range).join(",\n");
    format!("{{\n  \"format\": \"{HALF_FORMAT}\",\n  \"kind\": \"cells\",\n  \"ranges\": [\n{ranges}\n  ]\n}}\n")
}

pub(super) fn theorem(HalfTheorem { ratio, cells, lotteries }: &HalfTheorem) -> String {
    format!(
        "{{\n  \"format\": \"{HALF_FORMAT}\",\n  \"kind\": \"theorem\",\n  \"ratio\": \"{ratio}\",\n  \"cells\": [\n{}\n  ],\n  \
         \"lotteries\": [\n{}\n  ]\n}}\n",
        citation_lines(cells),
        citation_lines(lotteries),
    )
}
