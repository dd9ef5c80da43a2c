//! From delimited text to rows of cells.

use crate::Error;
use crate::cell::is_comment;
use crate::cell::time_zone::Zone;
use crate::limits::Idle;
use crate::source::Source;
use crate::store::unreadable;
use crate::table::Row;
use crate::text::{LONGEST_ROW, Text};
use csv::StringRecord;
use std::io::{self, Read};

/// Keeps the text that the CSV reader has taken but not yet turned into a row.
struct Kept {
    text: Text,
    bytes: Vec<u8>,
    /// How much of `bytes` is no longer needed.
    done: usize,
}

impl Read for Kept {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.drain(..std::mem::take(&mut self.done));
        if self.bytes.len() > LONGEST_ROW {
            return Err(io::Error::other(match self.bytes.iter().all(|byte| *byte == b'\n') {
                true => format!("the file has more than {LONGEST_ROW} empty lines in a row"),
                false => format!("a row is past the limit of {LONGEST_ROW} bytes: is a quote left open?"),
            }));
        }
        let count = self.text.read(buffer)?;
        self.bytes.extend(&buffer[..count]);
        Ok(count)
    }
}

/// Reads the rows that are not blank, one at a time.
pub struct Rows {
    reader: csv::Reader<Kept>,
    delimiter: u8,
    /// The line at the end of the present row.
    next_line: usize,
    idle: Idle,
    pub row: Row,
    /// Whether a quoted cell took in what look like further rows.
    pub runs_on: bool,
}

impl Rows {
    /// A space as the delimiter stands for any run of spaces and tabs.
    pub fn new(source: &Source, delimiter: u8) -> Result<Self, Error> {
        let kept = Kept { text: Text::of(source)?, bytes: Vec::new(), done: 0 };
        let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(kept);
        Ok(Self { reader, delimiter, next_line: 1, idle: Idle::empty_rows(), row: Row::default(), runs_on: false })
    }

    /// Moves to the next row, if there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        loop {
            let from = self.reader.position().byte();
            let more = self.reader.read_record(&mut self.row.record).map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => unreadable(error),
                other => Error::Line { line: self.next_line, problem: format!("{other:?}") },
            });
            if !more? {
                return Ok(false);
            }
            // The reader's own line count is off after blank lines.
            let length = (self.reader.position().byte() - from) as usize;
            let kept = self.reader.get_mut();
            kept.done += length;
            let raw = &kept.bytes[kept.done - length..kept.done];
            let newlines = |bytes: &[u8]| bytes.iter().filter(|byte| **byte == b'\n').count();
            let blank = raw.iter().take_while(|byte| **byte == b'\n').count();
            self.row.line = self.next_line + blank;
            self.next_line += newlines(raw);
            let raw = raw[blank..].trim_ascii_end();
            self.runs_on = raw.contains(&b'\n') && swallows_rows(raw, self.delimiter, self.row.len());
            if self.delimiter == b' ' {
                self.row.record = words(&self.row.record);
            }
            let filled = self.row.cells().any(|cell| !cell.is_empty());
            self.idle.count(!filled || is_comment(self.row.cell(0)))?;
            if filled {
                self.row.count += 1;
                return Ok(true);
            }
        }
    }
}

fn swallows_rows(raw: &[u8], delimiter: u8, cells: usize) -> bool {
    let count = |bytes: &[u8], wanted: u8| bytes.iter().filter(|byte| **byte == wanted).count();
    let full = raw.split(|byte| *byte == b'\n').filter(|line| count(line, delimiter) + 1 >= cells);
    count(raw, b'"') % 2 == 1 || (delimiter != b' ' && full.count() > 1)
}

/// Drops the gaps between aligned columns, and joins a clock time back on to its date.
fn words(record: &StringRecord) -> StringRecord {
    let mut cells: Vec<String> = Vec::new();
    for word in record.iter().flat_map(|cell| cell.split('\t')).filter(|word| !word.is_empty()) {
        let is_clock = word.split_once(':').is_some_and(|(hour, _)| hour.parse::<u8>().is_ok());
        let is_suffix = ["am", "pm"].iter().any(|suffix| word.eq_ignore_ascii_case(suffix))
            || word.len() > 2 && word.starts_with(char::is_alphabetic) && Zone::parse(&word.to_lowercase()).is_some();
        match cells.last_mut() {
            Some(last) if is_clock || (is_suffix && last.contains(':')) => *last = format!("{last} {word}"),
            _ => cells.push(word.into()),
        }
    }
    cells.into()
}
