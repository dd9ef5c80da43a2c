//! Which columns of the trips go with which column of the zones: those that match the most of the first rows.

use super::ZoneFile;
use crate::cell::id;
use crate::error::{few, quoted};
use crate::guess::columns::no_places;
use crate::table::Head;
use crate::{Doubt, DoubtKind, Error};
use itertools::{Itertools, iproduct};
use std::cmp::Reverse;

pub(crate) struct Join {
    /// The trips' columns for the pickup and the drop-off.
    pub ends: [usize; 2],
    pub(super) id: usize,
    pub(super) doubt: Option<Doubt>,
}

struct Way {
    ends: [usize; 2],
    id: usize,
    /// For each of the first trips, the lines of its two zones.
    lines: Vec<[Option<usize>; 2]>,
    /// The rows and the cells that match. Then the names decide.
    merit: (usize, usize, bool, Reverse<usize>),
}

impl Way {
    fn contradicts(&self, other: &Self) -> bool {
        self.lines
            .as_flattened()
            .iter()
            .zip(other.lines.as_flattened())
            .any(|(a, b)| a.zip(*b).is_some_and(|(a, b)| a != b))
    }
}

impl ZoneFile<'_> {
    /// `candidates` are the columns that could be each end of a trip, each after the rank of its name.
    pub fn join(&self, trips: &Head, candidates: [Vec<(usize, usize)>; 2]) -> Result<Join, Error> {
        let (zones, [pickups, dropoffs]) =
            (self.opened.table.head(), candidates.each_ref().map(|own| own.iter().take(10)));
        let ways = iproduct!(pickups, dropoffs, &self.known).map(|(from, to, (id, known))| {
            let ends = [from.1, to.1];
            let lines = trips
                .sample
                .iter()
                .map(|row| ends.map(|end| known.get(&*id::key(row.cell(end))).copied()))
                .collect_vec();
            let (rows, cells) =
                (lines.iter().filter(|both| !both.contains(&None)).count(), lines.iter().flatten().flatten().count());
            Way {
                ends,
                id: *id,
                lines,
                merit: (rows, cells, Some(*id) == self.columns.named_id, Reverse(from.0 + to.0)),
            }
        });
        let ways = ways.sorted_by_key(|way| Reverse(way.merit)).collect_vec();
        let best = &ways[0];
        for (end, role) in [(0, "pickup"), (1, "dropoff")] {
            let ids = trips.values(best.ends[end]).unique().take(3).map(quoted).join(", ");
            if !ids.is_empty() && best.lines.iter().all(|lines| lines[end].is_none()) {
                let problem = format!(
                    "has ids, such as {ids}, that are not in the --zones file: if another column has them, give --columns {role}=NAME, or check --zone-columns"
                );
                return Err(zones.blame(no_places(trips, best.ends[end], &problem)));
            }
        }
        let equals = ways.iter().take_while(|way| way.merit == best.merit);
        if let Some(rival) = equals.clone().find(|way| way.lines != best.lines) {
            let names = few(equals.map(|way| way.id).unique().map(|id| zones.name(id)));
            let [ours, theirs] = [best, rival].map(|way| way.ends.map(|end| trips.name(end)).join(" and "));
            return Err(Error::Invalid(match rival.id == best.id {
                true => format!(
                    "the places could each be {ours}, or {theirs}: choose with --columns pickup=NAME,dropoff=NAME"
                ),
                false => format!("the zones' id could be in any of {names}: choose with --zone-columns id=NAME"),
            }));
        }
        // A column that only counts the zones can match by chance.
        let named =
            ways.iter().find(|way| way.merit.2 && way.ends == best.ends).filter(|named| named.contradicts(best));
        let doubt = named.map(|named| {
            let (used, other) = (zones.name(best.id), zones.name(named.id));
            let remedy =
                format!("{other} matches fewer trips, and puts them elsewhere. Choose with --zone-columns id=NAME");
            DoubtKind::ZoneId.of(format!("the zones' ids are taken from {used}"), remedy)
        });
        Ok(Join { ends: best.ends, id: best.id, doubt })
    }
}
