//! What the chosen columns leave open about the pickup time, for the output to say.

use crate::guess::names::{NEUTRAL, Name, Role, WHEN};
use crate::guess::wishes::Wishes;
use crate::table::{Columns, Head};
use crate::{DoubtKind, Records};
use itertools::Itertools;

pub fn doubts(head: &Head, columns: &Columns, wishes: &Wishes, Records { notes, doubts, .. }: &mut Records) {
    let has = |role| columns.contains_key(&role);
    if has(Role::Day) && !has(Role::Date) && !has(Role::Month) && !wishes.declined.contains(&Role::Month) {
        doubts.push(DoubtKind::NoMonth.of(
            format!(
                "{} is a day with no month, so all the trips are taken to fall in one",
                head.name(columns[&Role::Day])
            ),
            "If a column has the month, give --columns month=NAME, and if they do, --columns month=none",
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
    if let Some(column) = (0..names.len()).find(is_rival) {
        let (other, taken) = if by_request { ("pickup", "request") } else { ("request", "pickup") };
        let assumed =
            format!("{other} time in {} was not used, so the waits count from the {taken}", head.name(column));
        if wishes.names_any(&[Role::Time, Role::Date, Role::Hour]) {
            notes.push(format!("The {assumed}."));
        } else {
            let own = columns.get(&Role::Time).unwrap_or(used[0]);
            let remedy = format!(
                "--columns time={} takes it instead, and --columns time={} keeps this reading",
                column + 1,
                own + 1
            );
            doubts.push(DoubtKind::TimeColumn.of(format!("the {assumed}"), remedy));
        }
    }
}
