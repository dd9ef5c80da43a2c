//! Holds the paper's claims, ours and the certificates against the running algorithms.

mod ceiling;
mod climb;
mod covers;
mod game;
mod guarantees;
mod hard;
mod lotteries;
mod means;
mod nodes;
mod options;
mod priced;
mod star;

use crate::certificates::collection::Collection;
use crate::output::decimal::fraction;
use crate::simulation::algorithms::{AlgorithmName, Variant};
use coverprove_check::Rational;
use coverprove_matching::{Algorithm, Error, Instance, Results, Simulation};

/// Each case has its own seed, so the thread count changes nothing.
fn case_seed(seed: u64, index: usize) -> u64 {
    seed.wrapping_mul(1 << 20).wrapping_add(index as u64)
}

/// One claim, and how it fared.
pub struct Row {
    pub claim: String,
    /// Such as ">= 1/4". Empty for a baseline, which claims nothing.
    pub bound: String,
    /// The ratio that came nearest to breaking the claim.
    pub seen: Option<Rational>,
    pub holds: bool,
    /// The instance behind `seen`, or the error that stopped the run.
    pub evidence: String,
}

impl Row {
    /// A run that ends in an error, such as an illegal match, breaks the claim.
    fn new(claim: String, bound: String, found: Result<(Rational, bool, String), Error>) -> Self {
        match found {
            Ok((seen, holds, evidence)) => Self { claim, bound, seen: Some(seen), holds, evidence },
            Err(error) => Self { claim, bound, seen: None, holds: false, evidence: error.to_string() },
        }
    }
}

/// What to test, and how hard.
pub struct Bench<'a> {
    pub collection: &'a Collection,
    /// The implementation of each rule. Tests put broken ones here.
    pub algorithm: &'a (dyn Fn(AlgorithmName, Variant) -> Algorithm + Sync),
    pub seed: u64,
    /// Multiplies the count of searches and samples.
    pub effort: usize,
}

impl Bench<'_> {
    pub fn rows(&self) -> Vec<Row> {
        let covers = self.collection.covers().filter(|named| named.cover.span().is_ok());
        let covers: Vec<_> = covers.map(|named| (named.name, named.cover.cover())).collect();
        let mut rows = guarantees::rows(self);
        rows.extend(priced::rows(self));
        rows.extend(hard::rows(self));
        let lotteries: Vec<_> = self.collection.lotteries().collect();
        if !covers.is_empty() || lotteries.is_empty() {
            rows.push(covers::row(&covers, self.seed, self.effort));
        }
        let usages = star::usages(self.seed, self.effort);
        rows.push(star::row(&usages));
        rows.extend(lotteries::rows(&lotteries, usages.as_deref().unwrap_or_default()));
        rows.extend(options::rows(self.seed, self.effort));
        rows.extend([nodes::row(self.collection.half().cells, self.seed, self.effort), means::row(self)]);
        rows
    }
}

/// The ratio of means, exactly. With nothing to gain offline, nothing is lost.
fn ratio(results: &Results) -> Rational {
    let (value, offline) = (results.outcomes[0].value, results.offline);
    if offline.total == 0 {
        fraction(1, 1)
    } else {
        fraction(value.total, value.runs) / fraction(offline.total, offline.runs)
    }
}

fn measure(simulation: &Simulation, instance: &Instance, algorithm: &Algorithm) -> Result<Results, Error> {
    simulation.run(instance, std::slice::from_ref(algorithm))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::collection::Choice;
    use coverprove_matching::audit::{self, Ladder};
    use coverprove_matching::{Edge, Market, Online, Turn};

    /// The claims that fail when `broken` stands in for `rule`.
    fn violations(kind: AlgorithmName, broken: Algorithm) -> Vec<Row> {
        let collection = Collection::open(&Choice::default()).unwrap();
        let algorithm = |own: AlgorithmName, variant| if own == kind { broken.clone() } else { own.algorithm(variant) };
        let bench = Bench { collection: &collection, algorithm: &algorithm, seed: 0, effort: 1 };
        bench.rows().into_iter().filter(|row| !row.holds).collect()
    }

    #[test]
    fn a_greedy_that_never_lets_go_of_a_buyer_is_caught() {
        let rows = violations(AlgorithmName::Greedy, Algorithm::instant());
        assert_eq!(rows.len(), 1);
        assert!(rows[0].bound == ">= 1/2" && rows[0].seen < Some(fraction(1, 2)));
    }

    #[test]
    fn a_batching_that_matches_a_vertex_twice_is_caught() {
        struct Twice;
        impl Online for Twice {
            fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
                edges.iter().for_each(|edge| turn.pair(edge.to, vertex));
                Ok(())
            }
            fn critical(&mut self, _: usize, _: &mut Turn) -> Result<(), Error> {
                Ok(())
            }
        }
        let rows = violations(AlgorithmName::Batching, Algorithm::new("batching", || Twice));
        assert!(rows.iter().any(|row| row.claim.starts_with("batching") && row.evidence.contains("already matched")));
    }

    #[test]
    fn one_price_shared_by_all_is_caught() {
        /// Pricing, in a market of its own where every flip repeats the first.
        struct Shared(Option<Market<'static>>);
        impl Online for Shared {
            fn arrive(&mut self, _: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
                let market = self.0.get_or_insert_with(|| {
                    let coin = turn.flip();
                    Market::new(audit::with_ladder(&Algorithm::pricing(), Ladder::short(1)).start(), move || coin)
                });
                market.arrive(edges.into()).map(|_| ())
            }
            fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
                self.0.as_mut().unwrap().critical(vertex)?.iter().for_each(|pair| turn.pair(pair.u, pair.v));
                Ok(())
            }
        }
        let rows = violations(AlgorithmName::Pricing, Algorithm::new("pricing", || Shared(None)));
        assert!(rows.iter().any(|row| row.bound == ">= 0.5550" && row.seen.is_some()));
    }

    #[test]
    fn advice_with_no_guard_is_caught() {
        let rows = violations(AlgorithmName::Guarded, Algorithm::reopt());
        assert!(rows.iter().any(|row| row.bound == ">= 0.2775" && row.seen.is_some()));
    }

    #[test]
    fn a_postponed_greedy_with_no_coin_is_caught() {
        let rows = violations(AlgorithmName::PostponedGreedy, Algorithm::reopt());
        assert!(rows.iter().any(|row| row.bound == ">= 1/4" && row.seen < Some(fraction(1, 4))));
        assert!(rows.iter().any(|row| row.claim.contains("tight")));
    }
}
