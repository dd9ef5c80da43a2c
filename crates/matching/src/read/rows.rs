//! From text to rows of cells.

use crate::Error;
use csv::StringRecord;

/// Reads the rows that are not blank, one at a time.
pub(super) struct Rows<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    delimiter: u8,
    /// The line at byte `counted`.
    counted: usize,
    /// The present row, and the line where it starts.
    record: StringRecord,
    pub line: usize,
    /// Whether a quoted cell took in what look like further rows.
    runs_on: bool,
}

impl<'a> Rows<'a> {
    /// A space as the delimiter stands for any run of spaces and tabs.
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        Self { text, reader, delimiter, counted: 0, record: StringRecord::new(), line: 1, runs_on: false }
    }

    /// Moves to the next row, if there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        loop {
            let from = self.reader.position().byte() as usize;
            if !self.reader.read_record(&mut self.record).map_err(|error| self.error(error.to_string()))? {
                return Ok(false);
            }
            // The reader's own line count is off after blank lines.
            let raw = self.text[from..self.reader.position().byte() as usize].trim_start_matches('\n');
            let start = self.reader.position().byte() as usize - raw.len();
            self.line += self.text.as_bytes()[self.counted..start].iter().filter(|byte| **byte == b'\n').count();
            self.counted = start;
            self.runs_on = raw.trim_end().contains('\n') && self.swallows_rows(raw);
            if self.delimiter == b' ' {
                self.record = words(&self.record);
            }
            if self.cells().any(|cell| !cell.is_empty()) {
                return Ok(true);
            }
        }
    }

    fn swallows_rows(&self, raw: &str) -> bool {
        let delimiters = |line: &str| line.bytes().filter(|byte| *byte == self.delimiter).count();
        let full = raw.lines().filter(|line| delimiters(line) + 1 >= self.record.len());
        raw.matches('"').count() % 2 == 1 || (self.delimiter != b' ' && full.count() > 1)
    }

    pub fn check_quotes(&self) -> Result<(), Error> {
        if self.runs_on { Err(self.error("a quote opens here and takes in the rows below it".into())) } else { Ok(()) }
    }

    /// An absent cell is empty.
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", bare)
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.record.iter().map(bare)
    }

    pub fn len(&self) -> usize {
        self.record.len()
    }

    /// The count of cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.len() - self.cells().rev().take_while(|cell| cell.is_empty()).count()
    }

    pub fn error(&self, problem: String) -> Error {
        Error::Line { line: self.line, problem }
    }
}

/// Without padding, or the quotes that padding hid from the reader, or a spreadsheet's text marks.
fn bare(cell: &str) -> &str {
    if cell.starts_with(|c: char| c.is_ascii_digit()) && cell.ends_with(|c: char| c.is_ascii_digit()) {
        return cell;
    }
    let cell = cell.trim();
    cell.strip_prefix("=\"").unwrap_or(cell).trim_matches(['"', '\'', '\u{200b}']).trim()
}

/// Drops the gaps between aligned columns, and joins a clock time back on to its date.
fn words(record: &StringRecord) -> StringRecord {
    let mut cells: Vec<String> = Vec::new();
    for word in record.iter().flat_map(|cell| cell.split('\t')).filter(|word| !word.is_empty()) {
        let is_clock = word.split_once(':').is_some_and(|(hour, _)| hour.parse::<u8>().is_ok());
        let is_suffix = ["am", "pm", "utc"].iter().any(|suffix| word.eq_ignore_ascii_case(suffix));
        match cells.last_mut() {
            Some(last) if is_clock || (is_suffix && last.contains(':')) => *last = format!("{last} {word}"),
            _ => cells.push(word.into()),
        }
    }
    cells.into()
}
