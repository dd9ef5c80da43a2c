//! The names that headers give to the columns we need.

use itertools::iproduct;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    U,
    V,
    Weight,
    Time,
    PickupLon,
    PickupLat,
    DropoffLon,
    DropoffLat,
    /// For files that keep the date apart from the time of day.
    Date,
}

pub(super) const EDGE: &[Role] = &[Role::U, Role::V, Role::Weight];
pub(super) const TRIP: &[Role] = &[Role::Time, Role::PickupLon, Role::PickupLat, Role::DropoffLon, Role::DropoffLat];

const PICKUP: &[&str] =
    &["pickup", "pu", "start", "started", "starting", "begin", "origin", "orig", "o", "from", "source", "src"];
const DROPOFF: &[&str] =
    &["dropoff", "do", "drop", "end", "ending", "stop", "destination", "dest", "dst", "d", "to", "target"];
const LONGITUDE: &[&str] = &["longitude", "lon", "lng", "long"];
const LATITUDE: &[&str] = &["latitude", "lat"];
const MOMENT: &[&str] = &["datetime", "timestamp", "time", "at", "ts", "dt"];

/// Lower case, without punctuation or a unit in brackets.
pub(super) fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().filter(|start| !start.trim().is_empty()).unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether `name` is a side and a quantity, in either order, perhaps with a filler between them.
fn joins(name: &str, sides: &[&str], quantities: &[&str]) -> bool {
    let fillers = ["", "station", "location", "centroid", "point"];
    let is = |first: &str, last: &str| {
        name.strip_prefix(first)
            .and_then(|rest| rest.strip_suffix(last))
            .is_some_and(|filler| fillers.contains(&filler))
    };
    iproduct!(sides, quantities).any(|(side, quantity)| is(side, quantity) || is(quantity, side))
}

impl Role {
    /// Its name in `--columns`.
    pub fn name(self) -> &'static str {
        ["u", "v", "weight", "time", "pickup-lon", "pickup-lat", "dropoff-lon", "dropoff-lat", "date"][self as usize]
    }

    /// How well a [`plain`] header fits this role: 0 is best, and `None` is not at all.
    pub fn rank(self, name: &str) -> Option<usize> {
        let without = |name: &'_ str, ends: &[&str], strip: for<'a> fn(&'a str, &str) -> Option<&'a str>| {
            ends.iter().find_map(|end| strip(name, end)).unwrap_or(name).to_owned()
        };
        let name = without(name, &["tpep", "lpep", "trip", "ride"], |name, end| name.strip_prefix(end));
        let name = &without(&name, &["utc", "local", "deg", "id"], |name, end| name.strip_suffix(end))[..];
        let things = &["node", "vertex", "agent", "id"];
        let end = |own: &[&str], sides: &[&str]| {
            [own.contains(&name), sides.contains(&name) || joins(name, sides, things), false]
        };
        let place = |sides: &[&str], number: &str, axis: &[&str]| {
            [joins(name, sides, axis), joins(name, &[number], axis), false]
        };
        let fits = match self {
            Self::U => end(&["u"], &["i", "a", "1", "from", "source", "src", "first", "left", "u"]),
            Self::V => end(&["v"], &["j", "b", "2", "to", "target", "dst", "dest", "second", "right", "v"]),
            Self::Weight => [
                ["weight", "w", "edgeweight"].contains(&name),
                ["value", "score", "saving", "savings", "reward"].contains(&name),
                false,
            ],
            Self::Time => [
                joins(name, PICKUP, MOMENT),
                joins(name, &["request", "requested"], MOMENT),
                MOMENT[..3].contains(&name),
            ],
            Self::Date => [joins(name, PICKUP, &["date", "day"]), name == "date", false],
            Self::PickupLon => place(PICKUP, "1", LONGITUDE),
            Self::PickupLat => place(PICKUP, "1", LATITUDE),
            Self::DropoffLon => place(DROPOFF, "2", LONGITUDE),
            Self::DropoffLat => place(DROPOFF, "2", LATITUDE),
        };
        fits.iter().position(|&fits| fits)
    }
}
