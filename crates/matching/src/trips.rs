//! Ride pooling: two trips are worth the distance that one shared car saves.

use crate::error::require;
use crate::{Error, Instance};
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

impl Place {
    pub(crate) fn exists(self) -> bool {
        self.longitude.abs() <= 180.0 && self.latitude.abs() <= 90.0
    }

    fn on_unit_sphere(self) -> [f64; 3] {
        let ((y, x), (z, across)) = (self.longitude.to_radians().sin_cos(), self.latitude.to_radians().sin_cos());
        [x * across, y * across, z]
    }
}

/// The great-circle distance, from the chord. Unlike the cosine rule this is accurate for short trips.
fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    let chord = ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt();
    2.0 * RADIUS * (chord / 2.0).min(1.0).asin()
}

struct Route {
    origin: [f64; 3],
    destination: [f64; 3],
    length: f64,
}

/// The shared car links the origins, crosses by the shortest of four ways, and links the destinations.
fn metres_saved(a: &Route, b: &Route) -> u64 {
    let spare = a.length + b.length - distance(a.origin, b.origin) - distance(a.destination, b.destination);
    if spare <= 0.0 {
        return 0;
    }
    let across = distance(a.origin, b.destination).min(distance(b.origin, a.destination));
    (spare - across.min(a.length).min(b.length)).max(0.0).round() as u64
}

impl Instance {
    /// Trips in order of pickup time. A pair is worth the whole metres saved by pooling.
    pub fn from_trips(trips: &[Trip]) -> Result<Self, Error> {
        require!(trips.is_sorted_by_key(|trip| trip.time), "the trips are not in order of pickup time");
        let route = |(index, trip): (usize, &Trip)| {
            require!(trip.origin.exists() && trip.destination.exists(), "trip {index} has an impossible coordinate");
            let (origin, destination) = (trip.origin.on_unit_sphere(), trip.destination.on_unit_sphere());
            Ok(Route { origin, destination, length: distance(origin, destination) })
        };
        let routes: Vec<Route> = trips.iter().enumerate().map(route).collect::<Result<_, _>>()?;
        let instance = Self::from_fn(trips.len(), move |u, v| metres_saved(&routes[u], &routes[v]))?;
        Ok(instance.with_times(trips.iter().map(|trip| trip.time).collect()))
    }
}
