//! The paper's hard instances, at their exact values.

use super::{Bench, Row, measure, ratio};
use crate::output::decimal::fraction;
use crate::paper::hard_instances;
use crate::simulation::algorithms::{AlgorithmName, Variant};
use coverprove_check::Rational;
use coverprove_matching::{Departures, Error, Graph, Pair, Simulation, optimum, value};
use num_traits::{One, Signed};

/// Stands in for the weight that the paper sends to infinity.
const LARGE: u64 = 1_000_000_000;

/// Two graphs that look the same until vertex 0 must take its one edge or leave.
struct Dilemma {
    d: usize,
    graphs: [Graph; 2],
}

impl Dilemma {
    /// For taking the edge and for leaving it, the best ratio still possible on each graph.
    fn payoffs(&self) -> Result<[Vec<Rational>; 2], Error> {
        let best = |graph: &Graph, gone: &[usize]| {
            let rest = graph.edges().filter(|edge| !gone.contains(&edge.u) && !gone.contains(&edge.v));
            Graph::new(graph.vertices(), rest).map(|rest| value(&optimum(&rest).pairs))
        };
        let (mut take, mut leave) = (Vec::new(), Vec::new());
        for graph in &self.graphs {
            let Pair { v, weight, .. } = graph.edges().find(|edge| edge.u == 0).expect("vertex 0 has an edge");
            take.push(fraction(u128::from(weight) + best(graph, &[0, v])?, best(graph, &[])?));
            leave.push(fraction(best(graph, &[0])?, best(graph, &[])?));
        }
        Ok([take, leave])
    }

    /// The most that any algorithm can be sure of, if it takes the edge with a probability of its choice.
    fn value(&self, coins: bool) -> Result<Rational, Error> {
        let [take, leave] = self.payoffs()?;
        let sure = |p: Rational| {
            let on = |graph: usize| &p * &take[graph] + (Rational::one() - &p) * &leave[graph];
            on(0).min(on(1))
        };
        let pure = sure(fraction(0, 1)).max(sure(fraction(1, 1)));
        // Each choice is the better one on one graph, so the best mixture does equally well on both.
        let balance = (&leave[1] - &leave[0]) / (&take[0] - &leave[0] + &leave[1] - &take[1]);
        Ok(if coins { pure.max(sure(balance)) } else { pure })
    }
}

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
        let one = |graph: &Graph| measure(simulation, &graph.clone().into(), &algorithm).map(|results| ratio(&results));
        let ratios = graphs.iter().map(one).collect::<Result<Vec<_>, _>>()?;
        found.extend(ratios.into_iter().min().map(|worst| (worst, algorithm.name().to_owned())));
    }
    Ok(found.into_iter().max().expect("some rule and some graph"))
}

/// The dilemma's value must be what the paper says, and no rule of ours may beat it.
fn limit(
    bench: &Bench,
    dilemma: Dilemma,
    kinds: &[AlgorithmName],
    coins: bool,
    is_right: impl Fn(&Rational) -> bool,
) -> Result<(Rational, bool, String), Error> {
    let value = dilemma.value(coins)?;
    let (best, name) = champion(bench, kinds, &exact(dilemma.d, false), &dilemma.graphs)?;
    let evidence = format!("the best possible algorithm gets {value}; our best is {name}, with {best}");
    Ok((value.clone().max(best.clone()), is_right(&value) && best <= value, evidence))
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
    let sellers =
        |early, unit| Dilemma { d: 2, graphs: [0, unit].map(|late| hard_instances::two_sellers(early, unit, late)) };

    let path = Dilemma { d: 1, graphs: [0, LARGE].map(|second| hard_instances::path(1, second)) };
    let adversarial = limit(bench, path, &general, true, |value| *value == fraction(LARGE, 2 * LARGE - 1));

    let random =
        champion(bench, &general, &exact(1, true), &[hard_instances::triangle(1, LARGE)]).map(|(best, name)| {
            (best.clone(), best == fraction(LARGE + 2, 2 * LARGE + 1), format!("our best is {name}, with {best}"))
        });

    // Successive Fibonacci numbers stand in for (√5−1)/2, the positive root of x² + x − 1.
    let (early, unit) = (0..78).fold((1, 1), |(a, b), _| (b, a + b));
    let is_golden = |x: &Rational| (x * x + x - Rational::one()).abs() < fraction(1, 10u128.pow(30));
    let golden = limit(bench, sellers(early, unit), &deterministic, false, is_golden);

    let four_fifths = limit(bench, sellers(1, 2), AlgorithmName::all(), true, |value| *value == fraction(4, 5));

    let tight = champion(
        bench,
        &[AlgorithmName::PostponedGreedy],
        &exact(2, false),
        &[hard_instances::two_sellers(99, 100, 100)],
    )
    .map(|(seen, _)| (seen.clone(), seen == (fraction(4, 1) - fraction(2, 100)).recip(), format!("it gets {seen}")));

    [
        ("no algorithm above 1/2, any order (e = 1e-9)", "<= 1/(2-e)", adversarial),
        ("no algorithm above 1/2, random order (e = 1e-9)", "<= (1+2e)/(2+e)", random),
        ("limit on deterministic rules, constrained bipartite", "<= (sqrt(5)-1)/2", golden),
        ("limit on randomized rules, constrained bipartite", "<= 4/5", four_fifths),
        ("postponed-greedy is tight (e = 0.01)", "= 1/(4-2e)", tight),
    ]
    .map(|(claim, bound, found)| Row::new(claim.into(), bound.into(), found))
    .into()
}
