//! From bytes to text.

use crate::error::require;
use crate::{Error, limits};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Decodes a file, and ends every line with `\n`.
///
/// Numbers, dates and known headers are ASCII, which the legacy code pages share. So reading them
/// all as Windows-1252 can garble a name, but not a result.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    limits::at_most("the count of bytes in the file", bytes.len(), limits::FILE_BYTES)?;
    for (magic, what) in [
        (&b"PK\x03\x04"[..], "a workbook or zip archive"),
        (b"\xd0\xcf\x11\xe0", "a workbook"),
        (b"\x1f\x8b", "compressed"),
        (b"PAR1", "a Parquet file"),
        (b"\xff\xfe\0\0", "UTF-32"),
        (b"\0\0\xfe\xff", "UTF-32"),
    ] {
        require!(!bytes.starts_with(magic), "the file is {what}: save it as CSV, in UTF-8 or UTF-16");
    }
    let zeros = |offset: usize| bytes.iter().take(4096).skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let many = bytes.len().min(4096) / 4;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match (zeros(0) > many, zeros(1) > many) {
        (false, true) => (UTF_16LE, 0),
        (true, false) => (UTF_16BE, 0),
        _ if std::str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    require!(!text.contains('\0'), "the file is not text: it holds zero bytes");
    // DOS ended a file with Ctrl-Z, and joined files keep their byte-order marks.
    if !text.contains(['\r', '\u{1a}', '\u{feff}']) {
        return Ok(text);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{1a}', '\u{feff}'], "").into())
}
