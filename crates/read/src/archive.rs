//! The files in a zip archive.

use crate::Error;
use crate::error::{few, quoted, require};
use crate::store::{Cursor, Room, Store, unreadable};
use itertools::Itertools;
use zip::ZipArchive;

pub(crate) struct Archive {
    zip: ZipArchive<Cursor>,
    names: Vec<String>,
}

fn failed(error: zip::result::ZipError) -> Error {
    Error::Invalid(format!("the zip archive cannot be read ({error}): unpack it, or save it as CSV"))
}

fn last_part(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or_default()
}

/// Not a folder, nor what an operating system leaves beside a file.
fn is_file(name: &str) -> bool {
    !last_part(name).is_empty() && !last_part(name).starts_with('.') && !name.starts_with("__MACOSX/")
}

/// A notice that comes with the data, or a marker such as Spark's `_SUCCESS`. `licensed_trips.txt` and `license_plates.csv` are not.
fn is_notice(name: &str) -> bool {
    let own = last_part(name).to_lowercase();
    let ends = |endings: &[&str]| endings.iter().any(|end| own.ends_with(end));
    let first_word = own.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    ends(&[".pdf", ".md", ".html", ".docx"])
        || (["readme", "license", "licence"].contains(&first_word) || own.starts_with('_'))
            && !ends(&[".csv", ".tsv", ".parquet", ".gz"])
}

/// A `*` in the pattern stands for any text.
fn fits(pattern: &str, name: &str) -> bool {
    let pieces = pattern.split('*').collect_vec();
    let [first, middle @ .., last] = &pieces[..] else { return pattern == name };
    let inner = name.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    inner.and_then(|inner| middle.iter().try_fold(inner, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}

impl Archive {
    /// `None` if these bytes are no zip archive.
    pub fn of(store: &Store) -> Result<Option<Self>, Error> {
        if !store.starts_with(b"PK\x03\x04") {
            return Ok(None);
        }
        let zip = ZipArchive::new(store.at(0)).map_err(failed)?;
        let names: Vec<String> = zip.file_names().map(|name| name.map(String::from)).try_collect().map_err(failed)?;
        let workbook = names.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype");
        require!(!workbook, "the file is a workbook: save it as CSV, in UTF-8 or UTF-16");
        Ok(Some(Self { zip, names }))
    }

    /// The files that hold data, by name.
    pub fn data(&self) -> Vec<String> {
        let files = self.names.iter().filter(|name| is_file(name)).sorted().dedup().cloned().collect_vec();
        if files.len() == 1 { files } else { files.into_iter().filter(|name| !is_notice(name)).collect() }
    }

    /// The one of `among` that there is, or the file called `wish`, or all of `among` that fit it as a pattern.
    /// `remedy` says how to choose.
    pub fn choose(&self, among: &[String], wish: Option<&str>, remedy: &str) -> Result<Vec<String>, Error> {
        let is_pattern = wish.is_some_and(|wish| wish.contains('*'));
        let from = if wish.is_some() && !is_pattern { &self.names } else { among };
        let wanted = |name: &&String| wish.is_none_or(|wish| fits(wish, name) || fits(wish, last_part(name)));
        let chosen = from.iter().filter(wanted).cloned().collect_vec();
        let listed = few(among.iter().map(|name| quoted(name)));
        require!(
            chosen.len() == 1 || is_pattern && !chosen.is_empty(),
            "the zip archive holds these files of data: [{listed}]. {remedy}"
        );
        Ok(chosen)
    }

    pub fn read(&mut self, name: &str, room: Room) -> Result<Store, Error> {
        let index = self.names.iter().position(|own| own == name).expect("the name is one of the archive's");
        Store::spool(self.zip.by_index(index).map_err(failed)?, room).map_err(unreadable)
    }

    /// The file with the stem of `name` and this ending, in any case.
    pub fn beside(&self, name: &str, ending: &str) -> Option<String> {
        let wanted = format!("{}.{ending}", name.rsplit_once('.')?.0);
        self.names.iter().find(|own| own.eq_ignore_ascii_case(&wanted)).cloned()
    }
}
