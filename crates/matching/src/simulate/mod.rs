//! Runs algorithms against the offline optimum, over orders, departures and coins.

mod check;
mod trial;

use crate::error::require;
use crate::estimate::interval;
use crate::online::Coins;
use crate::{Algorithm, Departures, Error, Instance, Mean, Pair, Riders, limits, optimum, value};
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;
use trial::Trial;

/// A guard that may take fewer samples still takes this many, and as many as fit in this many arrivals.
const GUARD_TRIALS: usize = 2;
const GUARD_ARRIVALS: usize = 100_000;

/// The settings of a simulation. The same settings give the same results on any number of threads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// When vertices become critical.
    pub departures: Departures,
    /// Whether agents arrive in a uniformly random order, rather than the given one.
    pub random_order: bool,
    /// How many samples to draw of whatever is random.
    pub trials: usize,
    /// Whether a guard may take fewer samples of one long stream, on which it varies little.
    pub fewer_for_guards: bool,
    /// Fixes all the samples.
    pub seed: u64,
    /// Take true expectations over coins and orders, within [`limits`], and sample only the rest.
    pub exact: bool,
}

/// What a simulation measured.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results {
    /// The offline optimum. Each one was checked against its duals.
    pub offline: Mean,
    /// One for each algorithm, in order.
    pub outcomes: Vec<Outcome>,
}

/// How one algorithm did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The value that it collected.
    pub value: Mean,
    /// Its mean value over the mean offline optimum, unless that is 0.
    pub ratio: Option<f64>,
    /// A 95% interval for the ratio. It has no width if exact, and one sample gives none.
    pub interval: Option<(f64, f64)>,
    /// The mean share of the vertices that it matched.
    pub matched: f64,
    /// Whether these are true expectations, with nothing sampled.
    pub exact: bool,
    /// How many samples these figures rest on.
    pub trials: usize,
    /// For trips, how the riders fared.
    pub riders: Option<Riders>,
}

/// An independent generator for each list of numbers.
fn stream(seed: u64, path: [usize; 2]) -> Pcg64Mcg {
    let mix = |seed: u64, part: usize| Pcg64Mcg::seed_from_u64(seed).random::<u64>() ^ part as u64;
    Pcg64Mcg::seed_from_u64(path.into_iter().fold(seed, mix))
}

/// The first error in order, whichever thread met one first.
fn in_parallel<T: Send>(count: usize, one: impl Fn(usize) -> Result<T, Error> + Sync + Send) -> Result<Vec<T>, Error> {
    (0..count).into_par_iter().with_max_len(count.div_ceil(1024)).map(one).collect::<Vec<_>>().into_iter().collect()
}

impl Simulation {
    /// The given order, 30 trials, seed 0, and sampled coins.
    pub fn new(departures: Departures) -> Self {
        Self { departures, random_order: false, trials: 30, fewer_for_guards: false, seed: 0, exact: false }
    }

    /// Measures `algorithms` on `instance`, all on the same orders and departures.
    pub fn run(&self, instance: &Instance, algorithms: &[Algorithm]) -> Result<Results, Error> {
        self.run_watched(instance, algorithms, &|_| {})
    }

