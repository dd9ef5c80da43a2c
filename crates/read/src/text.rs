//! From bytes to a stream of UTF-8 in which every line ends with `\n`.

use crate::Error;
use crate::cell::is_comment;
use crate::error::require;
use crate::limits::Idle;
use crate::source::Source;
use crate::store::unreadable;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, Read};

/// Bytes in a line, or in a row that runs over several.
pub(crate) const LONGEST_ROW: usize = 16 << 20;
const CHUNK: u64 = 1 << 16;

/// Whatever is valid UTF-8 is read as that, and any other byte as Windows-1252. Numbers, dates and
/// known headers are ASCII, which the legacy code pages share, so that can garble only a name.
pub(crate) fn undeclared(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map(String::from).unwrap_or_else(|_| {
        let parts =
            bytes.utf8_chunks().map(|part| (part.valid(), WINDOWS_1252.decode_without_bom_handling(part.invalid()).0));
        parts.fold(String::new(), |text, (valid, other)| text + valid + &other)
    })
}

pub(crate) fn is_json(source: &Source) -> Result<bool, Error> {
    let mut start = Vec::new();
    narrow_bytes(source)?.take(4096).read_to_end(&mut start).map_err(unreadable)?;
    Ok(undeclared(&start).trim_start_matches(|c: char| c.is_whitespace() || "\u{feff}[".contains(c)).starts_with('{'))
}

pub(crate) struct Text {
    bytes: Box<dyn Read>,
    /// The end of the last chunk, where a character may be cut in two.
    held: Vec<u8>,
    decoded: io::Cursor<String>,
    after_return: bool,
    line_length: usize,
}

/// The bytes of a text file, with any UTF-16 turned into UTF-8.
pub(crate) fn narrow_bytes(source: &Source) -> Result<Box<dyn Read>, Error> {
    let start = source.start(4096)?;
    for (magic, what) in [
        (&b"PK\x03\x04"[..], "an archive within an archive"),
        (b"\x1f\x8b", "compressed twice"),
        (b"\xd0\xcf\x11\xe0", "a workbook"),
        (b"BZh9", "compressed with bzip2"),
        (b"\xfd7zXZ", "compressed with xz"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
        (b"7z\xbc\xaf", "a 7z archive"),
        (b"\xff\xfe\0\0", "UTF-32"),
        (b"\0\0\xfe\xff", "UTF-32"),
    ] {
        require!(!start.starts_with(magic), "the file is {what}: save it as CSV, in UTF-8 or UTF-16");
    }
    require!(start.get(257..262) != Some(b"ustar"), "the file is a tar archive: unpack it");
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let encoding = match (Encoding::for_bom(&start), zeros(0) > start.len() / 4, zeros(1) > start.len() / 4) {
        (Some((marked, _)), ..) => marked,
        (None, false, true) => UTF_16LE,
        (None, true, false) => UTF_16BE,
        _ => UTF_8,
    };
    Ok(match source.bytes() {
        bytes if encoding == UTF_8 => bytes,
        bytes => Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(bytes)),
    })
}

impl Text {
    pub fn of(source: &Source) -> Result<Self, Error> {
        let bytes = narrow_bytes(source)?;
        Ok(Self { bytes, held: Vec::new(), decoded: Default::default(), after_return: false, line_length: 0 })
    }

    /// Decodes the next chunk. Returns whether there was one.
    fn refill(&mut self) -> io::Result<bool> {
        let mut chunk = std::mem::take(&mut self.held);
        if self.bytes.by_ref().take(CHUNK).read_to_end(&mut chunk)? as u64 == CHUNK {
            let leading = chunk.iter().rev().take(3).position(|byte| *byte >= 0xc0);
            self.held = chunk.split_off(chunk.len() - leading.map_or(0, |back| back + 1));
        }
        if chunk.contains(&0) {
            return Err(io::Error::other("the file is not text: it holds zero bytes"));
        }
        let mut text = undeclared(&chunk);
        if std::mem::replace(&mut self.after_return, text.ends_with('\r')) && text.starts_with('\n') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        // DOS ended a file with Ctrl-Z, and joined files keep their byte-order marks.
        if text.contains('\u{1a}') || !text.is_ascii() && text.contains('\u{feff}') {
            text = text.replace(['\u{1a}', '\u{feff}'], "");
        }
        self.line_length = text.rfind('\n').map_or(self.line_length + text.len(), |end| text.len() - end);
        if self.line_length > LONGEST_ROW {
            return Err(io::Error::other(format!("a line is past the limit of {LONGEST_ROW} bytes")));
        }
        self.decoded = io::Cursor::new(text);
        Ok(!chunk.is_empty())
    }

    /// Each line that is not blank, trimmed, after its number.
    pub fn lines(self) -> impl Iterator<Item = Result<(usize, String), Error>> {
        let numbered = (1..).zip(BufReader::new(self).lines());
        let mut idle = Idle::empty_rows();
        let lines = numbered.map(move |(number, line)| {
            let text = line.map_err(unreadable)?.trim().to_owned();
            idle.count(text.is_empty() || is_remark(&text)).map(|()| (number, text))
        });
        lines.filter(|line| !line.as_ref().is_ok_and(|(_, text)| text.is_empty()))
    }
}

/// A comment, in any of the formats with one edge to a line.
pub(crate) fn is_remark(line: &str) -> bool {
    is_comment(line) || line == "c" || line.starts_with("c ")
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() && self.refill()? {}
        self.decoded.read(buffer)
    }
}
