//! Edge lists: two ids and a weight on each row, in whichever format.

mod direction;

use crate::cell::number::Decimal;
use crate::edge_list::{EdgeList, Numbers};
use crate::error::{quoted, require, unused};
use crate::limits::Idle;
use crate::vertices::Vertices;
use crate::{Contents, Edges, Error, Merge, Options, Records, limits};
use direction::{directions, two_sides};

/// The most decimals that a weight keeps.
const DECIMALS: u32 = 30;

struct Listed {
    /// The later end, and then the earlier.
    ends: (u32, u32),
    line: u32,
    /// Whether the row has the later end first.
    backwards: bool,
    weight: Decimal,
}

pub(crate) fn read(list: &dyn EdgeList, options: &Options) -> Result<Records, Error> {
    let for_trips = options.zones.is_some() || options.is_planar() || options.max_trip.or(options.max_detour).is_some();
    let holds =
        "an edge list. If it holds trips between ids of places, give --columns time,pickup,dropoff by header or number";
    unused(for_trips, "--zones, --planar, --unit, --max-trip and --max-detour", holds)?;
    unused(options.has_window() || options.skip_repeats, "--from, --until and --skip-repeats", "an edge list")?;
    let about = list.about();
    let mut numbers = Numbers::new(list, options.decimal);
    let mut vertices = Vertices::new(options.ids.or(about.ids), about.sides.clone());
    require!(
        !vertices.has_sides() || options.mutual != Some(true),
        "--mutual cannot apply with --ids sides, where no pair can be listed both ways"
    );
    let (mut edges, mut loops, mut negative, mut idle) = (Vec::new(), 0, 0, Idle::unusable_rows());
    // What each hint must say first, or it would lead a list by sides to a wrong answer.
    let unless =
        if options.ids.is_none() { "If each column numbers its own side, give --ids sides. If not," } else { "Here," };
    let bad = list.each_edge(&mut |row| {
        let Some([u, v]) = vertices.ends(row, &mut numbers)? else { return Ok(true) };
        let at = |problem| Err(Error::Line { line: row.line, problem });
        idle.count(u == v)?;
        if u == v && (about.format.is_some() || options.skip_loops) {
            loops += 1;
            return Ok(true);
        }
        let (weight, text) = (numbers.read(row.line, "weight", row.cells[2])?, || quoted(row.cells[2]));
        if u == v {
            return at(format!(
                "a self-loop: vertex {} cannot be matched with itself. {unless} --skip-loops skips such rows",
                vertices.label(u)
            ));
        } else if weight.negative && options.skip_negative {
            negative += 1;
            return Ok(true);
        } else if weight.negative {
            return at(format!("the weight {} is negative (--skip-negative skips such rows)", text()));
        } else if !fits(weight, 0) {
            return at(format!("the weight {} is past the limit of {:e}", text(), limits::WEIGHT));
        }
        limits::push(
            "edges",
            &mut edges,
            Listed { ends: (u.max(v), u.min(v)), line: row.line as u32, backwards: u > v, weight },
        )?;
        limits::at_most("the count of edges", edges.len(), limits::EDGES).map(|()| true)
    })?;
    require!(
        !edges.is_empty(),
        "the file has {}",
        if negative > 0 {
            "no edges but negative ones"
        } else if loops > 0 {
            "no edges but loops"
        } else {
            "a header but no edges"
        }
    );
    let count = vertices.count(&about, edges.len() + loops + negative + bad.count, options.vertices)?;

    let mut doubts = Vec::from_iter(two_sides(&about, &edges, loops).filter(|_| options.ids.is_none()));
    let mut notes: Vec<String> = about.format.iter().cloned().chain(vertices.note()).collect();
    notes.extend(about.unweighted.then(|| "No column gives a weight, so each edge is worth 1.".into()));
    notes.extend(bad.first.map(|line| format!("Rows skipped: {} bad row. The first is on line {line}.", bad.count)));
    notes.extend((loops > 0).then(|| format!("Loops passed over, since no vertex is matched with itself: {loops}.")));
    notes.extend((negative > 0).then(|| format!("Edges passed over for their negative weight: {negative}.")));
    edges.sort_unstable_by_key(|edge| (edge.ends, edge.line));
    doubts.extend(directions(&mut edges, options.mutual, unless, &mut notes)?);
    let listed = edges.len();
    join_repeats(&mut edges, &vertices, options.merge, unless)?;
    if edges.len() < listed {
        let how =
            options.merge.map_or("counted once".into(), |merge| format!("joined by their {merge:?}").to_lowercase());
        notes.push(format!("Repeated edges, {how}: {}.", listed - edges.len()));
    }
    let decimals = decimals(&edges, &mut notes);
    let cap = options.cap.as_ref().map(|cap| check_cap(&edges, &vertices, cap, decimals)).transpose()?;
    let edge = |Listed { ends: (v, u), weight, .. }| {
        (vertices.position(u) as u32, vertices.position(v) as u32, weight.scaled(decimals).expect("it fits") as u64)
    };
    let edges = Edges {
        vertices: count,
        edges: edges.into_iter().map(edge).collect(),
        decimals,
        ids: vertices.ids(count),
        cap,
    };
    Ok(Records { contents: Contents::Edges(edges), bad_rows: bad.count, notes, doubts })
}

