//! Each algorithm against its guarantee, on the worst instances that we can find.

use super::climb::{Climb, listed};
use super::{Bench, Row, case_seed, measure, ratio};
use crate::output::decimal::{self, float};
use crate::simulation::algorithms::{AlgorithmName, Variant};
use coverprove_check::Rational;
use coverprove_matching::{Algorithm, Departures, Error, Generator, Graph, Instance, Results, Simulation};
use rayon::prelude::*;

/// Where a rule is put to the test.
#[derive(Clone, Copy)]
enum Setting {
    /// Climbs at several n and d, with exact expectations.
    Adversarial,
    /// Climbs with sampled stays; the worst instance is then measured afresh.
    Stays(Departures),
    /// Climbs at this d and n, with exact expectations over all orders.
    AllOrders(usize, usize),
    /// Generated instances at this d and n, in sampled orders.
    SampledOrders(usize, usize),
}

pub fn rows(bench: &Bench) -> Vec<Row> {
    let ahead = |lookahead, as_written| Variant { lookahead, as_written, ..Variant::PLAIN };
    let mut tests: Vec<_> = AlgorithmName::all()
        .iter()
        .filter(|kind| !kind.is_priced())
        .map(|&kind| (kind, Variant::PLAIN, Setting::Adversarial))
        .collect();
    tests.extend([
        (AlgorithmName::PostponedGreedy, Variant::PLAIN, Setting::Stays(Departures::Geometric(2))),
        (AlgorithmName::PostponedGreedy, Variant::PLAIN, Setting::Stays(Departures::Uniform(2))),
        (AlgorithmName::Batching, Variant::PLAIN, Setting::AllOrders(1, 4)),
        (AlgorithmName::Batching, Variant::PLAIN, Setting::AllOrders(2, 6)),
        (AlgorithmName::Batching, Variant::PLAIN, Setting::SampledOrders(7, 400)),
        (AlgorithmName::Batching, Variant::PLAIN, Setting::SampledOrders(69, 420)),
        (AlgorithmName::Batching, ahead(1, false), Setting::AllOrders(1, 6)),
        (AlgorithmName::Batching, ahead(3, false), Setting::SampledOrders(6, 400)),
        (AlgorithmName::Batching, ahead(1, true), Setting::SampledOrders(8, 400)),
    ]);
    tests.into_par_iter().map(|(kind, variant, setting)| row(bench, kind, variant, setting)).collect()
}

fn row(bench: &Bench, kind: AlgorithmName, variant: Variant, setting: Setting) -> Row {
    let (departures, n, place) = match setting {
        Setting::Adversarial if kind.needs_sides() => {
            (Departures::Fixed(1), 0, "any order, constrained bipartite".into())
        }
        Setting::Adversarial => (Departures::Fixed(1), 0, "any order".into()),
        Setting::Stays(stays @ Departures::Geometric(_)) => (stays, 5, "memoryless departures".into()),
        Setting::Stays(stays) => (stays, 5, "uniform departures, alpha/4".into()),
        Setting::AllOrders(d, n) => (Departures::Fixed(d), n, format!("all orders, d = {d}, n = {n}")),
        Setting::SampledOrders(d, n) => (Departures::Fixed(d), n, format!("random order, d = {d}, n = {n}")),
    };
    let mut simulation = Simulation::new(departures);
    (simulation.exact, simulation.seed) = (true, bench.seed);
    simulation.random_order = matches!(setting, Setting::AllOrders(..) | Setting::SampledOrders(..));
    let bound = kind.guarantee(variant, &simulation, n, Some(bench.collection)).map(|proven| proven.ratio);
    let test =
        Test { bench, algorithm: (bench.algorithm)(kind, variant), bipartite: kind.needs_sides(), simulation, bound };

    let manner = match variant.lookahead {
        0 => String::new(),
        l => format!(", l = {l}{}", if variant.as_written { " as written" } else { "" }),
    };
    let shown = |bound: &Rational| if bound.denom().bits() <= 6 { bound.to_string() } else { decimal::down(bound, 4) };
    let found = match setting {
        Setting::SampledOrders(..) => test.on_generated(n),
        _ => test.on_climbs(setting, n),
    };
    let bound = test.bound.as_ref().map(|bound| format!(">= {}", shown(bound))).unwrap_or_default();
    Row::new(format!("{}, {place}{manner}", test.algorithm.name()), bound, found)
}

struct Test<'a> {
    bench: &'a Bench<'a>,
    algorithm: Algorithm,
    bipartite: bool,
    simulation: Simulation,
    bound: Option<Rational>,
}

impl Test<'_> {
    /// An exact ratio must meet the bound. A sampled one may miss it by twice its 95% half-width,
    /// about four standard errors, so that noise alone does not fail a run.
    fn holds(&self, results: &Results) -> bool {
        let Some(bound) = &self.bound else { return true };
        match results.outcomes[0].interval.filter(|_| !results.outcomes[0].exact) {
            Some((_, high)) => 2.0 * high - float(&ratio(results)) >= float(bound),
            None => ratio(results) >= *bound,
        }
    }

    fn on_climbs(&self, setting: Setting, n: usize) -> Result<(Rational, bool, String), Error> {
        let (climbs, steps) = match setting {
            Setting::Adversarial => (12, 300),
            Setting::Stays(_) => (2, 150),
            _ => (1, 60),
        };
        let one = |index: usize| {
            let mut climb = Climb { vertices: n, longest: n, bipartite: self.bipartite, steps };
            let mut simulation = self.simulation.clone();
            if matches!(setting, Setting::Adversarial) {
                (climb.vertices, climb.longest) = (4 + index % 4, 1 + index % 3);
                simulation.departures = Departures::Fixed(climb.longest);
            }
            let ratio = |graph: &Graph| Ok(ratio(&measure(&simulation, &graph.clone().into(), &self.algorithm)?));
            Ok((climb.run(ratio, case_seed(self.bench.seed, index))?, simulation))
        };
        let found: Vec<_> = (0..climbs * self.bench.effort).into_par_iter().map(one).collect();
        let found = found.into_iter().collect::<Result<Vec<_>, Error>>()?;
        let ((_, graph), mut simulation) =
            found.into_iter().min_by(|a, b| a.0.0.cmp(&b.0.0)).expect("one climb at least");
        // The climb has fitted its own samples.
        (simulation.seed, simulation.trials) = (!simulation.seed, 20_000);
        let evidence = format!("{:?}, n = {}: {}", simulation.departures, graph.vertices(), listed(&graph));
        let results = measure(&simulation, &graph.into(), &self.algorithm)?;
        Ok((ratio(&results), self.holds(&results), evidence))
    }

    fn on_generated(&self, n: usize) -> Result<(Rational, bool, String), Error> {
        let mut simulation = self.simulation.clone();
        simulation.trials = 20 * self.bench.effort;
        // With one partner each, a pair split by a batch's end has no substitute.
        let mut instances = vec![("disjoint pairs".to_owned(), Instance::from_fn(n, |u, v| (u / 2 == v / 2).into())?)];
        for kind in [Generator::Uniform, Generator::HeavyTailed, Generator::Sparse, Generator::Geometric] {
            instances.push((format!("{kind:?} instance"), kind.instance(n, simulation.seed)?));
        }
        let mut found = Vec::new();
        for (name, instance) in instances {
            let results = measure(&simulation, &instance, &self.algorithm)?;
            found.push((self.holds(&results), ratio(&results), name));
        }
        let (holds, ratio, name) = found.into_iter().min().expect("five instances");
        Ok((ratio, holds, name))
    }
}
