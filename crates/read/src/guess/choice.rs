//! Choosing between the columns that could play a role.

use super::names::Role;
use crate::Error;
use crate::error::few;
use crate::table::Head;
use itertools::Itertools;

/// The one candidate of the best rank.
pub fn best(head: &Head, role: Role, candidates: &[(usize, usize)]) -> Result<Option<usize>, Error> {
    let best = candidates.iter().min_set_by_key(|(rank, _)| *rank);
    only(head, role, &best.into_iter().map(|&(_, column)| column).collect_vec())
}

/// Refuses to choose between equals.
pub fn only(head: &Head, role: Role, columns: &[usize]) -> Result<Option<usize>, Error> {
    if columns.len() > 1 {
        let (role, numbers) = (role.name(), columns.iter().take(5).map(|column| column + 1).join(" and "));
        let names = few(columns.iter().map(|&column| head.name(column)));
        return Err(head
            .error(format!("columns {numbers} could each be {role} ({names}): choose with --columns {role}=NUMBER")));
    }
    Ok(columns.first().copied())
}
