//! The names that headers give to the columns we need.

use crate::cell::is_numeric;
use itertools::{Itertools, iproduct};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    U,
    V,
    Weight,
    Date,
    Year,
    Month,
    Day,
    Time,
    Hour,
    Minute,
    Second,
    PickupLon,
    PickupLat,
    DropoffLon,
    DropoffLat,
    /// A whole place in one cell: a point, or the id of a zone.
    Pickup,
    Dropoff,
}

use Role::*;

pub const EDGE: &[Role] = &[U, V, Weight];
/// An edge with no weight.
pub const PAIR: &[Role] = &[U, V];
pub const WHEN: &[Role] = &[Date, Year, Month, Day, Time, Hour, Minute, Second];
pub const COORDINATES: &[Role] = &[PickupLon, PickupLat, DropoffLon, DropoffLat];
pub const PLACES: &[Role] = &[Pickup, Dropoff];

/// The ranks of a time's name: `pickup_time`, `request_time`, `timestamp`, and the right words
/// among others, as in `shift_start_time`.
pub const OF_PICKUP: usize = 0;
pub const OF_REQUEST: usize = 1;
pub const NEUTRAL: usize = 3;
pub const LOOSE: usize = 4;

#[rustfmt::skip]
const PICKUP: &[&str] = &[
    "pickup", "pu", "start", "started", "starting", "begin", "origin", "orig", "o", "from", "source", "src", "departure", "depart",
];
#[rustfmt::skip]
const DROPOFF: &[&str] = &[
    "dropoff", "do", "drop", "end", "ended", "ending", "stop", "destination", "dest", "dst", "d", "to", "target", "arrival",
];
const REQUEST: &[&str] = &["request", "requested"];
const FINISH: &[&str] = &["completed", "finish", "finished", "return", "arrived", "dropped"];
pub const LONGITUDE: &[&str] = &["longitude", "lon", "lng", "long"];
pub const LATITUDE: &[&str] = &["latitude", "lat"];
pub const X: &[&str] = &["x", "easting", "xcoord"];
pub const Y: &[&str] = &["y", "northing", "ycoord"];
const MOMENT: &[&str] = &["datetime", "timestamp", "time", "at", "ts", "dt", "on"];
const PLACE: &[&str] = &[
    "",
    "location",
    "zone",
    "node",
    "station",
    "point",
    "geom",
    "geometry",
    "wkt",
    "area",
    "communityarea",
    "censustract",
    "taz",
    "stationname",
    "terminal",
    "dock",
    "code",
];
/// Words for the trip itself, which change nothing in front of a name.
const JOURNEY: &[&str] = &["tpep", "lpep", "trip", "ride", "journey", "rental", "booking"];
const LENGTH: &[&str] = &["duration", "travel", "elapsed", "wait", "waiting", "delay", "total", "eta"];

fn without_unit(name: &str) -> &str {
    name.split(['(', '[']).next().filter(|start| !start.trim().is_empty()).unwrap_or(name)
}

/// Lower case, without punctuation or a unit in brackets.
pub fn plain(name: &str) -> String {
    without_unit(name).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of `journeyStart_lat2`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (before, c) in [' '].into_iter().chain(name.chars()).tuple_windows() {
        if c.is_uppercase() && before.is_lowercase() || c.is_numeric() != before.is_numeric() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().map(|c| if c.is_alphanumeric() { c } else { ' ' }));
    }
    spaced.replace("pick up", "pickup").split_whitespace().map(String::from).collect()
}

/// A header, taken apart once for all the roles.
pub struct Name {
    plain: String,
    /// Without a word for the trip in front, or a unit or `id` behind.
    core: String,
    words: Vec<String>,
}

impl Name {
    pub fn new(header: &str) -> Self {
        let plain = plain(header);
        let core = JOURNEY.iter().find_map(|start| plain.strip_prefix(start)).unwrap_or(&plain);
        let core =
            ["utc", "local", "deg", "id"].iter().find_map(|end| core.strip_suffix(end)).unwrap_or(core).to_owned();
        Self { plain, core, words: words(without_unit(header)) }
    }

    pub fn is(&self, names: &[&str]) -> bool {
        names.contains(&&self.core[..])
    }

    /// Whether one of its words is among `names`.
    pub fn has(&self, names: &[&str]) -> bool {
        self.words.iter().any(|word| names.contains(&&word[..]))
    }

    /// Whether it is a side and a quantity, in either order, perhaps with a filler between them.
    fn joins(&self, sides: &[&str], quantities: &[&str]) -> bool {
        let fillers = ["", "station", "location", "centroid", "point"];
        let is = |first: &str, last: &str| {
            let filler = self.core.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
            filler.is_some_and(|filler| fillers.contains(&filler))
        };
        iproduct!(sides, quantities).any(|(side, quantity)| is(side, quantity) || is(quantity, side))
    }

    /// Whether a word names `side`, and none the other. Letters and short words mean too many things.
    fn leans(&self, side: &[&str], other: &[&str]) -> bool {
        let has = |side: &[&str]| self.words.iter().any(|word| word.len() > 2 && side.contains(&&word[..]));
        has(side) && !has(other)
    }

