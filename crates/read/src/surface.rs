//! What coordinates mean.

/// The mean radius of the Earth, in metres.
const RADIUS: f64 = 6_371_008.8;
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
        let haversine = |axis: usize| ((from[axis] - to[axis]).to_radians() / 2.0).sin().powi(2);
        let across = from[1].to_radians().cos() * to[1].to_radians().cos() * haversine(0);
        2.0 * RADIUS * (haversine(1) + across).sqrt().min(1.0).asin()
    }
}
