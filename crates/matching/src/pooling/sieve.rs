//! A quick test that rules out most pairs of trips by position alone.
//!
//! A chord is no longer than its arc, so chords in place of distances can only overstate a saving.
//! That needs no arcsine, and in single precision the processor does several pairs at once.

use super::trips::Trips;

/// Trips by coordinate, in metres from a centre.
#[derive(Default)]
pub(crate) struct Sieve {
    origins: [Vec<f32>; 3],
    destinations: [Vec<f32>; 3],
    /// Each trip's length, plus what single precision may lose of the distances to its ends.
    lengths: Vec<f32>,
    /// Its length less that.
    crossings: Vec<f32>,
}

impl Sieve {
    /// For these trips, in this order.
    pub fn new(trips: &Trips, order: &[usize]) -> Self {
        let centre = trips.routes.get(trips.len() / 2).map_or([0.0; 3], |route| route.origin);
        let (mut sieve, scale) = (Self::default(), trips.geometry.scale());
        for route in order.iter().map(|&trip| &trips.routes[trip]) {
            let mut size = route.length;
            for (columns, point) in [(&mut sieve.origins, route.origin), (&mut sieve.destinations, route.destination)] {
                for ((column, x), middle) in columns.iter_mut().zip(point).zip(centre) {
                    column.push(((x - middle) * scale) as f32);
                    size += ((x - middle) * scale).abs();
                }
            }
            // Some eighty times the rounding error of one operation, of which there are far fewer.
            let error = 5e-6 * size;
            sieve.lengths.push((route.length + error) as f32);
            sieve.crossings.push((route.length - error) as f32);
        }
        sieve
    }

    /// For each trip from `first` to just before `v`, at least what it saves with `v`.
    pub fn bounds(&self, first: usize, v: usize, bounds: &mut Vec<f32>) {
        let [origin, destination] =
            [&self.origins, &self.destinations].map(|columns| columns.each_ref().map(|column| column[v]));
        let [[ox, oy, oz], [dx, dy, dz]] =
            [&self.origins, &self.destinations].map(|columns| columns.each_ref().map(|column| &column[first..v]));
        let (lengths, crossings) = (&self.lengths[first..v], &self.crossings[first..v]);
        let (length, crossing) = (self.lengths[v], self.crossings[v]);
        let squared =
            |[x, y, z]: [f32; 3], [a, b, c]: [f32; 3]| (x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c);
        // Unlike `f32::min`, this is one instruction.
        let least = |a: f32, b: f32| if a < b { a } else { b };
        bounds.clear();
        bounds.extend((0..v - first).map(|u| {
            let (from, to) = ([ox[u], oy[u], oz[u]], [dx[u], dy[u], dz[u]]);
            let across = least(squared(from, destination), squared(to, origin)).sqrt();
            lengths[u] + length
                - squared(from, origin).sqrt()
                - squared(to, destination).sqrt()
                - least(across, least(crossings[u], crossing))
        }));
    }
}
