//! What the chosen columns leave open about the pickup time, for the output to say.

use crate::guess::names::{NEUTRAL, Name, Role, WHEN};
use crate::table::{Columns, Head};
use itertools::Itertools;

pub fn doubts(head: &Head, columns: &Columns) -> Vec<String> {
    let has = |role| columns.contains_key(&role);
    let mut notes = Vec::new();
    if has(Role::Day) && !has(Role::Date) && !has(Role::Month) {
        notes.push(format!(
            "Warning: {} is a day with no month, so the trips of different months would be pooled as if they shared a day. \
             If a column has the month, give --columns month=NAME.",
            head.name(columns[&Role::Day])
        ));
    } else if has(Role::Month) && !has(Role::Year) {
        notes.push("The dates have no year, and are taken to fall within one.".into());
    }
    let names = head.names.iter().map(|name| Name::new(name)).collect_vec();
    let used = WHEN.iter().filter_map(|role| columns.get(role)).collect_vec();
    let by_request = used.iter().any(|&&column| names.get(column).is_some_and(Name::is_of_request));
    let is_rival = |&column: &usize| {
        let is_time = names[column].rank(Role::Time, false).is_some_and(|naming| naming != NEUTRAL);
        is_time
            && names[column].is_of_request() != by_request
            && !used.contains(&&column)
            && head.values(column).next().is_some()
    };
    notes.extend((0..names.len()).filter(is_rival).take(3).map(|column| {
        let (other, taken) = if by_request { ("pickup", "request") } else { ("request", "pickup") };
        format!(
            "The {other} time in {} was not used, so the waits count from the {taken}. --columns time={} takes it instead.",
            head.name(column),
            column + 1
        )
    }));
    notes
}
