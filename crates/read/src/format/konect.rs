//! KONECT: comment lines for the kind of network and its size, and then `u v [weight [time]]`.

use super::lines::{Grammar, Top, edge, sizes};
use crate::edge_list::{About, check_sides};
use crate::{Error, Options};

pub fn recognise(top: &Top, options: &Options) -> Result<Option<Grammar>, Error> {
    let Some((line, kind)) = top.first().and_then(|(line, text)| Some((*line, text.strip_prefix('%')?))) else {
        return Ok(None);
    };
    match kind.split_whitespace().collect::<Vec<_>>()[..] {
        ["bip" | "sym" | "asym", "dynamic"] => {
            let problem = "this KONECT network is dynamic: its third column adds and removes edges, and is no weight";
            return Err(Error::Line { line, problem: problem.into() });
        }
        ["bip", ..] => check_sides(true, line, "this KONECT network is bipartite", options)?,
        ["sym" | "asym", _] => check_sides(false, line, "this KONECT network is not bipartite", options)?,
        _ => return Ok(None),
    }
    if options.columns.is_some() {
        return Ok(None);
    }
    let count = top
        .iter()
        .find(|(_, text)| !text.starts_with('%'))
        .map_or(2, |(_, text)| text.split_whitespace().count().clamp(2, 4));
    // The second line, if it is there, counts the edges and then the vertices of each side.
    let sizes = top.get(1).and_then(|(_, text)| sizes(text.strip_prefix('%')?)).filter(|sizes| sizes.len() <= 3);
    let edges = sizes.into_iter().flatten().take(1).collect();
    Ok(Some(Grammar {
        about: About { edges, ..About::format("KONECT", count == 2) },
        after: line,
        parse: Box::new(
            move |text| if text.starts_with('%') { Ok(None) } else { edge(text.split_whitespace(), count) },
        ),
    }))
}
