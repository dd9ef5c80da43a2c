//! Which column plays which role.

use super::choice::best;
use super::names::{COORDINATES, EDGE, LATITUDE, LONGITUDE, Name, PAIR, PLACES, Role, X, Y};
use super::when;
use super::wishes::{HINT, Wishes, named};
use crate::cell::{place, shape};
use crate::error::require;
use crate::table::{Columns, Head};
use crate::zones::{Join, ZoneFile};
use crate::{Error, Options};
use itertools::Itertools;

/// With `zones` and whole places, also the column of the zones that has their ids.
pub fn choose(
    head: &Head,
    wishes: &Wishes,
    zones: Option<&ZoneFile>,
    options: &Options,
) -> Result<(Columns, Option<Join>), Error> {
    let header = named(head.names.iter().map(String::as_str));
    let kind = match wishes.kind_of(&header) {
        // The layout has made sure that these are all the columns there are.
        Err(_) if head.names.is_empty() && wishes.columns.is_empty() => {
            let unweighted = head.sample.first().is_some_and(|row| row.width() == 2 && row.len() < 3);
            return Ok((if unweighted { PAIR } else { EDGE }.iter().copied().zip(0..).collect(), None));
        }
        kind => kind.map_err(|(_, problem)| head.error(problem))?,
    };
    let candidates = |role| wishes.candidates(role, &header);
    let join = zones
        .filter(|_| kind == PLACES)
        .map(|zones| zones.join(head, [Role::Pickup, Role::Dropoff].map(candidates)))
        .transpose()?;
    let mut columns = Columns::new();
    for (place, &role) in kind.iter().enumerate() {
        let candidates = match &join {
            Some(join) => vec![(0, join.ends[place])],
            None if kind == PLACES => holding_points(head, candidates(role))?,
            None => candidates(role),
        };
        columns.insert(role, best(head, role, &candidates)?.expect("the kind has a candidate for each role"));
    }
    if kind == COORDINATES && wishes.by_order {
        check_axes(head, &header, &columns)?;
    }
    if !kind.contains(&Role::U) {
        columns.extend(when::choose(head, &header, wishes, &columns, options.time_unit.is_some())?);
    }
    require!(columns.values().all_unique(), "one column cannot play two roles: {HINT}");
    Ok((columns, join))
}

/// The candidates that hold the most points.
fn holding_points(head: &Head, candidates: Vec<(usize, usize)>) -> Result<Vec<(usize, usize)>, Error> {
    let points = |&(_, column): &(usize, usize)| head.values(column).filter_map(place::point).count();
    let most = candidates.into_iter().max_set_by_key(points);
    match head.values(most[0].1).next().filter(|_| points(&most[0]) == 0) {
        Some(_) => Err(no_places(
            head,
            most[0].1,
            "holds zone ids and not coordinates: give --zones FILE, with the id and the place or shape of each",
        )),
        None => Ok(most),
    }
}

/// Refuses a column of places for this `problem`, unless its cells show another.
pub fn no_places(head: &Head, column: usize, problem: &str) -> Error {
    let first = head.values(column).next().unwrap_or_default();
    let numbers =
        first.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|word| word.contains('.') && word.len() > 2);
    let problem = match numbers.count() {
        _ if place::point(first).is_some() => "holds points, which need no --zones",
        _ if shape::is_shape(first) => "holds shapes, and a trip's end must be a point: write each as POINT (lon lat)",
        2 => {
            "has both coordinates in one cell, in an order that we cannot know: give each a column, or write them as POINT (lon lat)"
        }
        _ => problem,
    };
    head.error(format!("{} {problem}", head.name(column)))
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
