//! Which column plays which role, from a header and from `--columns`.

use super::names::{EDGE, Role, TRIP, plain};
use super::quoted;
use crate::Error;
use crate::error::require;
use itertools::Itertools;
use std::collections::BTreeMap;

pub(super) const HINT: &str = "name them with --columns, as u,v,weight or time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat, \
                    each by its header or its number from 1";

/// The columns that the user named.
type Wishes<'a> = BTreeMap<Role, &'a str>;

pub(super) fn wishes(spec: &str) -> Result<Wishes<'_>, Error> {
    let parts = spec.split(',').map(str::trim).collect_vec();
    let mut wishes = Wishes::new();
    if !spec.contains('=') {
        let roles = [EDGE, TRIP].into_iter().find(|roles| roles.len() == parts.len());
        let roles = roles.ok_or_else(|| Error::Invalid(format!("--columns takes 3 or 5 columns: {HINT}")))?;
        wishes.extend(roles.iter().copied().zip(parts));
    } else {
        let roles = || EDGE.iter().chain(TRIP).chain(&[Role::Date]).copied();
        for part in parts {
            let (name, column) = part.split_once('=').unwrap_or(("", part));
            let role = roles().find(|role| role.rank(&plain(name)).is_some()).ok_or_else(|| {
                let roles = roles().map(Role::name).join(", ");
                Error::Invalid(format!("--columns: {} is not ROLE=COLUMN with a role among {roles}", quoted(part)))
            })?;
            require!(wishes.insert(role, column.trim()).is_none(), "--columns gives {} twice", role.name());
        }
    }
    require!(
        wishes.keys().map(|role| EDGE.contains(role)).all_equal(),
        "--columns mixes an edge list's roles with trips'"
    );
    require!(!wishes.values().contains(&"0"), "--columns counts from 1");
    Ok(wishes)
}

pub(super) fn numbered(wish: &str) -> Option<usize> {
    wish.parse::<usize>().ok()?.checked_sub(1)
}

/// The columns that could play `role`, if these cells are the header.
fn candidates(role: Role, header: &[&str], wishes: &Wishes) -> Vec<usize> {
    let rank = |name: &str| match wishes.get(&role) {
        Some(wish) if name == *wish => Some(0),
        Some(wish) => (!plain(name).is_empty() && plain(name) == plain(wish)).then_some(1),
        None => role.rank(&plain(name)),
    };
    if let Some(column) = wishes.get(&role).and_then(|wish| numbered(wish)) {
        return vec![column];
    }
    let ranked = header.iter().enumerate().filter_map(|(column, name)| Some((rank(name)?, column)));
    ranked.min_set_by_key(|(rank, _)| *rank).into_iter().map(|(_, column)| column).collect()
}

/// For each role that the header can fill, its candidates.
pub(super) fn roles_in(header: &[&str], roles: &[Role], wishes: &Wishes) -> BTreeMap<Role, Vec<usize>> {
    let optional = (roles == TRIP).then_some(&Role::Date);
    let mut found: BTreeMap<Role, Vec<usize>> =
        roles.iter().chain(optional).map(|&role| (role, candidates(role, header, wishes))).collect();
    found.retain(|_, columns| columns.first().is_some_and(|&column| column < header.len()));
    if !found.contains_key(&Role::Time) && !wishes.contains_key(&Role::Time) {
        found.remove(&Role::Date).map(|date| found.insert(Role::Time, date));
    }
    found
}