/// Makes one edge of all the rows that list it. They must agree, unless `merge` says how to join them.
fn join_repeats(edges: &mut Vec<Listed>, vertices: &Vertices, merge: Option<Merge>, unless: &str) -> Result<(), Error> {
    let mut refused = None;
    edges.dedup_by(|next, kept| {
        if next.ends != kept.ends {
            return false;
        }
        let (own, other) = (kept.weight, next.weight);
        let joined = match merge {
            None => (own == other).then_some(own),
            Some(Merge::Max) => Some(own.max(other)),
            Some(Merge::Min) => Some(own.min(other)),
            Some(Merge::Sum) => Some(own.plus(other)).filter(|&sum| fits(sum, 0)),
        };
        match joined {
            Some(weight) if weight != own => (kept.weight, kept.line) = (weight, next.line),
            Some(_) => {}
            None => _ = refused.get_or_insert((kept.ends, kept.line, next.line)),
        }
        true
    });
    let Some(((v, u), first, line)) = refused else { return Ok(()) };
    let (u, v) = (vertices.label(u), vertices.label(v));
    let problem = match merge {
        None => format!(
            "the weight of {u}-{v} conflicts with the one on line {first}. {unless} --merge max, min or sum joins them"
        ),
        Some(_) => format!("the weights of {u}-{v} sum past the limit of {:e}", limits::WEIGHT),
    };
    Err(Error::Line { line: line as usize, problem })
}

/// The most decimals that all the weights can keep.
fn decimals(edges: &[Listed], notes: &mut Vec<String>) -> u32 {
    let mut decimals = edges.iter().map(|edge| edge.weight.decimals()).fold(0, u32::max).min(DECIMALS);
    for edge in edges {
        while !fits(edge.weight, decimals) {
            decimals -= 1;
        }
    }
    let rounded = edges.iter().filter(|edge| edge.weight.cut || edge.weight.decimals() > decimals).count();
    if rounded > 0 {
        notes.push(format!("Weights rounded to {decimals} decimals: {rounded}."));
    }
    decimals
}

/// Refuses the first edge that is heavier than `cap`. Returns the cap, scaled as the weights are.
fn check_cap(edges: &[Listed], vertices: &Vertices, cap: &str, decimals: u32) -> Result<u64, Error> {
    let most = Decimal::parse(cap, '.').filter(|most| !most.negative);
    let most = most.ok_or_else(|| Error::Invalid(format!("--cap is {}, which is not a weight", quoted(cap))))?;
    if let Some(Listed { ends: (v, u), line, .. }) =
        edges.iter().filter(|edge| edge.weight.max(most) != most).min_by_key(|edge| edge.line)
    {
        let problem = format!("the edge {}-{} weighs more than --cap {cap}", vertices.label(*u), vertices.label(*v));
        return Err(Error::Line { line: *line as usize, problem });
    }
    Ok(most.scaled(decimals).unwrap_or(u128::MAX).min(limits::WEIGHT.into()) as u64)
}

fn fits(weight: Decimal, decimals: u32) -> bool {
    weight.scaled(decimals).is_some_and(|scaled| scaled <= limits::WEIGHT.into())
}
