//! The algorithms on one order and its departures.

use super::{Simulation, in_parallel, stream};
use crate::online::Coins;
use crate::schedule::Played;
use crate::{Algorithm, Error, Instance, Mean, Pair, Riders, Schedule, limits, value};
use itertools::Itertools;
use rand::Rng;

/// An algorithm's value and count of pairs on one schedule.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub value: Mean,
    pub pairs: f64,
    pub over_all_coins: bool,
    pub riders: Option<Riders>,
}

impl Sample {
    fn over(
        runs: impl Iterator<Item = Result<Played, Error>>,
        riders: impl Fn(&Played) -> Option<Riders>,
    ) -> Result<Self, Error> {
        let (mut sum, mut count, mut fared) = (Mean::default(), 0, Vec::new());
        for played in runs {
            let played = played?;
            (sum, count) =
                (Mean { total: sum.total + value(&played.pairs), runs: sum.runs + 1 }, count + played.pairs.len());
            fared.extend(riders(&played));
        }
        Ok(Self {
            value: sum,
            pairs: count as f64 / sum.runs as f64,
            over_all_coins: true,
            riders: Riders::mean(&fared),
        })
    }
}

pub(super) struct Trial<'a> {
    simulation: &'a Simulation,
    instance: &'a Instance,
    index: usize,
    order: Vec<usize>,
    pub schedule: Schedule,
}

/// An algorithm, made ready for runs that differ only in their coins.
struct Ready {
    algorithm: Algorithm,
    /// In place of the trial's own.
    schedule: Option<Schedule>,
}

impl<'a> Trial<'a> {
    pub fn new(simulation: &'a Simulation, instance: &'a Instance, index: usize) -> Result<Self, Error> {
        let (order, seed) = simulation.order(instance.vertices(), index);
        Ok(Self {
            schedule: instance.schedule(&order, simulation.departures, seed)?,
            simulation,
            instance,
            index,
            order,
        })
    }

    fn ready(&self, algorithm: &Algorithm, progress: &dyn Fn(f64)) -> Result<Ready, Error> {
        if let Some(wider) = self.simulation.wider(algorithm)? {
            let schedule = Some(self.instance.schedule(&self.order, wider, 0)?);
            return Ok(Ready { algorithm: algorithm.clone().with_lookahead(0), schedule });
        }
        let mut links = Vec::new();
        let Some(book) = algorithm.find_links(&mut links) else {
            return Ok(Ready { algorithm: algorithm.clone(), schedule: None });
        };
        // With only the links for edges, no buyer has a choice, so the quickest book finds the same links again.
        self.schedule.play(book, 0, || false, progress)?;
        Ok(Ready { algorithm: Algorithm::postponed_greedy(), schedule: Some(self.schedule.thinned(&links)?) })
    }

    fn play(&self, ready: &Ready, coins: impl FnMut() -> bool + Send, progress: &dyn Fn(f64)) -> Result<Played, Error> {
        let schedule = ready.schedule.as_ref().unwrap_or(&self.schedule);
        schedule
            .play(ready.algorithm.start(), ready.algorithm.lookahead, coins, progress)
            .map_err(|error| error.among_agents(&self.order))
    }

    /// The agents that `algorithm` matches under the first coins.
    pub fn first_pairs(&self, algorithm: &Algorithm) -> Result<Vec<Pair>, Error> {
        let mut coins = stream(self.simulation.seed, [self.index, 1]);
        let played = self.play(&self.ready(algorithm, &|_| {})?, || coins.random(), &|_| {})?;
        let agents = |Pair { u, v, weight }| Pair {
            u: self.order[u].min(self.order[v]),
            v: self.order[u].max(self.order[v]),
            weight,
        };
        Ok(played.pairs.into_iter().map(agents).sorted().collect())
    }

    /// One sample if there are several schedules, or `trials` samples of the coins on the only one.
    pub fn samples(&self, algorithm: &Algorithm, progress: &(dyn Fn(f64) + Sync)) -> Result<Vec<Sample>, Error> {
        let Simulation { trials, exact, seed, departures, .. } = *self.simulation;
        let (n, ready) = (self.instance.vertices(), self.ready(algorithm, progress)?);
        let schedules = self.simulation.schedules(n);
        let riders = |played: &Played| Riders::of(self.instance, &self.order, departures, played);
        let fixed = |flips: usize, share: f64| {
            let mut left = flips;
            let coins = move || {
                left = left.rotate_right(1);
                left.leading_zeros() == 0
            };
            self.play(&ready, coins, &|done| progress(share * done))
        };
        let drawn = |repeat: usize| {
            // The links were nearly all of a postponed rule's work, and most rules flip no coin.
            let share = match algorithm.coins {
                Coins::PerArrival if schedules == 1 => 1.0 / trials as f64,
                Coins::PerArrival | Coins::Unknown if repeat == 0 => 1.0,
                _ => 0.0,
            };
            let (mut coins, mut over_all_coins) = (stream(seed, [self.index, 1 + repeat]), true);
            let flip = || {
                over_all_coins = false;
                coins.random()
            };
            let played = self.play(&ready, flip, &|done| progress(share * done));
            Ok(Sample { over_all_coins, ..Sample::over([played].into_iter(), riders)? })
        };
        let few_coins = n < 32 && schedules << n <= limits::COIN_RUNS;
        match algorithm.coins {
            Coins::Postponed(_) if exact => {
                Ok(vec![Sample::over([0, usize::MAX].into_iter().map(|flips| fixed(flips, 0.0)), riders)?])
            }
            Coins::PerArrival if exact && few_coins => {
                Ok(vec![Sample::over((0..1 << n).map(|flips| fixed(flips, 0.5f64.powi(n as i32))), riders)?])
            }
            _ => {
                let mut samples = vec![drawn(0)?];
                if schedules == 1 && !samples[0].over_all_coins {
                    samples.extend(in_parallel(trials - 1, |repeat| drawn(1 + repeat))?);
                }
                Ok(samples)
            }
        }
    }
}
