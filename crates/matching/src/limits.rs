//! The sizes past which this crate refuses, rather than run out of memory or overflow.

use crate::Error;

/// Vertices in a graph, and so the largest id in a file.
pub const VERTICES: usize = 5_000_000;
/// Edges in a graph.
pub const EDGES: usize = 100_000_000;
/// Pairs of trips within the deadline. Only those that save something are edges.
pub const PAIRS: usize = 20_000_000_000;
/// The weight of an edge.
pub const WEIGHT: u64 = 100_000_000_000_000_000;
/// Bytes in a file.
pub const FILE_BYTES: usize = 2 << 30;
/// Trials in a simulation.
pub const TRIALS: usize = 1_000_000;
/// Vertices for which an exact simulation tries every order.
pub const ALL_ORDERS: usize = 9;
/// Runs that an exact simulation spends on one algorithm's coins.
pub const COIN_RUNS: usize = 1 << 24;
/// A weight divided by the auction's ε, which bounds the bids on one seller.
pub const BIDS: u64 = 1_000_000;

pub(crate) fn at_most<T: Ord + ToString>(what: &'static str, value: T, limit: T) -> Result<(), Error> {
    if value <= limit { Ok(()) } else { Err(Error::Limit { what, value: value.to_string(), limit: limit.to_string() }) }
}

/// Makes room for `more` items, or refuses where running out of memory would abort.
pub(crate) fn room_for<T>(what: &str, list: &mut Vec<T>, more: usize) -> Result<(), Error> {
    if list.capacity() - list.len() >= more {
        return Ok(());
    }
    // Doubling a list of gigabytes would ask for far more than is needed.
    list.try_reserve_exact(more.max(list.len() / 4)).map_err(|_| {
        let count = list.len().saturating_add(more);
        Error::Invalid(format!(
            "there is not enough memory for {count} {what}: take a part of the input, or allow more memory"
        ))
    })
}
