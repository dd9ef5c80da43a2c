//! What coordinates mean.

use geo::{Distance, Haversine, Point};

/// How far a planar coordinate may be from 0, in metres.
const WIDEST: f64 = 1e9;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Surface {
    /// Longitude and latitude, in degrees.
    Sphere,
    /// x and y, in metres.
    Plane,
}

impl Surface {
    pub fn holds(self, [across, up]: [f64; 2]) -> bool {
        let most = if self == Self::Sphere { [180.0, 90.0] } else { [WIDEST; 2] };
        across.abs() <= most[0] && up.abs() <= most[1]
    }

    /// In metres.
    pub fn length(self, [from, to]: [[f64; 2]; 2]) -> f64 {
        if self == Self::Plane {
            return (from[0] - to[0]).hypot(from[1] - to[1]);
        }
        Haversine.distance(Point::from(from), Point::from(to))
    }
}
