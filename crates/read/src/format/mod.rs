//! One module for each format. Each turns a file into rows, and leaves their meaning to others.

pub mod columns;
pub mod delimited;
mod dimacs;
pub mod joined;
mod konect;
mod lines;
mod matrix_market;
mod networkx;
pub mod parquet;
pub mod rows;

use crate::edge_list::EdgeList;
use crate::source::Source;
use crate::text::{Text, is_remark};
use crate::{Error, Options};
use lines::Lines;

/// The edge list in a format that declares itself in its first lines, if the file is in one.
pub fn declared<'a>(source: &'a Source, options: &Options) -> Result<Option<Box<dyn EdgeList + 'a>>, Error> {
    if source.is_parquet()? {
        return Ok(None);
    }
    // Any number of comments may stand at the top, and only the first two can declare a format.
    let lines = Text::of(source)?.lines().enumerate();
    let lines = lines.filter(|(index, line)| *index < 2 || !line.as_ref().is_ok_and(|(_, text)| is_remark(text)));
    let top: Vec<(usize, String)> = lines.map(|(_, line)| line).take(1000).collect::<Result<_, _>>()?;
    let formats = [matrix_market::recognise, konect::recognise, dimacs::recognise, networkx::recognise];
    let grammar = formats.iter().find_map(|recognise| recognise(&top, options).transpose()).transpose()?;
    Ok(grammar.map(|grammar| Box::new(Lines { source, grammar, skip_bad_rows: options.skip_bad_rows }) as _))
}
