//! The matching rules by name, and what is proven of each.

use crate::bounds::cover::interval_ratio_at;
use crate::bounds::{Bounds, Method};
use crate::certificates::collection::Collection;
use crate::output::decimal::fraction;
use coverprove_check::Rational;
use coverprove_matching::audit::Ladder;
use coverprove_matching::{Algorithm, Bidding, Departures, Simulation};
use num_traits::Zero;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum AlgorithmName {
    /// Greedy with free disposal; constrained bipartite graphs only
    Greedy,
    /// Random sides, then greedy
    NaiveGreedy,
    /// Greedy, with each side decided at the last moment
    PostponedGreedy,
    /// Dynamic Deferred Acceptance; constrained bipartite graphs only
    Dda,
    /// DDA, with each side decided at the last moment
    PostponedDda,
    /// An optimal matching of each batch
    Batching,
    /// Re-solve the window, and commit a critical vertex's edge
    Reopt,
    /// Match each arrival to its best free neighbour
    Instant,
    /// Sellers buy at random prices; constrained bipartite graphs only
    Pricing,
    /// Follow reopt as far as a guarantee allows
    Guarded,
}

/// The options that some rules take.
#[derive(Clone, Copy)]
pub struct Variant {
    pub bidding: Bidding,
    pub lookahead: usize,
    pub as_written: bool,
}

impl Variant {
    pub const PLAIN: Self = Self { bidding: Bidding::Exact, lookahead: 0, as_written: false };

    pub fn algorithms(self, kinds: &[AlgorithmName]) -> Vec<Algorithm> {
        kinds.iter().map(|kind| kind.algorithm(self)).collect()
    }
}

impl AlgorithmName {
    pub fn all() -> &'static [Self] {
        clap::ValueEnum::value_variants()
    }

    /// The rules that take any graph.
    pub fn general() -> Vec<Self> {
        Self::all().iter().copied().filter(|kind| !kind.needs_sides()).collect()
    }

    pub fn needs_sides(self) -> bool {
        matches!(self, Self::Greedy | Self::Dda | Self::Pricing)
    }

    pub fn is_priced(self) -> bool {
        matches!(self, Self::Pricing | Self::Guarded)
    }

    pub fn algorithm(self, Variant { bidding, lookahead, as_written }: Variant) -> Algorithm {
        match self {
            Self::Greedy => Algorithm::greedy(),
            Self::NaiveGreedy => Algorithm::naive_greedy(),
            Self::PostponedGreedy => Algorithm::postponed_greedy(),
            Self::Dda => Algorithm::dda(bidding),
            Self::PostponedDda => Algorithm::postponed_dda(bidding),
            Self::Batching if as_written => Algorithm::batching_as_written(lookahead),
            Self::Batching => Algorithm::batching().with_lookahead(lookahead),
            Self::Reopt => Algorithm::reopt(),
            Self::Instant => Algorithm::instant(),
            Self::Pricing => Algorithm::pricing(),
            Self::Guarded => Algorithm::guarded(),
        }
    }

    /// What is proven on `n` vertices, if the proof's assumptions hold. Only batching needs `certificates`.
    pub fn guarantee(
        self,
        variant: Variant,
        simulation: &Simulation,
        n: usize,
        certificates: Option<&Collection>,
    ) -> Option<Guarantee> {
        // These proofs need only that vertices leave in the order they came.
        let in_order = matches!(simulation.departures, Departures::Fixed(_) | Departures::Clock(_));
        let exact = in_order && variant.bidding == Bidding::Exact;
        let mut proof = if self.is_priced() { Proof::Prices } else { Proof::Paper };
        // Coq proves the ratio of prices to two places.
        let priced = || (ladder_ratio(Ladder::FULL) * fraction(100, 1)).floor() / fraction(100, 1);
        let ratio = match (self, simulation.departures) {
            (Self::Greedy, _) if in_order => fraction(1, 2),
            (Self::NaiveGreedy, _) if in_order => fraction(1, 8),
            (Self::PostponedGreedy, _) if in_order => fraction(1, 4),
            (Self::Pricing, _) if in_order => priced(),
            (Self::Guarded, _) if in_order => priced() / fraction(2, 1),
            (Self::Dda, _) if exact => fraction(1, 2),
            (Self::PostponedDda, _) if exact => fraction(1, 4),
            (Self::PostponedGreedy, Departures::Geometric(_)) => fraction(1, 8),
            // α is least for neighbours: the earlier one's remaining stay is uniform on 0..2d−1.
            (Self::PostponedGreedy, Departures::Uniform(d)) => fraction(2 * d + 3, 4 * d + 2) * fraction(1, 4),
            (Self::Batching, Departures::Fixed(d)) if simulation.random_order => {
                if variant.lookahead > 0 && !variant.as_written {
                    interval_ratio_at(d, variant.lookahead, n)
                } else {
                    let best = Bounds::new(certificates?, &[], d, variant.lookahead).best_at(n);
                    proof = Proof::Batching(best.method);
                    best.ratio
                }
            }
            _ => return None,
        };
        (!ratio.is_zero()).then_some(Guarantee { ratio, proof })
    }
}

/// A proven ratio of expectations.
pub struct Guarantee {
    pub ratio: Rational,
    pub proof: Proof,
}

#[derive(Clone, Copy)]
pub enum Proof {
    Paper,
    Prices,
    Batching(Method),
}

/// What pricing is sure of on this ladder.
pub fn ladder_ratio(ladder: Ladder) -> Rational {
    let (above, below) = ladder.ratio();
    fraction(above, below)
}