    /// Its words without numbers or single letters, which is the same for `rider_a` and `rider_b`.
    pub fn stem(&self) -> Vec<&String> {
        let places = ["first", "second", "id"];
        self.words
            .iter()
            .filter(|word| {
                word.len() > 1 && !is_numeric(word) && ![PICKUP, DROPOFF, &places].concat().contains(&&word[..])
            })
            .collect()
    }

    pub fn is_of_request(&self) -> bool {
        self.has(REQUEST) || self.joins(REQUEST, MOMENT)
    }

    pub fn is_of_dropoff(&self) -> bool {
        self.leans(DROPOFF, PICKUP) || self.has(FINISH) || self.joins(DROPOFF, MOMENT) || self.joins(DROPOFF, &["date"])
    }

    /// Whether a number or a clock under this name is more likely a length of time, as under `trip_time`.
    pub fn is_of_length(&self) -> bool {
        let of_journey = JOURNEY.iter().any(|start| self.plain.starts_with(start))
            && self.is(&["time", "seconds", "minutes", "hours", "second", "minute"]);
        of_journey || self.has(LENGTH)
    }

    /// Whether it names a coordinate on one of these axes.
    pub fn is_on(&self, axis: &[&str]) -> bool {
        self.has(axis) || self.is(axis) || [PICKUP, DROPOFF].iter().any(|side| self.joins(side, axis))
    }

    /// How well it fits `role`: 0 is best, and `None` is not at all.
    pub fn rank(&self, role: Role, planar: bool) -> Option<usize> {
        let things = &["node", "vertex", "agent", "id"];
        let end = |own: &[&str], sides: &[&str]| vec![self.is(own), self.is(sides) || self.joins(sides, things)];
        let when = |quantities: &[&str], alone: &[&str]| {
            let loose = (self.leans(PICKUP, DROPOFF) || self.has(REQUEST)) && self.has(quantities) && !self.has(LENGTH);
            vec![self.joins(PICKUP, quantities), self.joins(REQUEST, quantities), false, self.is(alone), loose]
        };
        let part = |names: &[&str]| {
            let of_day = iproduct!(names, ["ofday", "sincemidnight", "aftermidnight", "frommidnight"])
                .any(|(name, end)| self.core.ends_with(&format!("{name}{end}")));
            let mut fits = when(names, names);
            fits[2] = of_day && !self.is_of_dropoff();
            fits.iter().map(|fits| *fits && !self.is_of_length()).collect()
        };
        let place = |side: &[&str], other: &[&str], number: &str, degrees: &[&str], metres: &[&str]| {
            let on = |axis: &[&str]| {
                [self.joins(side, axis), self.joins(&[number], axis), self.leans(side, other) && self.has(axis)]
            };
            let mut fits = if planar { on(metres).to_vec() } else { Vec::new() };
            fits.extend(on(degrees));
            fits
        };
        let whole = |side: &[&str], other: &[&str]| {
            vec![self.joins(side, PLACE), self.leans(side, other) && (self.has(PLACE) || self.has(&["id"]))]
        };
        let fits: Vec<bool> = match role {
            U => end(&["u"], &["i", "a", "1", "from", "source", "src", "first", "left", "u"]),
            V => end(&["v"], &["j", "b", "2", "to", "target", "dst", "dest", "second", "right", "v"]),
            Weight => vec![
                self.is(&["weight", "w", "edgeweight"]),
                self.is(&["value", "score", "saving", "savings", "reward"]),
            ],
            Time => when(MOMENT, &["datetime", "timestamp", "time", "timeofday"]),
            Date => when(&["date", "day"], &["date", "servicedate"]),
            Year => when(&["year"], &["year"]),
            Month => when(&["month"], &["month"]),
            Day => when(&["day", "dayofmonth"], &["day", "dayofmonth"]),
            Hour => part(&["hour", "hr", "hours"]),
            Minute => part(&["minute", "min", "minutes", "mins"]),
            Second => part(&["second", "sec", "seconds", "secs"]),
            PickupLon => place(PICKUP, DROPOFF, "1", LONGITUDE, X),
            PickupLat => place(PICKUP, DROPOFF, "1", LATITUDE, Y),
            DropoffLon => place(DROPOFF, PICKUP, "2", LONGITUDE, X),
            DropoffLat => place(DROPOFF, PICKUP, "2", LATITUDE, Y),
            Pickup => whole(PICKUP, DROPOFF),
            Dropoff => whole(DROPOFF, PICKUP),
        };
        fits.iter().position(|&fits| fits)
    }
}

impl Role {
    /// Its name in `--columns`.
    pub fn name(self) -> &'static str {
        #[rustfmt::skip]
        const NAMES: [&str; 17] = [
            "u", "v", "weight", "date", "year", "month", "day", "time", "hour", "minute", "second",
            "pickup-lon", "pickup-lat", "dropoff-lon", "dropoff-lat", "pickup", "dropoff",
        ];
        NAMES[self as usize]
    }
}
