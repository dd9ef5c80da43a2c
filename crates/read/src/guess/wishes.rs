//! What `--columns` says, and the columns that could play a role given that and a header.

use super::names::{COORDINATES, EDGE, Name, PAIR, PLACES, Role, WHEN, plain};
use crate::cell::is_numeric;
use crate::error::{quoted, require};
use crate::{Error, Options};
use itertools::Itertools;
use std::collections::BTreeMap;

pub const HINT: &str = "name them with --columns, as u,v,weight or time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat, \
                        or for ids of places as --columns time,pickup,dropoff with --zones, each by its header or its number from 1";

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
    let mut wishes = Wishes { planar: options.is_planar(), zones: options.zones.is_some(), ..Wishes::default() };
    let Some(spec) = &options.columns else { return Ok(wishes) };
    let parts = spec.split(',').map(str::trim).collect_vec();
    wishes.by_order = !spec.contains('=');
    if wishes.by_order {
        let roles = match parts.len() {
            2 if !wishes.zones => {
                wishes.declined.push(Role::Weight);
                PAIR.to_vec()
            }
            3 if !wishes.zones => EDGE.to_vec(),
            3 => [&[Role::Time], PLACES].concat(),
            5 => [&[Role::Time], COORDINATES].concat(),
            _ => return Err(Error::Invalid(format!("--columns takes 2, 3 or 5 columns: {HINT}"))),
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
            if column.trim() == "none" && (WHEN.contains(&role) || role == Role::Weight) {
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
        if self.declined.contains(&Role::Weight) {
            return vec![PAIR];
        }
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
        let found =
            header.iter().enumerate().filter_map(|(column, name)| Some((rank(name)?, column))).sorted().collect_vec();
        if found.is_empty() && !self.names(role) {
            Vec::from_iter(self.other_end(role, header).map(|column| (0, column)))
        } else {
            found
        }
    }

    /// Beside a weight, two more columns can only be the ends, and it makes no difference which is which.
    fn other_end(&self, role: Role, header: &[(&str, Name)]) -> Option<usize> {
        let last = header.iter().rposition(|(text, _)| !text.is_empty());
        let own = PAIR.iter().position(|&end| end == role).filter(|_| last == Some(2))?;
        let (_, weight) = self.candidates(Role::Weight, header).into_iter().exactly_one().ok()?;
        let ends = (0..3).filter(|&column| column != weight).collect_vec();
        let could_be_end = |&column: &usize| {
            let (text, name) = &header[column];
            let is_time = WHEN.iter().any(|&role| name.rank(role, false).is_some());
            !is_numeric(text) && !is_time && !name.is(&["", "index", "row", "edge", "unnamed0"])
        };
        let other = PAIR[1 - own];
        let taken = |&column: &usize| match self.columns.get(&other) {
            Some(wish) => self.number(other) == Some(column) || plain(header[column].0) == plain(wish),
            None => header[column].1.rank(other, false).is_some(),
        };
        let free = ends.iter().copied().filter(|column| !taken(column)).collect_vec();
        free.get(own.min(free.len().checked_sub(1)?))
            .copied()
            .filter(|_| ends.iter().all(could_be_end) && !self.names_any(WHEN))
    }

    /// The first kind whose roles `header` can all fill. Failing that, how many the nearest can, and what it lacks.
    pub fn kind_of(&self, header: &[(&str, Name)]) -> Result<&'static [Role], (usize, String)> {
        let mut nearest = (0, no_header());
        let has = |role: Role| !self.candidates(role, header).is_empty();
        let bare_pair = (header.len() == 2 && self.kinds().contains(&EDGE)).then_some(PAIR);
        for kind in self.kinds().into_iter().chain(bare_pair) {
            let needed = kind.iter().chain(self.columns.keys()).unique_by(|role| role.name());
            let (found, mut missing): (Vec<Role>, Vec<Role>) = needed.partition(|&&role| has(role));
            let timed = [Role::Time, Role::Date, Role::Hour, Role::Minute, Role::Second].into_iter().any(has);
            if !kind.contains(&Role::U) && !timed && !missing.contains(&Role::Time) {
                missing.insert(0, Role::Time);
            }
            if missing.is_empty() {
                return Ok(kind);
            }
            let count = found.len() + usize::from(kind == COORDINATES && timed);
            if count > nearest.0 && !(self.zones && kind.contains(&Role::U)) {
                let unit =
                    if missing == [Role::Weight] { "; with --columns weight=none each edge is worth 1" } else { "" };
                let missing = missing.iter().map(|role| role.name()).join(", ");
                nearest = (count, format!("the header has no column for {missing}: {HINT}{unit}"));
            }
        }
        let in_metres = |&role: &Role| header.iter().any(|(_, name)| name.rank(role, true).is_some());
        if !self.planar && nearest.0 < COORDINATES.len() && COORDINATES.iter().all(in_metres) {
            nearest = (
                COORDINATES.len(),
                format!(
                    "the places are x and y: give --planar if they are metres, or --unit if another length; if degrees, {HINT}"
                ),
            );
        }
        Err(nearest)
    }
}

pub fn named<'a>(header: impl Iterator<Item = &'a str>) -> Vec<(&'a str, Name)> {
    header.map(|text| (text, Name::new(text))).collect()
}
