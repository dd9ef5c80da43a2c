//! Random instances. Every pair of agents has its value, so they suit any order and deadline.

use crate::{Error, Instance, Place, Trip, limits};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::time::Duration;

/// A kind of random instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generator {
    /// Weights uniform from 1 to 10⁶.
    Uniform,
    /// Pareto weights of index 1.2, from 1,000 up.
    HeavyTailed,
    /// As `Uniform` for one pair in twenty, and no edge for the rest.
    Sparse,
    /// As `Uniform` from each seller to the later buyers, with sides drawn by a coin.
    Bipartite,
    /// Trips between five districts of a city, about one every five seconds.
    Geometric,
}

impl Generator {
    /// The instance on `n` agents that `seed` picks.
    pub fn instance(self, n: usize, seed: u64) -> Result<Instance, Error> {
        limits::at_most("the count of vertices", n, limits::VERTICES)?;
        // Kept apart from the streams that a simulation draws from the same seed.
        let mut rng = Pcg64Mcg::seed_from_u64(!seed);
        if self == Self::Geometric {
            return Instance::from_trips(&trips(n, &mut rng));
        }
        let keys: Vec<u64> = (0..n).map(|_| rng.random()).collect();
        Instance::from_fn(n, move |u, v| {
            let mut rng = Pcg64Mcg::new(u128::from(keys[u]) << 64 | u128::from(keys[v]));
            let sells = |v: usize| keys[v] >> 63 == 1;
            match self {
                Self::HeavyTailed => (1e3 * (1.0 - rng.random::<f64>()).powf(-1.0 / 1.2)).min(1e15) as u64,
                Self::Sparse if !rng.random_ratio(1, 20) => 0,
                Self::Bipartite if !sells(u) || sells(v) => 0,
                _ => rng.random_range(1..=1_000_000),
            }
        })
    }
}

fn trips(n: usize, rng: &mut impl Rng) -> Vec<Trip> {
    let districts: Vec<[f64; 2]> =
        (0..5).map(|_| [rng.random_range(9.9..10.1), rng.random_range(44.93..45.07)]).collect();
    let mut time = Duration::ZERO;
    let trip = |_| {
        time += Duration::from_secs(rng.random_range(0..=10));
        let [origin, destination] = [(); 2].map(|()| {
            let centre = districts[rng.random_range(0..districts.len())];
            let [longitude, latitude] = centre.map(|x| x + 0.03 * (rng.random::<f64>() - rng.random::<f64>()));
            Place { longitude, latitude }
        });
        Trip { time, origin, destination }
    };
    (0..n).map(trip).collect()
}
