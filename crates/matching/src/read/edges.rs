//! Edge lists: two ids and a weight on each row, in whichever format.

use super::cell::number::{Decimal, shown_mark};
use super::guess::mark;
use super::table::Skipped;
use super::vertices::Vertices;
use super::{Ids, Input, Options, quoted, unused};
use crate::error::require;
use crate::{Error, Graph, Pair, limits};

/// The most decimals that a weight keeps.
const DECIMALS: u32 = 30;

pub(super) struct EdgeRow<'a> {
    pub line: usize,
    /// u, v and the weight.
    pub cells: [&'a str; 3],
    /// Whether the row starts like a comment.
    pub commented: bool,
}

/// What a file says of itself, beside its edges.
#[derive(Clone, Default)]
pub(super) struct About {
    /// Set for a format that fixes the decimal mark and allows loops.
    pub format: Option<String>,
    pub ids: Option<Ids>,
    pub vertices: Option<usize>,
    /// The counts of edges that would agree with its size line. Empty if any would.
    pub edges: Vec<usize>,
    /// The line and the numbers of a size line that does not say which is which.
    pub size_line: Option<(usize, Vec<usize>)>,
    pub semicolons: bool,
}

impl About {
    pub fn format(name: &str, unweighted: bool) -> Self {
        let weights = if unweighted { ", with no weights, so each edge is worth 1" } else { "" };
        Self { format: Some(format!("Format: {name}{weights}.")), ids: Some(Ids::FromOne), ..Self::default() }
    }
}

pub(super) trait EdgeList {
    fn about(&self) -> About;

    /// Visits each edge. Returns the bad rows that were skipped.
    fn each_edge(&self, visit: &mut dyn FnMut(&EdgeRow) -> Result<bool, Error>) -> Result<Skipped, Error>;
}

struct Listed {
    /// The later end, and then the earlier.
    ends: (u32, u32),
    line: u32,
    weight: Decimal,
}

pub(super) struct Numbers<'a> {
    list: &'a dyn EdgeList,
    /// Worked out when a cell first needs it.
    mark: Option<char>,
    semicolons: bool,
}

impl Numbers<'_> {
    /// The number in `cell`, which plays `role`.
    pub fn read(&mut self, line: usize, role: &str, cell: &str) -> Result<Decimal, Error> {
        let at = |problem| Error::Line { line, problem };
        if self.mark.is_none() && cell.contains(['.', ',']) {
            let mut shown = None;
            self.list.each_edge(&mut |row| {
                shown = row.cells.into_iter().filter(|_| !row.commented).find_map(shown_mark);
                Ok(shown.is_none())
            })?;
            self.mark = mark::settle(cell, shown, self.semicolons).map_err(at)?;
        }
        let mark = self.mark.unwrap_or('.');
        Decimal::parse(cell, mark).ok_or_else(|| {
            let text = quoted(cell);
            at(match shown_mark(cell) {
                _ if cell.is_empty() => format!("{role} is missing"),
                Some(other) => format!(
                    "{role} is {text}, with {other:?} as its decimal mark where the file has {mark:?} (--decimal)"
                ),
                None => format!("{role} is {text}, which is not a finite number"),
            })
        })
    }
}

pub(super) fn read(list: &dyn EdgeList, options: &Options) -> Result<Input, Error> {
    let for_trips = options.zones.is_some() || options.planar || options.max_trip.or(options.max_detour).is_some();
    unused(for_trips, "--zones, --planar, --max-trip and --max-detour", "an edge list")?;
    let about = list.about();
    let mut numbers =
        Numbers { list, mark: options.decimal.or(about.format.as_ref().map(|_| '.')), semicolons: about.semicolons };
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
        limits::room_for("edges", &mut edges, 1)?;
        edges.push(Listed { ends: (u.max(v), u.min(v)), line: row.line as u32, weight });
        limits::at_most("the count of edges", edges.len(), limits::EDGES).map(|()| true)
    })?;
    require!(!edges.is_empty(), "the file has a header but no edges");
    let count = vertices.count(&about, edges.len() + loops + bad.count, options.vertices)?;

    let mut notes: Vec<String> = about.format.into_iter().chain(vertices.note()).collect();
    notes.extend(bad.first.map(|line| format!("Rows skipped: {} bad row. The first is on line {line}.", bad.count)));
    notes.extend((loops > 0).then(|| format!("Loops passed over, since no vertex is matched with itself: {loops}.")));
    let decimals = tidy(&mut edges, &vertices, &mut notes)?;
    let pair = |Listed { ends: (v, u), weight, .. }| Pair {
        u: vertices.position(u),
        v: vertices.position(v),
        weight: weight.scaled(decimals).expect("it fits") as u64,
    };
    let instance = Graph::new(count, edges.into_iter().map(pair))?.into();
    Ok(Input { instance, decimals, trips: None, ids: vertices.ids(count), bad_rows: bad.count, notes })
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
