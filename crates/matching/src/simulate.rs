//! Runs algorithms against the offline optimum, over orders, departures and coins.

use crate::error::require;
use crate::estimate::interval;
use crate::online::Coins;
use crate::schedule::Played;
use crate::{Algorithm, Departures, Error, Instance, Mean, Pair, Riders, Schedule, limits, optimum, value};
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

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
    /// For trips, how the riders fared.
    pub riders: Option<Riders>,
}

/// An algorithm's value and count of pairs on one schedule.
#[derive(Clone, Copy)]
struct Sample {
    value: Mean,
    pairs: f64,
    over_all_coins: bool,
    riders: Option<Riders>,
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

/// The order and the online graph of one trial.
struct Trial {
    order: Vec<usize>,
    schedule: Schedule,
}

/// An independent generator for each list of numbers.
fn stream(seed: u64, path: [usize; 2]) -> Pcg64Mcg {
    let mix = |seed: u64, part: usize| Pcg64Mcg::seed_from_u64(seed).random::<u64>() ^ part as u64;
    Pcg64Mcg::seed_from_u64(path.into_iter().fold(seed, mix))
}

/// The first error in order, whichever thread met one first.
fn in_parallel<T: Send>(count: usize, one: impl Fn(usize) -> Result<T, Error> + Sync + Send) -> Result<Vec<T>, Error> {
    (0..count).into_par_iter().map(one).collect::<Vec<_>>().into_iter().collect()
}

impl Simulation {
    /// The given order, 30 trials, seed 0, and sampled coins.
    pub fn new(departures: Departures) -> Self {
        Self { departures, random_order: false, trials: 30, seed: 0, exact: false }
    }

    /// Measures `algorithms` on `instance`, all on the same orders and departures.
    pub fn run(&self, instance: &Instance, algorithms: &[Algorithm]) -> Result<Results, Error> {
        require!(self.trials > 0, "a simulation needs at least one trial");
        limits::at_most("the count of trials", self.trials, limits::TRIALS)?;
        let n = instance.vertices();
        let sampled = self.departures.is_random() || (self.random_order && !self.tries_all_orders(n));
        let schedules = match (sampled, self.random_order) {
            (true, _) => self.trials,
            (false, true) => (1..=n).product(),
            (false, false) => 1,
        };
        let trials = in_parallel(schedules, |index| {
            let trial = self.trial(instance, index)?;
            let offline = || {
                let best = optimum(trial.schedule.graph());
                best.duals.check(trial.schedule.graph(), &best.pairs).map(|()| value(&best.pairs))
            };
            let one = |which: usize| self.samples(instance, &trial, &algorithms[which], index, schedules);
            // Nested parallelism would hold many schedules in memory at once.
            let (offline, samples) = if schedules == 1 {
                rayon::join(offline, || in_parallel(algorithms.len(), one))
            } else {
                (offline(), (0..algorithms.len()).map(one).collect())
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
            Outcome { value, ratio, interval, matched: 2.0 * pairs / n.max(1) as f64, exact, riders }
        };
        Ok(Results { offline, outcomes: (0..algorithms.len()).map(outcome).collect() })
    }

    /// The pairs of agents that `algorithm` matches in the first trial.
    pub fn first_pairs(&self, instance: &Instance, algorithm: &Algorithm) -> Result<Vec<Pair>, Error> {
        let trial = self.trial(instance, 0)?;
        let wider = self.wider(instance, &trial, algorithm)?;
        let mut coins = stream(self.seed, [0, 1]);
        let agents = |Pair { u, v, weight }| Pair {
            u: trial.order[u].min(trial.order[v]),
            v: trial.order[u].max(trial.order[v]),
            weight,
        };
        Ok(play(&trial, wider.as_ref(), algorithm, || coins.random())?.pairs.into_iter().map(agents).sorted().collect())
    }

    fn tries_all_orders(&self, n: usize) -> bool {
        self.exact && n <= limits::ALL_ORDERS && !self.departures.is_random()
    }

    fn trial(&self, instance: &Instance, index: usize) -> Result<Trial, Error> {
        let n = instance.vertices();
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
        Ok(Trial { schedule: instance.schedule(&order, self.departures, rng.random())?, order })
    }

    /// The schedule with a longer deadline that look-ahead as written runs on.
    fn wider(&self, instance: &Instance, trial: &Trial, algorithm: &Algorithm) -> Result<Option<Schedule>, Error> {
        match self.departures {
            _ if algorithm.lookahead == 0 => Ok(None),
            Departures::Fixed(d) if algorithm.as_written => {
                instance.schedule(&trial.order, Departures::Fixed(d.saturating_add(algorithm.lookahead)), 0).map(Some)
            }
            Departures::Fixed(_) => Ok(None),
            // A preview's edges would give away who is about to leave.
            _ => Err(Error::Invalid("look-ahead needs a fixed deadline, counted in arrivals".into())),
        }
    }

    /// One sample for each of several schedules, or `trials` samples of the coins on the only one.
    fn samples(
        &self,
        instance: &Instance,
        trial: &Trial,
        algorithm: &Algorithm,
        index: usize,
        schedules: usize,
    ) -> Result<Vec<Sample>, Error> {
        let (n, wider) = (instance.vertices(), self.wider(instance, trial, algorithm)?);
        let riders = |played: &Played| Riders::of(instance, &trial.order, self.departures, played);
        let fixed = |flips: usize| {
            let mut left = flips;
            play(trial, wider.as_ref(), algorithm, move || {
                left = left.rotate_right(1);
                left.leading_zeros() == 0
            })
        };
        let drawn = |repeat: usize| {
            let (mut coins, mut over_all_coins) = (stream(self.seed, [index, 1 + repeat]), true);
            let pairs = play(trial, wider.as_ref(), algorithm, || {
                over_all_coins = false;
                coins.random()
            });
            Ok(Sample { over_all_coins, ..Sample::over([pairs].into_iter(), riders)? })
        };
        let few_coins = n < 32 && schedules << n <= limits::COIN_RUNS;
        match algorithm.coins {
            Coins::Separable if self.exact => Ok(vec![Sample::over([0, usize::MAX].into_iter().map(fixed), riders)?]),
            Coins::PerArrival if self.exact && few_coins => Ok(vec![Sample::over((0..1 << n).map(fixed), riders)?]),
            _ => {
                let mut samples = vec![drawn(0)?];
                if schedules == 1 && !samples[0].over_all_coins {
                    samples.extend(in_parallel(self.trials - 1, |repeat| drawn(1 + repeat))?);
                }
                Ok(samples)
            }
        }
    }
}

fn play(
    trial: &Trial,
    wider: Option<&Schedule>,
    algorithm: &Algorithm,
    coins: impl FnMut() -> bool + Send,
) -> Result<Played, Error> {
    let (schedule, lookahead) = wider.map_or((&trial.schedule, algorithm.lookahead), |wider| (wider, 0));
    schedule.play(algorithm.start(), lookahead, coins).map_err(|error| match error {
        Error::NotBipartite { vertex, earlier, later } => Error::NotBipartite {
            vertex: trial.order[vertex],
            earlier: trial.order[earlier],
            later: trial.order[later],
        },
        other => other,
    })
}
