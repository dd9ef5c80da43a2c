//! What the formats with one edge to a line have in common.

use crate::Error;
use crate::edge_list::{About, EdgeList, EdgeRow};
use crate::limits::Idle;
use crate::source::Source;
use crate::table::Skipped;
use crate::text::Text;

/// The first lines of a file, each after its number.
pub type Top = [(usize, String)];

/// A line's two ids and its weight, `None` if it holds no edge, or what is wrong with it.
pub type Parsed<'a> = Result<Option<[&'a str; 3]>, String>;

/// One format, as the top of a file has set it up.
pub struct Grammar {
    pub about: About,
    /// The last line that is not data.
    pub after: usize,
    pub parse: Box<dyn Fn(&str) -> Parsed>,
}

pub struct Lines<'a> {
    pub source: &'a Source,
    pub grammar: Grammar,
    pub skip_bad_rows: bool,
}

/// The words of an edge that must have `count` of them. With only two, its weight is 1.
pub fn edge<'a>(words: impl Iterator<Item = &'a str>, count: usize) -> Parsed<'a> {
    match words.collect::<Vec<_>>()[..] {
        [u, v] if count == 2 => Ok(Some([u, v, "1"])),
        ref all @ [u, v, weight, ..] if all.len() == count => Ok(Some([u, v, weight])),
        ref all => Err(format!("{} numbers where {count} are expected", all.len())),
    }
}

/// The whole numbers that make up `text`.
pub fn sizes(text: &str) -> Option<Vec<usize>> {
    text.split_whitespace().map(|word| word.parse().ok()).collect()
}

impl EdgeList for Lines<'_> {
    fn about(&self) -> About {
        self.grammar.about.clone()
    }

    fn each_edge(&self, visit: &mut dyn FnMut(&EdgeRow) -> Result<bool, Error>) -> Result<Skipped, Error> {
        let (mut skipped, mut idle) = (Skipped::default(), Idle::unusable_rows());
        for line in Text::of(self.source)?.lines() {
            let (line, text) = line?;
            let parsed = (self.grammar.parse)(&text);
            idle.count(!matches!(parsed, Ok(Some(_))))?;
            match parsed {
                _ if line <= self.grammar.after => {}
                Ok(Some(cells)) if !visit(&EdgeRow { line, cells, commented: false })? => break,
                Ok(_) => {}
                Err(_) if self.skip_bad_rows => skipped.add(line),
                Err(problem) => {
                    return Err(Error::Line { line, problem: format!("{problem} (--skip-bad-rows skips such rows)") });
                }
            }
        }
        Ok(skipped)
    }
}
