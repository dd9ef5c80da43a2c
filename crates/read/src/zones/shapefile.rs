//! A shapefile as a table, whose last column has each shape in well-known text. A "line" is a record, counted from 1.
//!
//! The attributes are read as the text that they are. The `dbase` crate would round an id to a single-precision
//! float, and refuse the file for an empty date in any column.

use crate::Error;
use crate::cell::shape;
use crate::error::require;
use crate::guard::guarded;
use crate::limits::room_for;
use crate::store::{Store, unreadable};
use crate::table::{Head, Row, Skipped, Table, Visit};
use crate::text::undeclared;
use encoding_rs::Encoding;
use geo::Geometry;
use shapefile::{Shape, ShapeReader};
use std::io::{BufReader, Read};

pub(super) struct Shapefile {
    head: Head,
    shp: Store,
    dbf: Store,
    /// The type and the width of each attribute.
    fields: Vec<(u8, usize)>,
    /// Where the records start, how many there are, and the length of each.
    records: [usize; 3],
    encoding: Option<&'static Encoding>,
}

fn damaged(why: impl ToString) -> Error {
    Error::Invalid(format!("the shapefile cannot be read: {}", why.to_string()))
}

/// The encoding that a `.cpg` names, or else the byte for the language in the `.dbf`. Many programs set that byte
/// to Western whatever they write, so only the others count.
fn encoding(page: Option<String>, language: u8) -> Option<&'static Encoding> {
    let languages = [
        (0x13, 932),
        (0x4d, 936),
        (0x4e, 949),
        (0x4f, 950),
        (0x65, 866),
        (0xc8, 1250),
        (0xc9, 1251),
        (0xca, 1254),
        (0xcb, 1253),
    ];
    let name = page
        .or_else(|| languages.iter().find(|(own, _)| *own == language).map(|(_, page)| page.to_string()))?
        .to_lowercase();
    let name =
        match name.trim_start_matches(['\u{feff}', ' ']).trim_start_matches("ansi").trim_start_matches("cp").trim() {
            "932" => "shift_jis".into(),
            "936" => "gbk".into(),
            "950" => "big5".into(),
            name => name
                .strip_prefix("8859")
                .map_or(name.into(), |part| format!("iso-8859-{}", part.trim_start_matches('-'))),
        };
    [format!("windows-{name}"), name].iter().find_map(|label: &String| Encoding::for_label(label.as_bytes()))
}

impl Shapefile {
    /// `beside` finds the file with the same stem and another ending.
    pub fn open(shp: Store, mut beside: impl FnMut(&str) -> Option<Result<Store, Error>>) -> Result<Self, Error> {
        let dbf = beside("dbf")
            .ok_or(Error::Invalid("the shapefile has no .dbf beside it, which holds the ids".into()))??;
        let start = |store: &Store| {
            let mut bytes = Vec::new();
            store.at(0).take(1 << 16).read_to_end(&mut bytes).map(|_| bytes).map_err(unreadable)
        };
        let mut text = |ending| beside(ending).map(|store| start(&store?).map(|bytes| undeclared(&bytes))).transpose();
        let top = start(&dbf)?;
        require!(top.len() > 32, "the shapefile's .dbf is cut short");
        let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
        let records = [8..10, 4..8, 10..12].map(|place| number(&top[place]));
        let fields =
            top[32..].chunks_exact(32).take(records[0].saturating_sub(32) / 32).take_while(|field| field[0] != b'\r');
        let (head, encoding) = (Head::default(), encoding(text("cpg")?, top[29]));
        let mut file = Self {
            head,
            shp,
            dbf,
            fields: fields.clone().map(|field| (field[11], field[16].into())).collect(),
            records,
            encoding,
        };
        require!(
            file.fields.iter().map(|field| field.1).sum::<usize>() < records[2],
            "the shapefile's .dbf is damaged"
        );
        file.head.names = fields.map(|field| file.text(b'C', &field[..11])).chain(["geometry".into()]).collect();
        file.head.systems.extend(text("prj")?.map(|system| (file.fields.len(), system)));
        file.check_shapes()?;
        Ok(file)
    }

    /// Each shape must have its record, and fit in memory.
    fn check_shapes(&self) -> Result<(), Error> {
        let (mut shp, mut start, mut count) = (BufReader::new(self.shp.at(100)), [0; 8], 0);
        while shp.read_exact(&mut start).is_ok() {
            let bytes = 2 * (u64::from_be_bytes(start) & 0xffff_ffff);
            room_for(bytes.min(self.shp.length()) as usize, "bytes of one shape", 20)?;
            count += shp.seek_relative(bytes as i64).map(|()| 1).map_err(unreadable)?;
        }
        require!(
            count == self.records[1],
            "the shapefile has {count} shapes, but its .dbf has {} records: save it again",
            self.records[1]
        );
        Ok(())
    }

    fn text(&self, kind: u8, bytes: &[u8]) -> String {
        let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        match (kind, bytes.try_into(), self.encoding) {
            (b'I', Ok(four), _) => i32::from_le_bytes(four).to_string(),
            // Stars fill a number that is missing.
            (b'N' | b'F', ..) if text.contains(&b'*') => String::new(),
            (.., Some(encoding)) => encoding.decode_without_bom_handling(text).0.trim().into(),
            _ => undeclared(text).trim().into(),
        }
    }
}

impl Table for Shapefile {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        let mut reader = ShapeReader::new(BufReader::new(self.shp.at(0))).map_err(damaged)?;
        let (mut shapes, mut dbf) = (reader.iter_shapes(), BufReader::new(self.dbf.at(self.records[0] as u64)));
        let (mut record, mut row) = (vec![0; self.records[2]], Row::default());
        let mut next_shape = || match shapes.next().ok_or_else(|| damaged("it is cut short"))?.map_err(damaged)? {
            Shape::NullShape => Ok(String::new()),
            other => Geometry::try_from(other).map(|own| shape::written(&own)).map_err(damaged),
        };
        for line in 1..=self.records[1] {
            dbf.read_exact(&mut record).map_err(unreadable)?;
            let mut rest = &record[1..];
            row.line = line;
            row.record = self
                .fields
                .iter()
                .map(|&(kind, width)| self.text(kind, rest.split_off(..width).unwrap_or_default()))
                .collect();
            if used.contains(&self.fields.len()) {
                row.record.push_field(&guarded(&mut next_shape).unwrap_or_else(|| Err(damaged("it is damaged")))?);
            }
            // A star marks a record that was deleted.
            if record[0] != b'*' && !visit(&row)? {
                break;
            }
        }
        Ok(Skipped::default())
    }
}
