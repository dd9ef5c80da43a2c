//! The inside of the priced rules, for `coverprove validate`, the tests and the benchmark. It is no part of the API.

pub use crate::online::priced::Record;
pub use crate::online::priced::ladder::Ladder;
use crate::online::priced::pricing::Pricing;
use crate::{Algorithm, Error, Pair, Schedule};

/// `algorithm` with another ladder, if it has one.
pub fn with_ladder(algorithm: &Algorithm, ladder: Ladder) -> Algorithm {
    let mut algorithm = algorithm.clone();
    algorithm.ladder = ladder;
    algorithm
}

/// `schedule` with a cap for each vertex, true or not.
pub fn with_caps(mut schedule: Schedule, caps: Vec<u64>) -> Schedule {
    schedule.caps = caps;
    schedule
}

/// The shadow alone, which takes any graph and matches nothing.
pub fn shadow() -> Algorithm {
    Algorithm::on_ladder("shadow", |ladder| Pricing::new(ladder, false))
}

/// [`Schedule::run`], with the record of what a priced rule did.
pub fn run(
    schedule: &Schedule,
    algorithm: &Algorithm,
    coins: impl FnMut() -> bool + Send,
) -> Result<(Vec<Pair>, Record), Error> {
    let (played, record) = schedule.play_recorded(algorithm.start(), 0, coins, &|_| {}, Some(Record::default()))?;
    Ok((played.pairs, record.unwrap_or_default()))
}
