//! The catalogue of algorithms.

use super::Online;
use super::auction::Deferred;
use super::baselines::{Instant, Reopt};
use super::batching::Batching;
use super::greedy::Greedy;
use super::sides::{Postponed, Sided};
use std::num::NonZeroU64;
use std::sync::Arc;

/// How Dynamic Deferred Acceptance updates its prices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bidding {
    /// By the Hungarian method, which keeps the tentative matching optimal.
    Exact,
    /// By the paper's auction: each bid raises a price by ε, given as a fraction of a unit of weight.
    #[allow(missing_docs)]
    Auction { numerator: NonZeroU64, denominator: NonZeroU64 },
}

/// What is known of an algorithm's coins, for taking exact expectations.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Coins {
    Unknown,
    /// One flip for each arrival.
    PerArrival,
    /// Each flip settles its own part of the value, so the mean is that of all heads and all tails.
    Separable,
}

/// A recipe for starting runs of one online algorithm.
#[derive(Clone)]
pub struct Algorithm {
    name: String,
    start: Arc<dyn Fn() -> Box<dyn Online + Send> + Send + Sync>,
    pub(crate) coins: Coins,
    pub(crate) lookahead: usize,
    /// Whether the look-ahead is added to the deadline instead.
    pub(crate) as_written: bool,
}

impl Algorithm {
    /// An algorithm of your own. `start` makes its state for one run.
    pub fn new<A: Online + Send + 'static>(name: &str, start: impl Fn() -> A + Send + Sync + 'static) -> Self {
        let start = Arc::new(move || Box::new(start()) as Box<dyn Online + Send>);
        Self { name: name.into(), start, coins: Coins::Unknown, lookahead: 0, as_written: false }
    }

    /// Greedy with free disposal, for constrained bipartite graphs.
    pub fn greedy() -> Self {
        Self::new("greedy", || Sided::new(Greedy::default(), false))
    }

    /// Greedy, after a coin makes each arrival a seller or a buyer.
    pub fn naive_greedy() -> Self {
        Self { coins: Coins::PerArrival, ..Self::new("naive-greedy", || Sided::new(Greedy::default(), true)) }
    }

    /// Greedy, with the sides decided only when a vertex is critical.
    pub fn postponed_greedy() -> Self {
        Self { coins: Coins::Separable, ..Self::new("postponed-greedy", || Postponed::new(Greedy::default())) }
    }

    /// Dynamic Deferred Acceptance, for constrained bipartite graphs.
    pub fn dda(bidding: Bidding) -> Self {
        Self::new("dda", move || Sided::new(Deferred::new(bidding), false))
    }

    /// Dynamic Deferred Acceptance, with the sides decided only when a vertex is critical.
    pub fn postponed_dda(bidding: Bidding) -> Self {
        Self { coins: Coins::Separable, ..Self::new("postponed-dda", move || Postponed::new(Deferred::new(bidding))) }
    }

    /// An optimal matching of each batch of d + 1 arrivals, or d + l + 1 with look-ahead l.
    pub fn batching() -> Self {
        Self::new("batching", Batching::new)
    }

    /// Batching with look-ahead as the paper writes it: as if the deadline were d + `lookahead`.
    /// It may match vertices more than d apart, and so beat the offline optimum.
    pub fn batching_as_written(lookahead: usize) -> Self {
        Self { as_written: true, ..Self::batching().with_lookahead(lookahead) }
    }

    /// Re-solves the window when a vertex is critical, and commits that vertex's edge.
    pub fn reopt() -> Self {
        Self::new("reopt", Reopt::default)
    }

    /// Matches each arrival to its best free neighbour.
    pub fn instant() -> Self {
        Self::new("instant", Instant::default)
    }

    /// Has a simulation preview each vertex this many periods before it arrives.
    pub fn with_lookahead(self, lookahead: usize) -> Self {
        Self { lookahead, ..self }
    }

    /// Its name, as the `coverprove` command spells it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Fresh state for one run.
    pub fn start(&self) -> Box<dyn Online + Send> {
        (self.start)()
    }
}
