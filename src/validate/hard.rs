//! The hard instances, the paper's and ours, at their exact values.

use super::game::{Edges, against_choice, against_mixture, edges_of};
use super::{Bench, Row, ceiling, measure, priced, ratio};
use crate::output::decimal::{self, fraction};
use crate::paper::hard_instances;
use crate::simulation::algorithms::{AlgorithmName, Variant};
use coverprove_check::Rational;
use coverprove_matching::{Departures, Error, Graph, Pair, Simulation};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};

/// Stands in for the weight that the paper sends to infinity.
const LARGE: u64 = 1_000_000_000;

fn exact(d: usize, random_order: bool) -> Simulation {
    let mut simulation = Simulation::new(Departures::Fixed(d));
    (simulation.exact, simulation.random_order) = (true, random_order);
    simulation
}

/// The rule whose worst ratio on `graphs` is best, and that ratio.
fn champion(
    bench: &Bench,
    kinds: &[AlgorithmName],
    simulation: &Simulation,
    graphs: &[Graph],
) -> Result<(Rational, String), Error> {
    let mut found = Vec::new();
    for &kind in kinds {
        let algorithm = (bench.algorithm)(kind, Variant::PLAIN);
        let one = |graph: &Graph| match simulation.departures {
            Departures::Fixed(d) if kind.is_priced() => priced::exact_ratio(&algorithm, graph, d, false),
            _ => measure(simulation, &graph.clone().into(), &algorithm).map(|results| ratio(&results)),
        };
        let ratios = graphs.iter().map(one).collect::<Result<Vec<_>, _>>()?;
        found.extend(ratios.into_iter().min().map(|worst| (worst, algorithm.name().to_owned())));
    }
    Ok(found.into_iter().max().expect("some rule and some graph"))
}

type Found = Result<(Rational, bool, String), Error>;

/// The value of a game must be what the proof says, and no rule of ours may beat it. With no `chances`, rules have no coins.
fn limit(
    bench: &Bench,
    (d, graphs, chances): (usize, &[Edges], Option<&[BigInt]>),
    kinds: &[AlgorithmName],
    is_right: impl Fn(&Rational) -> bool,
) -> Found {
    let value = chances.map_or_else(|| against_choice(d, graphs), |chances| against_mixture(d, graphs, chances));
    let n = graphs.iter().flatten().map(|edge| edge.1 + 1).fold(0, usize::max);
    let pair =
        |(u, v, weight): &(usize, usize, BigInt)| Pair { u: *u, v: *v, weight: weight.try_into().unwrap_or(u64::MAX) };
    let graphs: Vec<Graph> = graphs.iter().map(|edges| Graph::new(n, edges.iter().map(pair))).try_collect()?;
    let (best, name) = champion(bench, kinds, &exact(d, false), &graphs)?;
    let evidence = format!("the best possible algorithm gets {value}; our best is {name}, with {best}");
    Ok((value.clone().max(best.clone()), is_right(&value) && best <= value, evidence))
}

/// Whether `value` is (2R + 2)/(5R + 4), but for the little that earlier rounds add.
fn is_ceiling(value: &Rational, rounds: u32, scale: u64) -> bool {
    (fraction(0, 1)..fraction(1, scale)).contains(&(value - fraction(2 * rounds + 2, 5 * rounds + 4)))
}

fn few_rounds(bench: &Bench, d: usize, rounds: u32, scale: u64) -> Found {
    let (graphs, chances) = ceiling::mixture(d, rounds, scale);
    limit(bench, (d, &graphs, Some(&chances)), &AlgorithmName::general(), |value| is_ceiling(value, rounds, scale))
}

/// Our rules face three rounds. The weights of more are too large for them, but not for the induction.
fn many_rounds(bench: &Bench, d: usize) -> Found {
    let ((_, holds, few), rounds, scale) = (few_rounds(bench, d, 3, 10_000)?, 100, 10_000);
    let (graphs, chances) = ceiling::mixture(d, rounds, scale);
    let value = against_mixture(d, &graphs, &chances);
    let evidence = format!("in {rounds} rounds no algorithm passes {}; in 3, {few}", decimal::up(&value, 6));
    Ok((value.clone(), holds && is_ceiling(&value, rounds, scale), evidence))
}

pub fn rows(bench: &Bench) -> Vec<Row> {
    let general = AlgorithmName::general();
    let deterministic = [
        AlgorithmName::Greedy,
        AlgorithmName::Dda,
        AlgorithmName::Batching,
        AlgorithmName::Reopt,
        AlgorithmName::Instant,
    ];
    let sellers = |early, unit| [0, unit].map(|late| edges_of(&hard_instances::two_sellers(early, unit, late)));

    let paths = [0, LARGE].map(|second| edges_of(&hard_instances::path(1, second)));
    let chances = [LARGE - 1, 1].map(BigInt::from);
    let adversarial =
        limit(bench, (1, &paths, Some(&chances)), &general, |value| *value == fraction(LARGE, 2 * LARGE - 1));

    // A priced rule has too many coins for exact means over all orders.
    let unpriced = general.iter().copied().filter(|kind| !kind.is_priced()).collect_vec();
    let random =
        champion(bench, &unpriced, &exact(1, true), &[hard_instances::triangle(1, LARGE)]).map(|(best, name)| {
            (best.clone(), best == fraction(LARGE + 2, 2 * LARGE + 1), format!("our best is {name}, with {best}"))
        });

    // Successive Fibonacci numbers stand in for (√5−1)/2, the positive root of x² + x − 1.
    let (early, unit) = (0..78).fold((1, 1), |(a, b), _| (b, a + b));
    let is_golden = |x: &Rational| (x * x + x - Rational::one()).abs() < fraction(1, 10u128.pow(30));
    let golden = limit(bench, (2, &sellers(early, unit), None), &deterministic, is_golden);

    let four_fifths = limit(bench, (2, &sellers(1, 2), Some(&[1.into(), 1.into()])), AlgorithmName::all(), |value| {
        *value == fraction(4, 5)
    });

    let tight = champion(
        bench,
        &[AlgorithmName::PostponedGreedy],
        &exact(2, false),
        &[hard_instances::two_sellers(99, 100, 100)],
    )
    .map(|(seen, _)| (seen.clone(), seen == (fraction(4, 1) - fraction(2, 100)).recip(), format!("it gets {seen}")));

    [
        ("no algorithm above 1/2, any order (e = 1e-9)", "<= 1/(2-e)", adversarial),
        ("no algorithm above 4/9, any order, d = 2 (e = 1e-8)", "<= 4/9+e", few_rounds(bench, 2, 1, 100_000_000)),
        ("no algorithm above 2/5, any order, d = 3 (e = 1e-3)", "<= 2/5+e", many_rounds(bench, 3)),
        ("no algorithm above 1/2, random order (e = 1e-9)", "<= (1+2e)/(2+e)", random),
        ("limit on deterministic rules, constrained bipartite", "<= (sqrt(5)-1)/2", golden),
        ("limit on randomized rules, constrained bipartite", "<= 4/5", four_fifths),
        ("postponed-greedy is tight (e = 0.01)", "= 1/(4-2e)", tight),
    ]
    .map(|(claim, bound, found)| Row::new(claim.into(), bound.into(), found))
    .into()
}
