//! What the order of an edge's two ends may mean: that they are on different sides, or that it goes one way.

use super::Listed;
use crate::edge_list::About;
use crate::error::{quoted, require};
use crate::{Doubt, DoubtKind, Error};
use itertools::Itertools;
use std::collections::HashSet;

/// Two columns with unlike names, such as drivers and riders, that have an id in common.
pub(super) fn two_sides(about: &About, edges: &[Listed], loops: usize) -> Option<Doubt> {
    let [first, second] = about.sides.as_ref()?.each_ref().map(|name| quoted(name));
    let column =
        |first: bool| edges.iter().map(move |edge| if edge.backwards == first { edge.ends.0 } else { edge.ends.1 });
    let firsts: HashSet<u32> = column(true).collect();
    (loops > 0 || column(false).any(|id| firsts.contains(&id))).then(|| {
        DoubtKind::TwoSides.of(
            format!("an id is taken for the same vertex under {first} and under {second}"),
            "If each numbers its own side, give --ids sides, and if not, --ids from-1, from-0 or names",
        )
    })
}

/// Drops the pairs that are listed one way only, or doubts them if others are listed both ways. The edges are sorted.
pub(super) fn directions(
    edges: &mut Vec<Listed>,
    mutual: Option<bool>,
    unless: &str,
    notes: &mut Vec<String>,
) -> Result<Option<Doubt>, Error> {
    let pairs = edges.chunk_by(|a, b| a.ends == b.ends);
    let both = pairs
        .clone()
        .filter(|rows| !rows.iter().map(|row| row.backwards).all_equal())
        .map(|rows| rows[0].ends)
        .collect_vec();
    let single = pairs.count() - both.len();
    if mutual == Some(true) {
        require!(!both.is_empty(), "no pair is listed both ways, so --mutual leaves no edge");
        edges.retain(|edge| both.binary_search(&edge.ends).is_ok());
        notes.push(format!("Pairs passed over, as listed one way only: {single}."));
    }
    Ok((mutual.is_none() && single > 0 && !both.is_empty()).then(|| {
        DoubtKind::OneWay.of(
            format!(
                "the pairs that are listed one way only ({single}) count like those listed both ways ({})",
                both.len()
            ),
            format!("{unless} give --mutual if a match needs both ways, as a swap does, and otherwise --mutual=no"),
        )
    }))
}
