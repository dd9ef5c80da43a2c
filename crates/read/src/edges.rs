//! Edge lists: two ids and a weight on each row, in whichever format.

use crate::cell::number::Decimal;
use crate::edge_list::{EdgeList, Numbers};
use crate::error::{quoted, require, unused};
use crate::vertices::Vertices;
use crate::{Contents, Edges, Error, Options, Records, limits};

/// The most decimals that a weight keeps.
const DECIMALS: u32 = 30;

struct Listed {
    /// The later end, and then the earlier.
    ends: (u32, u32),
    line: u32,
    weight: Decimal,
}

pub(crate) fn read(list: &dyn EdgeList, options: &Options) -> Result<Records, Error> {
    let for_trips = options.zones.is_some() || options.planar || options.max_trip.or(options.max_detour).is_some();
    unused(for_trips, "--zones, --planar, --max-trip and --max-detour", "an edge list")?;
    let about = list.about();
    let mut numbers = Numbers::new(list, options.decimal);
    let mut vertices = Vertices::new(options.ids.or(about.ids));
    let (mut edges, mut loops) = (Vec::new(), 0);
    let bad = list.each_edge(&mut |row| {
        let Some([u, v]) = vertices.ends(row, &mut numbers)? else { return Ok(true) };
        let at = |problem| Err(Error::Line { line: row.line, problem });
        if u == v && about.format.is_some() {
            loops += 1;
            return Ok(true);
        }
        let (weight, text) = (numbers.read(row.line, "weight", row.cells[2])?, || quoted(row.cells[2]));
        if u == v {
            return at(format!("a self-loop: vertex {} cannot be matched with itself", vertices.label(u)));
        } else if weight.negative {
            return at(format!("the weight {} is negative", text()));
        } else if !fits(weight, 0) {
            return at(format!("the weight {} is past the limit of {:e}", text(), limits::WEIGHT));
        }
        limits::push("edges", &mut edges, Listed { ends: (u.max(v), u.min(v)), line: row.line as u32, weight })?;
        limits::at_most("the count of edges", edges.len(), limits::EDGES).map(|()| true)
    })?;
    require!(!edges.is_empty(), "the file has a header but no edges");
    let count = vertices.count(&about, edges.len() + loops + bad.count, options.vertices)?;

    let mut notes: Vec<String> = about.format.into_iter().chain(vertices.note()).collect();
    notes.extend(bad.first.map(|line| format!("Rows skipped: {} bad row. The first is on line {line}.", bad.count)));
    notes.extend((loops > 0).then(|| format!("Loops passed over, since no vertex is matched with itself: {loops}.")));
    let decimals = tidy(&mut edges, &vertices, &mut notes)?;
    let edge = |Listed { ends: (v, u), weight, .. }| {
        (vertices.position(u) as u32, vertices.position(v) as u32, weight.scaled(decimals).expect("it fits") as u64)
    };
    let edges =
        Edges { vertices: count, edges: edges.into_iter().map(edge).collect(), decimals, ids: vertices.ids(count) };
    Ok(Records { contents: Contents::Edges(edges), bad_rows: bad.count, notes })
}

/// Sorts the edges and drops repeats. Returns the most decimals that all the weights can keep.
fn tidy(edges: &mut Vec<Listed>, vertices: &Vertices, notes: &mut Vec<String>) -> Result<u32, Error> {
    edges.sort_unstable_by_key(|edge| (edge.ends, edge.line));
    if let Some([first, second]) =
        edges.windows(2).find(|two| two[0].ends == two[1].ends && two[0].weight != two[1].weight)
    {
        let problem = format!(
            "the weight of {}-{} conflicts with the one on line {}",
            vertices.label(first.ends.1),
            vertices.label(first.ends.0),
            first.line
        );
        return Err(Error::Line { line: second.line as usize, problem });
    }
    let listed = edges.len();
    edges.dedup_by_key(|edge| edge.ends);
    if edges.len() < listed {
        notes.push(format!("Repeated edges, counted once: {}.", listed - edges.len()));
    }

    let mut decimals = edges.iter().map(|edge| edge.weight.decimals()).fold(0, u32::max).min(DECIMALS);
    for edge in edges.iter() {
        while !fits(edge.weight, decimals) {
            decimals -= 1;
        }
    }
    let rounded = edges.iter().filter(|edge| edge.weight.cut || edge.weight.decimals() > decimals).count();
    if rounded > 0 {
        notes.push(format!("Weights rounded to {decimals} decimals: {rounded}."));
    }
    Ok(decimals)
}

fn fits(weight: Decimal, decimals: u32) -> bool {
    weight.scaled(decimals).is_some_and(|scaled| scaled <= limits::WEIGHT.into())
}
