//! The algorithms on one order and its departures.

use super::{Simulation, in_parallel, stream};
use crate::online::priced::Record;
use crate::online::{Coins, Script};
use crate::schedule::Played;
use crate::{Algorithm, Error, Instance, Mean, Pair, Riders, Schedule, limits, value};
use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;
use std::collections::BTreeMap;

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

    /// Both worlds of a guard. The driver checks each.
    fn worlds(
        &self,
        algorithm: &Algorithm,
        coins: impl FnMut() -> bool + Send,
        progress: &dyn Fn(f64),
    ) -> Result<[Result<Played, Error>; 2], Error> {
        let (_, record) =
            self.schedule.play_recorded(algorithm.start(), 0, coins, progress, Some(Record::default()))?;
        Ok(record
            .unwrap_or_default()
            .worlds
            .map(|world| self.schedule.play(Box::new(Script(&world)), 0, || false, &|_| {})))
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

    /// The samples of each algorithm, in parallel. A guard's runs are the longest tasks, so each is one of its own, and they start first.
    pub fn all_samples(
        &self,
        algorithms: &[Algorithm],
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<Vec<Sample>>, Error> {
        let is_guard = |which: usize| algorithms[which].coins == Coins::Worlds;
        let parts = |which: usize| {
            if is_guard(which) { self.simulation.repeats(&algorithms[which], self.order.len()) } else { 1 }
        };
        let tasks = (0..algorithms.len())
            .rev()
            .sorted_by_key(|&which| !is_guard(which))
            .flat_map(|which| (0..parts(which)).map(move |part| (which, part)));
        let done: BTreeMap<_, _> = tasks
            .par_bridge()
            .map(|(which, part)| ((which, part), self.samples(&algorithms[which], part, progress)))
            .collect();
        let mut all = vec![Vec::new(); algorithms.len()];
        done.into_iter().try_for_each(|((which, _), samples)| samples.map(|samples| all[which].extend(samples)))?;
        Ok(all)
    }

    /// One sample if there are several schedules, or `trials` samples of the coins on the only one. For a guard, just this `part` of them.
    pub fn samples(
        &self,
        algorithm: &Algorithm,
        part: usize,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<Sample>, Error> {
        let Simulation { exact, seed, departures, .. } = *self.simulation;
        let (n, ready) = (self.instance.vertices(), self.ready(algorithm, progress)?);
        let (schedules, repeats) = (self.simulation.schedules(n), self.simulation.repeats(algorithm, n));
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
                Coins::PerArrival | Coins::Prices | Coins::Worlds => 1.0 / repeats as f64,
                Coins::Unknown if repeat == 0 => 1.0,
                _ => 0.0,
            };
            let (mut coins, mut over_all_coins) = (stream(seed, [self.index, 1 + repeat]), true);
            let flip = || {
                over_all_coins = false;
                coins.random()
            };
            let progress = &|done| progress(share * done);
            let sample = match algorithm.coins {
                Coins::Worlds => Sample::over(self.worlds(algorithm, flip, progress)?.into_iter(), riders)?,
                _ => Sample::over([self.play(&ready, flip, progress)].into_iter(), riders)?,
            };
            Ok(Sample { over_all_coins, ..sample })
        };
        let few_coins = n < 32 && schedules << n <= limits::COIN_RUNS;
        match algorithm.coins {
            Coins::Postponed(_) if exact => {
                Ok(vec![Sample::over([0, usize::MAX].into_iter().map(|flips| fixed(flips, 0.0)), riders)?])
            }
            Coins::PerArrival if exact && few_coins => {
                Ok(vec![Sample::over((0..1 << n).map(|flips| fixed(flips, 0.5f64.powi(n as i32))), riders)?])
            }
            Coins::Worlds => Ok(vec![drawn(part)?]),
            _ => {
                let mut samples = vec![drawn(0)?];
                if repeats > 1 && !samples[0].over_all_coins {
                    samples.extend(in_parallel(repeats - 1, |repeat| drawn(1 + repeat))?);
                }
                Ok(samples)
            }
        }
    }
}
