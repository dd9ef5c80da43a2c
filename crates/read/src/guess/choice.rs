//! Choosing between the columns that could play a role.

use super::names::Role;
use crate::Error;
use crate::table::Head;
use itertools::Itertools;

/// The one candidate of the best rank.
pub fn best(head: &Head, role: Role, candidates: &[(usize, usize)]) -> Result<Option<usize>, Error> {
    match &candidates.iter().min_set_by_key(|(rank, _)| *rank)[..] {
        [] => Ok(None),
        [(_, column)] => Ok(Some(*column)),
        several => {
            let (role, columns) = (role.name(), several.iter().map(|(_, column)| column + 1).join(" and "));
            let names = several.iter().map(|(_, column)| head.name(*column)).join(", ");
            Err(head.error(format!(
                "columns {columns} could each be {role} ({names}): choose with --columns {role}=NUMBER"
            )))
        }
    }
}