    /// [`Self::run`], which tells `progress`, from any thread, of each further share of the work that is done.
    pub fn run_watched(
        &self,
        instance: &Instance,
        algorithms: &[Algorithm],
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Results, Error> {
        self.check_trials()?;
        let n = instance.vertices();
        let (schedules, sampled) = (self.schedules(n), self.is_sampled(n));
        // Building a schedule, solving it offline and running an algorithm each count as one part.
        let progress = &|share: f64| progress(share / (schedules * (2 + algorithms.len())) as f64);
        let trials = in_parallel(schedules, |index| {
            let trial = Trial::new(self, instance, index)?;
            progress(1.0);
            let offline = || {
                let best = optimum(trial.schedule.graph());
                best.duals
                    .check(trial.schedule.graph(), &best.pairs)
                    .map(|()| value(&best.pairs))
                    .inspect(|_| progress(1.0))
            };
            // Nested parallelism would hold many schedules in memory at once.
            let (offline, samples) = if schedules == 1 {
                rayon::join(offline, || trial.all_samples(algorithms, progress))
            } else {
                (offline(), algorithms.iter().map(|algorithm| trial.samples(algorithm, 0, progress)).collect())
            };
            Ok((offline?, samples?))
        })?;

        let offline = Mean::pooled(trials.iter().map(|(offline, _)| Mean::of(*offline)));
        let outcome = |which: usize| {
            let samples =
                || trials.iter().flat_map(|(offline, samples)| samples[which].iter().map(move |s| (s, *offline)));
            let value = Mean::pooled(samples().map(|(sample, _)| sample.value));
            let exact = !sampled && samples().all(|(sample, _)| sample.over_all_coins);
            let ratio = (offline.total > 0).then(|| value.to_f64() / offline.to_f64());
            let paired = samples().map(|(sample, offline)| (sample.value.to_f64(), offline as f64)).collect_vec();
            let interval = ratio.and_then(|ratio| if exact { Some((ratio, ratio)) } else { interval(&paired, ratio) });
            let pairs = samples().map(|(sample, _)| sample.pairs).sum::<f64>() / paired.len() as f64;
            let riders = Riders::mean(&samples().filter_map(|(sample, _)| sample.riders).collect_vec());
            Outcome {
                value,
                ratio,
                interval,
                matched: 2.0 * pairs / n.max(1) as f64,
                exact,
                trials: paired.len(),
                riders,
            }
        };
        Ok(Results { offline, outcomes: (0..algorithms.len()).map(outcome).collect() })
    }

    /// The pairs of agents that `algorithm` matches in the first trial.
    pub fn first_pairs(&self, instance: &Instance, algorithm: &Algorithm) -> Result<Vec<Pair>, Error> {
        Trial::new(self, instance, 0)?.first_pairs(algorithm)
    }

    fn check_trials(&self) -> Result<(), Error> {
        require!(self.trials > 0, "a simulation needs at least one trial");
        limits::at_most("the count of trials", self.trials, limits::TRIALS)
    }

    /// How many samples to draw of the coins of `algorithm`, on each schedule.
    fn repeats(&self, algorithm: &Algorithm, n: usize) -> usize {
        match algorithm.coins {
            _ if self.schedules(n) > 1 => 1,
            Coins::Worlds if self.fewer_for_guards => (GUARD_ARRIVALS / n.max(1)).max(GUARD_TRIALS).min(self.trials),
            _ => self.trials,
        }
    }

    fn tries_all_orders(&self, n: usize) -> bool {
        self.exact && n <= limits::ALL_ORDERS && !self.departures.is_random()
    }

    fn is_sampled(&self, n: usize) -> bool {
        self.departures.is_random() || (self.random_order && !self.tries_all_orders(n))
    }

    /// How many orders, with their departures, the simulation runs on.
    fn schedules(&self, n: usize) -> usize {
        match (self.is_sampled(n), self.random_order) {
            (true, _) => self.trials,
            (false, true) => (1..=n).product(),
            (false, false) => 1,
        }
    }

    /// The order of one schedule, and the seed of its departures.
    fn order(&self, n: usize, index: usize) -> (Vec<usize>, u64) {
        let (mut order, mut rng) = ((0..n).collect_vec(), stream(self.seed, [index, 0]));
        if self.random_order && self.tries_all_orders(n) {
            // The digits of `index` in the factorial base drive a Fisher-Yates shuffle.
            (0..n).fold(index, |digits, i| {
                order.swap(i, i + digits % (n - i));
                digits / (n - i)
            });
        } else if self.random_order {
            order.shuffle(&mut rng);
        }
        (order, rng.random())
    }

    /// The longer deadline that look-ahead as written runs on.
    fn wider(&self, algorithm: &Algorithm) -> Result<Option<Departures>, Error> {
        match self.departures {
            _ if algorithm.lookahead == 0 => Ok(None),
            Departures::Fixed(d) => {
                Ok(algorithm.as_written.then(|| Departures::Fixed(d.saturating_add(algorithm.lookahead))))
            }
            // A preview's edges would give away who is about to leave.
            _ => Err(Error::Invalid("look-ahead needs a fixed deadline, counted in arrivals".into())),
        }
    }
}
