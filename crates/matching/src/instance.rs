//! Values between agents, before an order and deadlines turn them into an online graph.

use crate::error::require;
use crate::pooling::trips::{Geometry, Trip, Trips};
use crate::usable_edges::UsableEdges;
use crate::{Error, Graph, Pair, Schedule, limits};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::sync::Arc;
use std::time::Duration;

/// When vertices become critical. An algorithm learns it only at that moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Departures {
    /// After exactly this many more arrivals.
    Fixed(usize),
    /// After a geometric number of arrivals, from 0 up, with this mean.
    Geometric(usize),
    /// After a uniform number of arrivals, from 0 to twice this mean.
    Uniform(usize),
    /// After this much clock time. An arrival at that very moment is still in time.
    Clock(Duration),
}

impl Departures {
    pub(crate) fn is_random(self) -> bool {
        matches!(self, Self::Geometric(_) | Self::Uniform(_))
    }
}

#[derive(Clone)]
enum Values {
    Listed(Graph),
    /// Too many to list: any two agents have a value.
    Computed(usize, Arc<dyn Fn(usize, usize) -> u64 + Send + Sync>),
    Pooled(Arc<Trips>),
}

/// Agents, numbered in their given order, and what each pair is worth.
#[derive(Clone)]
pub struct Instance {
    values: Values,
    /// The time of each arrival position, increasing.
    times: Option<Vec<Duration>>,
    /// Whether `times` are true lengths of time, and give more than the order.
    has_clock: bool,
    cap: Option<u64>,
}

impl From<Graph> for Instance {
    fn from(graph: Graph) -> Self {
        Self { values: Values::Listed(graph), times: None, has_clock: false, cap: None }
    }
}

impl Instance {
    /// Agents 0..`vertices`, where `u < v` are worth `weight(u, v)`.
    pub fn from_fn(
        vertices: usize,
        weight: impl Fn(usize, usize) -> u64 + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        limits::at_most("the count of vertices", vertices, limits::VERTICES)?;
        Ok(Self { values: Values::Computed(vertices, Arc::new(weight)), times: None, has_clock: false, cap: None })
    }

    /// Trips in order of pickup time. A pair is worth the whole metres saved by pooling.
    pub fn from_trips(trips: &[Trip]) -> Result<Self, Error> {
        require!(trips.is_sorted_by_key(|trip| trip.time), "the trips are not in order of pickup time");
        let ends =
            trips.iter().map(|trip| [trip.origin, trip.destination].map(|place| [place.longitude, place.latitude]));
        Self::pooling(Trips::new(Geometry::Sphere, ends, None)?, trips.iter().map(|trip| trip.time).collect(), true)
    }

    pub(crate) fn pooling(trips: Trips, times: Vec<Duration>, has_clock: bool) -> Result<Self, Error> {
        limits::at_most("the count of vertices", trips.len(), limits::VERTICES)?;
        Ok(Self { values: Values::Pooled(trips.into()), times: Some(times), has_clock, cap: None })
    }

    /// Has every agent arrive with this [cap](crate::Market::arrive_capped). A schedule with a heavier edge is refused.
    /// So are trips, since each has its length for a cap already.
    pub fn with_cap(self, cap: u64) -> Result<Self, Error> {
        require!(self.trips().is_none(), "a cap cannot apply to trips: each brings its own, which is its length");
        Ok(Self { cap: Some(cap), ..self })
    }

    pub(crate) fn trips(&self) -> Option<&Trips> {
        if let Values::Pooled(trips) = &self.values { Some(trips) } else { None }
    }

    /// The time of each arrival position.
    pub(crate) fn clock(&self) -> Option<&[Duration]> {
        self.times.as_deref().filter(|_| self.has_clock)
    }

    /// For trips, the metres that they come to if each is driven alone.
    pub fn driven_alone(&self) -> Option<f64> {
        self.trips().map(Trips::driven_alone)
    }

    /// What agents `u` < `v` are worth.
    pub(crate) fn weight(&self, u: usize, v: usize) -> u64 {
        match &self.values {
            Values::Listed(graph) => graph.weight(u, v),
            Values::Computed(_, weight) => weight(u, v),
            Values::Pooled(trips) => trips.saved(u, v),
        }
    }

    /// How many agents there are.
    pub fn vertices(&self) -> usize {
        match &self.values {
            Values::Listed(graph) => graph.vertices(),
            Values::Computed(vertices, _) => *vertices,
            Values::Pooled(trips) => trips.len(),
        }
    }

    /// The edges, if they were listed rather than computed.
    pub fn listed(&self) -> Option<&Graph> {
        match &self.values {
            Values::Listed(graph) => Some(graph),
            _ => None,
        }
    }

    /// The online graph when agent `order[t]` arrives in period t. `seed` draws any random departures.
    pub fn schedule(&self, order: &[usize], departures: Departures, seed: u64) -> Result<Schedule, Error> {
        let n = self.vertices();
        let mut position = vec![n; n];
        order.iter().enumerate().filter(|(_, agent)| **agent < n).for_each(|(t, &agent)| position[agent] = t);
        require!(order.len() == n && !position.contains(&n), "the order does not list each of the {n} agents once");
        let last = self.critical_periods(departures, seed)?;
        let graph = match &self.values {
            Values::Listed(graph) => {
                let moved = graph.edges().map(|edge| Pair { u: position[edge.u], v: position[edge.v], ..edge });
                Graph::new(n, moved.filter(|edge| edge.u.max(edge.v) <= last[edge.u.min(edge.v)]))?
            }
            _ => {
                let (usable, mut graph) = (UsableEdges::new(self, order, &last)?, Graph::with_capacity(n, 0));
                if self.trips().is_none() {
                    graph.reserve(usable.pairs)?;
                }
                usable.each(|edges| graph.reserve(edges.len()).map(|()| graph.push(edges.iter().copied())))?;
                graph
            }
        };
        if let Some(cap) = self.cap {
            let heaviest = graph.edges().map(|edge| edge.weight).fold(0, u64::max);
            require!(heaviest <= cap, "an edge weighs {heaviest}, which breaks the cap of {cap}");
        }
        let cap = |&agent: &usize| self.trips().map(|trips| trips.cap(agent)).or(self.cap);
        Ok(Schedule::new(graph, &last, order.iter().filter_map(cap).collect()))
    }

    pub(crate) fn critical_periods(&self, departures: Departures, seed: u64) -> Result<Vec<usize>, Error> {
        let mut rng = Pcg64Mcg::seed_from_u64(seed);
        let period = |t: usize| match departures {
            Departures::Fixed(d) => Ok(t.saturating_add(d)),
            Departures::Uniform(d) => Ok(t.saturating_add(rng.random_range(0..=d.saturating_mul(2)))),
            // By inversion: the stay is at least s with probability (d/(d+1))^s.
            Departures::Geometric(d) => {
                Ok(t.saturating_add((-(1.0 - rng.random::<f64>()).ln() / (1.0 / d as f64).ln_1p()) as usize))
            }
            Departures::Clock(wait) => {
                let times = self.times.as_ref().ok_or_else(|| {
                    Error::Invalid(
                        "a wait in clock time needs trips with pickup times; give a count of arrivals (--d)".into(),
                    )
                })?;
                Ok(times.partition_point(|&time| time <= times[t].saturating_add(wait)) - 1)
            }
        };
        (0..self.vertices()).map(period).collect()
    }
}
