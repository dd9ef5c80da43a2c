//! Which column plays which role.

use super::choice::best;
use super::names::{COORDINATES, EDGE, LATITUDE, LONGITUDE, Name, PAIR, PLACES, Role, X, Y};
use super::when;
use super::wishes::{HINT, Wishes, named};
use crate::cell::place;
use crate::error::require;
use crate::table::{Columns, Head};
use crate::zones::ZoneFile;
use crate::{Error, Options};
use itertools::Itertools;

pub fn choose(head: &Head, wishes: &Wishes, zones: Option<&ZoneFile>, options: &Options) -> Result<Columns, Error> {
    let header = named(head.names.iter().map(String::as_str));
    let kind = match wishes.kind_of(&header) {
        // The layout has made sure that these are all the columns there are.
        Err(_) if head.names.is_empty() && wishes.columns.is_empty() => {
            let unweighted = head.sample.first().is_some_and(|row| row.width() == 2 && row.len() < 3);
            return Ok(if unweighted { PAIR } else { EDGE }.iter().copied().zip(0..).collect());
        }
        kind => kind.map_err(|(_, problem)| head.error(problem))?,
    };
    let mut columns = Columns::new();
    for &role in kind {
        let mut candidates = wishes.candidates(role, &header);
        if kind == PLACES {
            candidates = holding_places(head, role, candidates, zones)?;
        }
        columns.insert(role, best(head, role, &candidates)?.expect("the kind has a candidate for each role"));
    }
    if kind == COORDINATES && wishes.by_order {
        check_axes(head, &header, &columns)?;
    }
    if !kind.contains(&Role::U) {
        columns.extend(when::choose(head, &header, wishes, &columns, options.time_unit.is_some())?);
    }
    require!(columns.values().all_unique(), "one column cannot play two roles: {HINT}");
    Ok(columns)
}

/// The candidates that hold the most points, or with `zones` the most known ids.
fn holding_places(
    head: &Head,
    role: Role,
    candidates: Vec<(usize, usize)>,
    zones: Option<&ZoneFile>,
) -> Result<Vec<(usize, usize)>, Error> {
    let points = |column: usize| (0, head.values(column).filter_map(place::point).count());
    let places =
        |&(_, column): &(usize, usize)| zones.map_or_else(|| points(column), |zones| zones.knows(head.values(column)));
    let most = candidates.iter().copied().max_set_by_key(places);
    if places(&most[0]) == (0, 0) && head.values(most[0].1).next().is_some() {
        let (name, role) = (head.name(most[0].1), role.name());
        return Err(head.error(match zones {
            None => format!("{name} holds zone ids and not coordinates: give --zones FILE, with the id and the place or shape of each"),
            Some(_) => format!("the first ids in {name} are not in the --zones file: if another column has them, give --columns {role}=NAME, or check --zone-columns"),
        }));
    }
    Ok(most)
}

/// Many files put the latitude first, and a list copied from their header would too.
fn check_axes(head: &Head, header: &[(&str, Name)], columns: &Columns) -> Result<(), Error> {
    let (across, up) = ([LONGITUDE, X].concat(), [LATITUDE, Y].concat());
    for (role, (own, other)) in COORDINATES.iter().zip([(&across, &up), (&up, &across)].into_iter().cycle()) {
        if header.get(columns[role]).is_some_and(|(_, name)| name.is_on(other) && !name.is_on(own)) {
            return Err(Error::Invalid(format!(
                "--columns gives {} as {}, which clashes with its name: it is a {}, not a {}. The order is \
                 time,pickup-lon,pickup-lat,dropoff-lon,dropoff-lat. If the header is wrong, name the roles one by one: \
                 --columns {}=NAME,…",
                head.name(columns[role]),
                role.name(),
                other[0],
                own[0],
                role.name()
            )));
        }
    }
    Ok(())
}
