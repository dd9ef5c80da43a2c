//! What `--columns` says, and the columns that could play a role given that and a header.

use super::names::{COORDINATES, EDGE, Name, PLACES, Role, WHEN, plain};
use crate::error::{quoted, require};
use crate::{Error, Options};
use itertools::Itertools;
use std::collections::BTreeMap;

pub const HINT: &str = "name them with --columns, as u,v,weight or time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat, \
                        each by its header or its number from 1";

pub fn no_header() -> String {
    format!("found no header of an edge list or of trips: {HINT}")
}

#[derive(Default)]
pub struct Wishes<'a> {
    pub columns: BTreeMap<Role, &'a str>,
    /// Whether the roles come from the order of the list, where a slip is easy.
    pub by_order: bool,
    /// Roles that no column is to play.
    pub declined: Vec<Role>,
    pub planar: bool,
    pub zones: bool,
}

pub fn parse(options: &Options) -> Result<Wishes<'_>, Error> {
    let mut wishes = Wishes { planar: options.planar, zones: options.zones.is_some(), ..Wishes::default() };
    let Some(spec) = &options.columns else { return Ok(wishes) };
    let parts = spec.split(',').map(str::trim).collect_vec();
    wishes.by_order = !spec.contains('=');
    if wishes.by_order {
        let roles = match parts.len() {
            3 if !wishes.zones => EDGE.to_vec(),
            3 => [&[Role::Time], PLACES].concat(),
            5 => [&[Role::Time], COORDINATES].concat(),
            _ => return Err(Error::Invalid(format!("--columns takes 3 or 5 columns: {HINT}"))),
        };
        wishes.columns.extend(roles.into_iter().zip(parts));
    } else {
        let roles = [EDGE, &[Role::Time], COORDINATES, WHEN, PLACES].concat();
        for part in parts {
            let (name, column) = part.split_once('=').unwrap_or(("", part));
            let exact = roles.iter().find(|role| role.name() == name.trim());
            let role = *exact
                .or_else(|| roles.iter().find(|&&role| Name::new(name).rank(role, true).is_some()))
                .ok_or_else(|| {
                    let roles = roles.iter().map(|role| role.name()).unique().join(", ");
                    Error::Invalid(format!("--columns: {} is not ROLE=COLUMN with a role among {roles}", quoted(part)))
                })?;
            if column.trim() == "none" && WHEN.contains(&role) {
                wishes.declined.push(role);
            } else {
                require!(wishes.columns.insert(role, column.trim()).is_none(), "--columns gives {} twice", role.name());
            }
        }
    }
    require!(
        wishes.columns.keys().map(|role| EDGE.contains(role)).all_equal(),
        "--columns mixes an edge list's roles with trips'"
    );
    require!(
        !(wishes.names_any(COORDINATES) && wishes.names_any(PLACES)),
        "--columns gives both coordinates and whole places"
    );
    require!(!wishes.columns.values().contains(&"0"), "--columns counts from 1");
    Ok(wishes)
}

impl Wishes<'_> {
    pub fn names(&self, role: Role) -> bool {
        self.columns.contains_key(&role)
    }

    pub fn names_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.names(role))
    }

    /// The column given for `role` by its number.
    pub fn number(&self, role: Role) -> Option<usize> {
        self.columns.get(&role)?.parse::<usize>().ok()?.checked_sub(1)
    }

    /// The sets of roles that the file could have, in the order to try them. Trips need a time as well.
    pub fn kinds(&self) -> Vec<&'static [Role]> {
        let all = if self.zones { [PLACES, COORDINATES, EDGE] } else { [COORDINATES, EDGE, PLACES] };
        let allows =
            |kind: &[Role]| self.columns.keys().all(|role| kind.contains(role) || kind != EDGE && WHEN.contains(role));
        all.into_iter().filter(|kind| allows(kind)).collect()
    }

    /// The columns of `header` that could play `role`, each after its rank, best first.
    pub fn candidates(&self, role: Role, header: &[(&str, Name)]) -> Vec<(usize, usize)> {
        if let Some(column) = self.number(role) {
            return if header.is_empty() || column < header.len() { vec![(0, column)] } else { Vec::new() };
        }
        let rank = |(text, name): &(&str, Name)| match self.columns.get(&role) {
            _ if self.declined.contains(&role) => None,
            Some(wish) if text == wish => Some(0),
            Some(wish) => (!plain(text).is_empty() && plain(text) == plain(wish)).then_some(1),
            None => name.rank(role, self.planar),
        };
        header.iter().enumerate().filter_map(|(column, name)| Some((rank(name)?, column))).sorted().collect()
    }

    /// The first kind whose roles `header` can all fill. Failing that, how many the nearest can, and what it lacks.
    pub fn kind_of(&self, header: &[(&str, Name)]) -> Result<&'static [Role], (usize, String)> {
        let mut nearest = (0, no_header());
        let has = |role: Role| !self.candidates(role, header).is_empty();
        for kind in self.kinds() {
            let needed = kind.iter().chain(self.columns.keys()).unique_by(|role| role.name());
            let (found, mut missing): (Vec<Role>, Vec<Role>) = needed.partition(|&&role| has(role));
            let timed = [Role::Time, Role::Date, Role::Hour, Role::Minute, Role::Second].into_iter().any(has);
            if kind != EDGE && !timed && !missing.contains(&Role::Time) {
                missing.insert(0, Role::Time);
            }
            if missing.is_empty() {
                return Ok(kind);
            }
            let count = found.len() + usize::from(kind == COORDINATES && timed);
            if count > nearest.0 {
                nearest = (
                    count,
                    format!(
                        "the header has no column for {}: {HINT}",
                        missing.iter().map(|role| role.name()).join(", ")
                    ),
                );
            }
        }
        let in_metres = |&role: &Role| header.iter().any(|(_, name)| name.rank(role, true).is_some());
        if !self.planar && nearest.0 < COORDINATES.len() && COORDINATES.iter().all(in_metres) {
            nearest = (
                COORDINATES.len(),
                format!("the places are x and y: give --planar if they are metres, or if degrees, {HINT}"),
            );
        }
        Err(nearest)
    }
}

pub fn named<'a>(header: impl Iterator<Item = &'a str>) -> Vec<(&'a str, Name)> {
    header.map(|text| (text, Name::new(text))).collect()
}
