//! Which columns give the pickup time. A name proposes a column, and its values must bear that out.

mod doubts;
mod parts;
mod rivals;
mod rules;
mod survey;

pub use doubts::doubts;

use super::choice::best;
use super::names::{Name, Role, WHEN};
use super::wishes::Wishes;
use crate::Error;
use crate::table::{Columns, Head};
use survey::{Holds, Survey};

pub fn choose(
    head: &Head,
    header: &[(&str, Name)],
    wishes: &Wishes,
    taken: &Columns,
    has_unit: bool,
) -> Result<Columns, Error> {
    let survey = Survey { head, header, wishes, taken, has_unit };
    let mut columns = Columns::new();
    for &role in WHEN.iter().filter(|&&role| wishes.names(role)) {
        columns.extend(best(head, role, &wishes.candidates(role, header))?.map(|column| (role, column)));
    }
    if !wishes.names_any(&[Role::Time, Role::Hour, Role::Minute, Role::Second]) {
        columns.extend(survey.time(&columns)?.map(|column| (Role::Time, column)));
    }
    // A date in the place of the time is only the first half of it.
    if let Some(&column) = columns.get(&Role::Time).filter(|&&column| survey.holds(column) == Holds::Dates)
        && !wishes.names(Role::Date)
    {
        columns.remove(&Role::Time);
        columns.insert(Role::Date, column);
        columns.extend(survey.clock_beside(column)?.map(|column| (Role::Time, column)));
    }
    survey.add_date(&mut columns)?;
    survey.add_parts(&mut columns)?;
    // Only the first rows may have been at midnight.
    if columns.len() == 1 {
        columns.remove(&Role::Date).map(|column| columns.insert(Role::Time, column));
    }
    survey.check_rivals(&columns)?;
    survey.check_unix_time(&columns)?;
    Ok(columns)
}
