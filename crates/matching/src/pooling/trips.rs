//! Ride pooling: two trips are worth the distance that one shared car saves.

use crate::Error;
use crate::error::require;
use std::time::Duration;

/// The mean radius of the Earth, in metres.
const RADIUS: f64 = 6_371_008.8;

/// A place, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// East of Greenwich.
    pub longitude: f64,
    /// North of the equator.
    pub latitude: f64,
}

/// A request for a ride.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trip {
    /// The pickup time, counted from any fixed moment.
    pub time: Duration,
    /// Where it starts.
    pub origin: Place,
    /// Where it ends.
    pub destination: Place,
}

/// How far a planar coordinate may be from 0, in metres.
const WIDEST: f64 = 1e9;

/// What coordinates mean.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Geometry {
    /// Longitude and latitude, in degrees.
    Sphere,
    /// x and y, in metres.
    Plane,
}

/// On the unit sphere, or in the plane z = 0.
type Point = [f64; 3];

impl Geometry {
    /// The metres in one unit of a point.
    pub fn scale(self) -> f64 {
        if self == Self::Plane { 1.0 } else { RADIUS }
    }

    pub fn holds(self, [across, up]: [f64; 2]) -> bool {
        match self {
            Self::Sphere => across.abs() <= 180.0 && up.abs() <= 90.0,
            Self::Plane => across.abs() <= WIDEST && up.abs() <= WIDEST,
        }
    }

    pub fn point(self, [across, up]: [f64; 2]) -> Point {
        if self == Self::Plane {
            return [across, up, 0.0];
        }
        let ((y, x), (z, radius)) = (across.to_radians().sin_cos(), up.to_radians().sin_cos());
        [x * radius, y * radius, z]
    }

    /// On the sphere, the great circle from its chord. Unlike the cosine rule this is accurate for short trips.
    pub fn distance(self, a: Point, b: Point) -> f64 {
        let chord = ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt();
        if self == Self::Plane { chord } else { 2.0 * RADIUS * (chord / 2.0).min(1.0).asin() }
    }
}

pub(crate) struct Route {
    pub origin: Point,
    pub destination: Point,
    pub length: f64,
}

/// One way for a car to serve two riders.
pub(crate) struct Shared {
    saved: f64,
    /// For each rider, the metres beyond those of the trip alone, and those of that trip.
    pub detours: [(f64, f64); 2],
}

/// Where trips go, and what pooling them is worth.
pub(crate) struct Trips {
    pub geometry: Geometry,
    pub routes: Vec<Route>,
    max_detour: Option<f64>,
}

impl Trips {
    pub fn new(
        geometry: Geometry,
        ends: impl Iterator<Item = [[f64; 2]; 2]>,
        max_detour: Option<f64>,
    ) -> Result<Self, Error> {
        require!(max_detour.is_none_or(|share| share >= 0.0), "the limit on detours must not be negative");
        let route = |(index, ends): (usize, [[f64; 2]; 2])| {
            require!(ends.iter().all(|&end| geometry.holds(end)), "trip {index} has an impossible coordinate");
            let [origin, destination] = ends.map(|end| geometry.point(end));
            Ok(Route { origin, destination, length: geometry.distance(origin, destination) })
        };
        Ok(Self { geometry, routes: ends.enumerate().map(route).collect::<Result<_, _>>()?, max_detour })
    }

    pub fn len(&self) -> usize {
        self.routes.len()
    }

    /// The metres of all the trips, each driven alone.
    pub fn driven_alone(&self) -> f64 {
        self.routes.iter().map(|route| route.length).sum()
    }

    /// The shortest allowed way to serve trips `u` < `v`, if any could save something. The car links the
    /// origins, crosses from the second of them to a destination, and links the destinations.
    pub fn shared(&self, u: usize, v: usize) -> Option<Shared> {
        let (a, b, distance) = (&self.routes[u], &self.routes[v], |p, q| self.geometry.distance(p, q));
        let (origins, destinations) = (distance(a.origin, b.origin), distance(a.destination, b.destination));
        let spare = a.length + b.length - origins - destinations;
        if spare <= 0.0 {
            return None;
        }
        let (a_to_b, b_to_a) = (distance(a.origin, b.destination), distance(b.origin, a.destination));
        // The crossing, and what else each rider sits through.
        let ways = [
            (b.length, origins + destinations, 0.0),
            (a.length, 0.0, origins + destinations),
            (b_to_a, origins, destinations),
            (a_to_b, destinations, origins),
        ];
        let ways = ways.map(|(crossing, for_a, for_b)| Shared {
            saved: spare - crossing,
            detours: [(for_a, a.length), (for_b, b.length)]
                .map(|(more, alone)| ((crossing + more - alone).max(0.0), alone)),
        });
        // A micrometre of rounding must not rule out a detour of exactly the limit.
        let allowed = |way: &Shared| {
            self.max_detour.is_none_or(|most| way.detours.iter().all(|(more, alone)| *more <= most * alone + 1e-6))
        };
        ways.into_iter().filter(allowed).reduce(|best, way| if way.saved > best.saved { way } else { best })
    }

    /// A shared route is as long as either trip, so it saves at most the other. The metre more is for rounding.
    pub fn cap(&self, trip: usize) -> u64 {
        self.routes[trip].length.round() as u64 + 1
    }

    /// In whole metres.
    pub fn saved(&self, u: usize, v: usize) -> u64 {
        self.shared(u, v).map_or(0, |way| way.saved.max(0.0).round() as u64)
    }
}
