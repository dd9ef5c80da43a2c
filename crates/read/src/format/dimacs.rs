//! DIMACS: `c` for comments, one line `p KIND VERTICES EDGES`, and `e` or `a` for each edge.

use super::lines::{Grammar, Top, edge};
use crate::edge_list::About;
use crate::error::quoted;
use crate::{Error, Options};

pub fn recognise(top: &Top, _: &Options) -> Result<Option<Grammar>, Error> {
    let first_word = |text: &str| text.split_whitespace().next().unwrap_or_default().to_owned();
    let Some((line, text)) = top.iter().find(|(_, text)| first_word(text) != "c") else { return Ok(None) };
    let ["p", kind, vertices, edges] = text.split_whitespace().collect::<Vec<_>>()[..] else { return Ok(None) };
    let (Ok(vertices), Ok(edges)) = (vertices.parse(), edges.parse::<usize>()) else { return Ok(None) };
    if !["edge", "edges", "col", "sp", "mat", "asn"].contains(&kind) {
        return Err(Error::Line {
            line: *line,
            problem: format!("a DIMACS problem of the kind {} is not a weighted graph", quoted(kind)),
        });
    }
    let first_edge = top.iter().find(|(_, text)| ["e", "a"].contains(&&first_word(text)[..]));
    let count = if first_edge.is_some_and(|(_, text)| text.split_whitespace().count() == 3) { 2 } else { 3 };
    // Files differ on whether an edge is listed, and counted, in both directions.
    let edges = [
        Some(edges),
        edges.checked_mul(2),
        (edges % 2 == 0 && kind != "sp").then_some(edges / 2).filter(|_| count == 2),
    ];
    Ok(Some(Grammar {
        about: About {
            vertices: Some(vertices),
            edges: edges.into_iter().flatten().collect(),
            ..About::format("DIMACS", count == 2)
        },
        after: *line,
        parse: Box::new(move |text| {
            let mut words = text.split_whitespace();
            match words.next() {
                Some("e" | "a") => edge(words, count),
                Some("c" | "n") => Ok(None),
                _ => Err("a DIMACS line starts with c, n, e or a".into()),
            }
        }),
    }))
}
