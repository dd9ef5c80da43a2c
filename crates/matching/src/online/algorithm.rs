//! The catalogue of algorithms.

use super::Online;
use super::auction::Deferred;
use super::batching::Batching;
use super::greedy::Greedy;
use super::instant::Instant;
use super::priced::advice::Resolving;
use super::priced::guard::Guard;
use super::priced::ladder::Ladder;
use super::priced::pricing::Pricing;
use super::reopt::Reopt;
use super::sides::{Links, Postponed, Sided};
use crate::{Error, Question, limits};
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

impl Bidding {
    /// Refuses a weight that would take too many bids.
    pub(crate) fn check(self, weight: u64) -> Result<(), Error> {
        let Self::Auction { numerator, denominator } = self else { return Ok(()) };
        let bids = u128::from(weight) * u128::from(denominator.get()) / u128::from(numerator.get());
        limits::at_most("a weight divided by the auction's epsilon", bids, limits::BIDS.into())
    }
}

/// What is known of an algorithm's coins, for taking exact expectations.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Coins {
    Unknown,
    /// One flip for each arrival.
    PerArrival,
    /// One flip for each path of links, which a book finds with these bids, or greedily. Each flip settles its
    /// own part of the value, so the mean is that of all heads and all tails.
    Postponed(Option<Bidding>),
    /// Many flips, for prices.
    Prices,
    /// The same, and one that picks between two worlds. One run shows both.
    Worlds,
}

/// A recipe for starting runs of one online algorithm.
#[derive(Clone)]
pub struct Algorithm {
    name: String,
    start: Arc<dyn Fn(Ladder) -> Box<dyn Online + Send> + Send + Sync>,
    pub(crate) ladder: Ladder,
    pub(crate) coins: Coins,
    pub(crate) lookahead: usize,
    /// Whether the look-ahead is added to the deadline instead.
    pub(crate) as_written: bool,
    /// What a simulation can check before it starts.
    pub(crate) needs_sides: bool,
    pub(crate) bidding: Bidding,
}

impl Algorithm {
    /// An algorithm of your own. `start` makes its state for one run.
    pub fn new<A: Online + Send + 'static>(name: &str, start: impl Fn() -> A + Send + Sync + 'static) -> Self {
        Self::on_ladder(name, move |_| start())
    }

    pub(crate) fn on_ladder<A: Online + Send + 'static>(
        name: &str,
        start: impl Fn(Ladder) -> A + Send + Sync + 'static,
    ) -> Self {
        let start = Arc::new(move |ladder| Box::new(start(ladder)) as Box<dyn Online + Send>);
        Self {
            name: name.into(),
            start,
            ladder: Ladder::FULL,
            coins: Coins::Unknown,
            lookahead: 0,
            as_written: false,
            needs_sides: false,
            bidding: Bidding::Exact,
        }
    }

    /// Greedy with free disposal, for constrained bipartite graphs.
    pub fn greedy() -> Self {
        Self { needs_sides: true, ..Self::new("greedy", || Sided::new(Greedy::default(), false)) }
    }

    /// Greedy, after a coin makes each arrival a seller or a buyer.
    pub fn naive_greedy() -> Self {
        Self { coins: Coins::PerArrival, ..Self::new("naive-greedy", || Sided::new(Greedy::default(), true)) }
    }

    /// Greedy, with the sides decided only when a vertex is critical.
    pub fn postponed_greedy() -> Self {
        Self { coins: Coins::Postponed(None), ..Self::new("postponed-greedy", || Postponed::new(Greedy::default())) }
    }

    /// Dynamic Deferred Acceptance, for constrained bipartite graphs.
    pub fn dda(bidding: Bidding) -> Self {
        Self { needs_sides: true, bidding, ..Self::new("dda", move || Sided::new(Deferred::new(bidding), false)) }
    }

    /// Dynamic Deferred Acceptance, with the sides decided only when a vertex is critical.
    pub fn postponed_dda(bidding: Bidding) -> Self {
        Self {
            coins: Coins::Postponed(Some(bidding)),
            bidding,
            ..Self::new("postponed-dda", move || Postponed::new(Deferred::new(bidding)))
        }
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

    /// Random prices, for constrained bipartite graphs. If vertices leave in the order they came, its mean over
    /// the coins is at least 0.63 of the offline optimum, in any order that does not depend on those coins.
    pub fn pricing() -> Self {
        Self {
            coins: Coins::Prices,
            needs_sides: true,
            ..Self::on_ladder("pricing", |ladder| Pricing::new(ladder, true))
        }
    }

    /// [`Self::guarding`] with advice that follows [`Self::reopt`] where the caps allow.
    pub fn guarded() -> Self {
        Self { coins: Coins::Worlds, ..Self::on_ladder("guarded", |ladder| Guard::new(ladder, Resolving::default())) }
    }

    /// Follows advice of your own, on any graph, as far as a guarantee allows. `start` makes the advice for one run.
    ///
    /// The guard builds two matchings, and a coin says which is real. When a vertex is critical, it asks the advice
    /// for a partner, or nobody, in each one where the vertex is free. It overrules what is illegal or too risky.
    ///
    /// Whatever the advice says, the mean over the coins is at least 0.315 of the offline optimum, provided that:
    /// - vertices leave in the order they came;
    /// - neither the arrivals nor the advice depend on the coins, as they would by reading the real matches;
    /// - every [cap](crate::Market::arrive_capped) is true. If not, subtract dW/2, where W is the largest weight and
    ///   d the most vertices present just after one leaves.
    ///
    /// ```
    /// use coverprove_matching::{Algorithm, Edge, Market, Pair, Question};
    ///
    /// let heaviest = |question: &Question| Some(question.edges(question.vertex()).max_by_key(|edge| edge.weight)?.to);
    /// let mut market = Market::new(Algorithm::guarding("mine", move || heaviest).start(), rand::random);
    /// market.arrive_capped(vec![], Some(1000))?;
    /// market.arrive_capped(vec![Edge { to: 0, weight: 900 }], Some(900))?;
    /// // The cap shows that vertex 1 has nothing better to wait for.
    /// assert_eq!(market.critical(0)?, [Pair { u: 0, v: 1, weight: 900 }]);
    /// # Ok::<(), coverprove_matching::Error>(())
    /// ```
    pub fn guarding<A>(name: &str, start: impl Fn() -> A + Send + Sync + 'static) -> Self
    where
        A: FnMut(&Question) -> Option<usize> + Send + 'static,
    {
        Self { coins: Coins::Worlds, ..Self::on_ladder(name, move |ladder| Guard::new(ladder, start())) }
    }

    /// Has a simulation preview each vertex this many periods before it arrives.
    pub fn with_lookahead(self, lookahead: usize) -> Self {
        Self { lookahead, ..self }
    }

    /// Its name, as the `coverprove` command spells it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// For a postponed rule, a run that adds its links to `links`.
    pub(crate) fn find_links<'a>(&self, links: &'a mut Vec<(usize, usize)>) -> Option<Box<dyn Online + Send + 'a>> {
        match self.coins {
            Coins::Postponed(None) => Some(Box::new(Links { book: Greedy::default(), links })),
            Coins::Postponed(Some(bidding)) => Some(Box::new(Links { book: Deferred::new(bidding), links })),
            _ => None,
        }
    }

    /// Fresh state for one run.
    pub fn start(&self) -> Box<dyn Online + Send> {
        (self.start)(self.ladder)
    }
}
