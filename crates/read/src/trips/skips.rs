//! The rows that are not taken as trips, and what the output says of them.

use super::places::{Places, REASONS, Reason};
use crate::error::quoted;
use crate::table::{Row, Skipped};
use crate::{Doubt, DoubtKind, Options};
use itertools::Itertools;

#[derive(Default)]
pub struct Skips {
    /// For each of [`REASONS`].
    pub rows: [Skipped; REASONS.len()],
    /// The first few ids that no zone has.
    unknown: Vec<String>,
}

impl Skips {
    pub fn add(&mut self, reason: Reason, row: &Row, places: &Places) {
        self.rows[reason as usize].add(row.line);
        if let (Reason::UnknownZone, Some(zones), ..3) = (reason, places.zones, self.unknown.len()) {
            let unknown = places.columns.iter().map(|&column| row.cell(column)).find(|id| zones.get(id).is_none());
            self.unknown.extend(unknown.map(quoted).filter(|id| !self.unknown.contains(id)));
        }
    }

    fn listed(&self, longest: f64) -> String {
        let counted = REASONS.iter().zip(&self.rows).enumerate().filter(|(_, (_, skipped))| skipped.count > 0);
        let counts = counted.map(|(index, (reason, skipped))| {
            let remedy = match index {
                _ if index == Reason::TooLong as usize => format!(" (over {} km; see --max-trip)", longest / 1000.0),
                _ if index == Reason::UnknownZone as usize => {
                    format!(
                        " (such as {}; if other columns have the ids, see --columns pickup=NAME,dropoff=NAME)",
                        self.unknown.join(", ")
                    )
                }
                _ => String::new(),
            };
            format!("{} {reason}{remedy}", skipped.count)
        });
        counts.format(", ").to_string()
    }

    pub fn note(&self, longest: f64) -> Option<String> {
        let first = self.rows.iter().filter_map(|skipped| skipped.first).min()?;
        Some(format!("Rows skipped: {}. The first is on line {first}.", self.listed(longest)))
    }

    /// If a tenth of the rows or more were skipped, and no flag asked for that.
    pub fn doubt(&self, trips: usize, longest: f64, options: &Options) -> Option<Doubt> {
        let all = trips + self.rows.iter().map(|skipped| skipped.count).sum::<usize>();
        let asked = self.rows[Reason::Repeated as usize].count
            + options.max_trip.map_or(0, |_| self.rows[Reason::TooLong as usize].count);
        let lost = all - trips - asked;
        (10 * lost >= all && !options.skip_bad_rows).then(|| {
            DoubtKind::SkippedRows.of(
                format!("{lost} of the {all} rows ({}%) were skipped", 100 * lost / all),
                format!("In all, {}. Give --skip-bad-rows to accept that", self.listed(longest)),
            )
        })
    }
}
