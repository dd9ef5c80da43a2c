//! Tables of text, in the formats that people paste.

use comfy_table::{Table, presets};
use html_escape::encode_text;
use itertools::Itertools;

pub struct TextTable {
    head: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl TextTable {
    pub fn new(head: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { head: head.iter().map(ToString::to_string).collect(), rows: rows.into_iter().collect() }
    }

    /// Drops the columns that no row fills.
    pub fn trimmed(mut self) -> Self {
        for column in (0..self.head.len()).rev() {
            if self.rows.iter().all(|row| row[column].is_empty()) {
                self.rows.iter_mut().chain([&mut self.head]).for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    fn aligned(&self, preset: &str, escape: fn(&String) -> String) -> Table {
        let mut table = Table::new();
        table.load_preset(preset).set_header(&self.head).add_rows(self.rows.iter().map(|row| row.iter().map(escape)));
        table
    }

    pub fn text(&self) -> String {
        let mut table = self.aligned(presets::NOTHING, |cell| crate::output::one_line(cell));
        table.column_iter_mut().for_each(|column| _ = column.set_padding((0, 2)));
        table.trim_fmt()
    }

    pub fn markdown(&self) -> String {
        self.aligned(presets::ASCII_MARKDOWN, |cell| encode_text(cell).replace('|', "\\|").replace('*', "\\*"))
            .to_string()
    }

    pub fn latex(&self) -> String {
        let line = |row: &Vec<String>| format!("{} \\\\", row.iter().map(|cell| latex_text(cell)).join(" & "));
        format!(
            "\\begin{{tabular}}{{{}}}\n\\hline\n{}\n\\hline\n{}\n\\hline\n\\end{{tabular}}",
            "l".repeat(self.head.len()),
            line(&self.head),
            self.rows.iter().map(line).join("\n")
        )
    }

    pub fn html(&self) -> String {
        let line = |tag: &str, row: &[String]| {
            format!("<tr>{}</tr>", row.iter().map(|cell| format!("<{tag}>{}</{tag}>", encode_text(cell))).join(""))
        };
        format!(
            "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>{}</thead>\n<tbody>\n{}\n</tbody></table></div>",
            line("th", &self.head),
            self.rows.iter().map(|row| line("td", row)).join("\n")
        )
    }

    pub fn csv(self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in [self.head].into_iter().chain(self.rows) {
            writer.write_record(row.into_iter().map(inert)).expect("the rows have one length");
        }
        String::from_utf8_lossy(&writer.into_inner().expect("memory takes every write")).into()
    }
}

/// A spreadsheet would run a cell that starts like a formula.
fn inert(cell: String) -> String {
    let runs = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if runs { format!("'{cell}") } else { cell }
}

pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' | '^' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
