//! Which columns are durations. Parquet has no such type, so Arrow writes plain integers and says so in a schema of its own.
//!
//! The crate that reads that schema would add minutes to the build, and we need two of its fields.

use crate::cell::moment::SECOND;
use base64::Engine;

/// A table in a FlatBuffer.
#[derive(Clone, Copy)]
struct Flat<'a> {
    bytes: &'a [u8],
    start: usize,
}

impl<'a> Flat<'a> {
    fn read<const N: usize>(self, place: usize) -> Option<[u8; N]> {
        self.bytes.get(place..)?.first_chunk().copied()
    }

    fn number(self, place: usize) -> Option<usize> {
        self.read(place).map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    /// What the offset at `place` points to.
    fn follow(self, place: usize) -> Option<Self> {
        Some(Self { start: place.checked_add(self.number(place)?)?, ..self })
    }

    /// Where a field is, unless it has its default.
    fn field(self, index: usize) -> Option<usize> {
        let layout = self.start.checked_add_signed(-(i32::from_le_bytes(self.read(self.start)?) as isize))?;
        let entry = |place: usize| self.read(layout + place).map(|bytes| usize::from(u16::from_le_bytes(bytes)));
        let offset = entry(4 + 2 * index).filter(|&offset| offset > 0 && Some(4 + 2 * index) < entry(0))?;
        Some(self.start + offset)
    }

    fn child(self, index: usize) -> Option<Self> {
        self.follow(self.field(index)?)
    }

    fn text(self) -> Option<&'a str> {
        str::from_utf8(self.bytes.get(self.start + 4..)?.get(..self.number(self.start)?)?).ok()
    }
}

/// The name of each duration at the top of the schema, and the nanoseconds in its unit. The numbers are those of
/// the fields and types in Arrow's `Message.fbs` and `Schema.fbs`.
pub fn durations(encoded: &str) -> Option<Vec<(String, i128)>> {
    const DURATION: u8 = 18;
    let bytes = base64::engine::general_purpose::STANDARD.decode(encoded).ok()?;
    // A marker, in all but the oldest files, and a length come first.
    let bytes = bytes.strip_prefix(&[0xff; 4]).unwrap_or(&bytes).get(4..)?;
    let fields = Flat { bytes, start: 0 }.follow(0)?.child(2)?.child(1)?;
    let duration = |field: Flat| {
        field.read(field.field(2)?).filter(|kind| *kind == [DURATION])?;
        let unit = field.child(3)?.field(0).and_then(|place| field.read(place)).map_or(1, u16::from_le_bytes);
        Some((field.child(0)?.text()?.to_owned(), SECOND / 1000i128.pow(unit.min(3).into())))
    };
    let fields = (0..fields.number(fields.start)?).map_while(|index| fields.follow(fields.start + 4 + 4 * index));
    Some(fields.filter_map(duration).collect())
}
