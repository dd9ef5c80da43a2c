//! Each way in which a long run saves work, against the plain way.

use coverprove_matching::{
    Algorithm, Bidding, Departures, Generator, Graph, Instance, Pair, Place, Simulation, Trip, optimum, value,
};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::sync::Mutex;
use std::time::Duration;

fn in_order(n: usize) -> Vec<usize> {
    (0..n).collect()
}

/// A band with gaps. A weight is drawn from `0..=own`, plus one from `0..=ends` for each end.
fn band(n: usize, d: usize, density: f64, [own, ends]: [u64; 2], rng: &mut impl Rng) -> Graph {
    let ends = (0..n).map(|_| rng.random_range(0..=ends)).collect_vec();
    let pairs = (0..n).flat_map(|v| (v.saturating_sub(d)..v).map(move |u| (u, v)));
    let edge = |(u, v): (usize, usize)| {
        rng.random_bool(density).then(|| Pair { u, v, weight: rng.random_range(0..=own) + ends[u] + ends[v] })
    };
    Graph::new(n, pairs.filter_map(edge)).unwrap()
}

fn haversine(a: Place, b: Place) -> f64 {
    let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let narrowing = a.latitude.to_radians().cos() * b.latitude.to_radians().cos();
    2.0 * 6_371_008.8 * (half(a.latitude - b.latitude) + narrowing * half(a.longitude - b.longitude)).sqrt().asin()
}

#[test]
fn pruning_by_position_loses_no_saving() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    // From a few metres across to a continent, and with two cities far apart.
    for (spread, apart) in [1e-4, 0.05, 20.0].into_iter().cartesian_product([0.0, 140.0]) {
        let mut trip = |index: usize| {
            let [origin, destination] = [(); 2].map(|()| Place {
                longitude: apart * (index % 2) as f64 + rng.random_range(-spread..spread),
                latitude: 50.0 + rng.random_range(-spread..spread),
            });
            Trip { time: Duration::ZERO, origin, destination }
        };
        let trips = (0..200).map(&mut trip).collect_vec();
        let schedule =
            Instance::from_trips(&trips).unwrap().schedule(&in_order(200), Departures::Fixed(200), 0).unwrap();
        assert!(schedule.graph().edges().count() > 500);
        for ((u, a), (v, b)) in trips.iter().enumerate().tuple_combinations() {
            let alone = haversine(a.origin, a.destination) + haversine(b.origin, b.destination);
            let links = haversine(a.origin, b.origin) + haversine(a.destination, b.destination);
            let crossings = [a.origin, b.origin].into_iter().cartesian_product([a.destination, b.destination]);
            let saved = crossings.map(|(from, to)| alone - links - haversine(from, to)).fold(0.0, f64::max);
            assert!((schedule.graph().weight(u, v) as f64 - saved).abs() < 0.501, "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_long_graph_has_a_proven_optimum_whatever_its_weights() {
    let mut rng = Pcg64Mcg::seed_from_u64(2);
    let weights = [[1, 0], [3, 0], [1_000_000, 0], [0, 1_000_000], [0, 2], [5, 1000]];
    for (weights, (d, density)) in weights.into_iter().cartesian_product([(2, 1.0), (20, 1.0), (60, 0.1), (9, 0.2)]) {
        let graph = band(rng.random_range(2000..9000), d, density, weights, &mut rng);
        let best = optimum(&graph);
        best.duals.check(&graph, &best.pairs).unwrap();
    }
}

#[test]
fn reopt_keeps_to_a_solve_from_nothing_among_ties() {
    let mut rng = Pcg64Mcg::seed_from_u64(3);
    for round in 0..400 {
        let (n, d, weights) = (40, 1 + round % 13, [[1, 0], [3, 0], [0, 3], [40, 0]][round % 4]);
        let instance: Instance = band(n, d, [1.0, 0.5, 0.2][round % 3], weights, &mut rng).into();
        let schedule = instance.schedule(&in_order(n), Departures::Fixed(d), 0).unwrap();
        let (graph, mut made, mut plan) = (schedule.graph(), Vec::<Pair>::new(), Vec::new());
        for u in 0..n {
            let free = (u..n.min(u + d + 1)).filter(|&v| made.iter().all(|pair| pair.v != v)).collect_vec();
            // Only an arrival that brings an edge makes the plan stale.
            if u == 0 || (u + d < n && free.iter().any(|&v| v < u + d && graph.weight(v, u + d) > 0)) {
                plan.clear();
            }
            if free.first() != Some(&u) {
                continue;
            }
            if plan.is_empty() {
                let pairs = (0..free.len()).tuple_combinations();
                let edges = pairs.map(|(u, v)| Pair { u, v, weight: graph.weight(free[u], free[v]) });
                let best = optimum(&Graph::new(free.len(), edges).unwrap()).pairs;
                plan = best.iter().map(|pair| Pair { u: free[pair.u], v: free[pair.v], ..*pair }).collect();
            }
            made.extend(plan.iter().find(|pair| pair.u == u));
        }
        assert_eq!(schedule.run(Algorithm::reopt().start(), 0, || true).unwrap(), made, "round {round}");
    }
}

#[test]
fn replaying_the_coins_gives_what_whole_runs_give() {
    let mut rng = Pcg64Mcg::seed_from_u64(4);
    let auction = Bidding::Auction { numerator: 1.try_into().unwrap(), denominator: 2.try_into().unwrap() };
    for round in 0..100 {
        let d = 1 + round % 9;
        let instance: Instance = band(70, d, 0.7, [[3, 0], [500, 0]][round % 2], &mut rng).into();
        let schedule = instance.schedule(&in_order(70), Departures::Fixed(d), 0).unwrap();
        let mut simulation = Simulation::new(Departures::Fixed(d));
        simulation.exact = true;
        let rules = [
            Algorithm::postponed_greedy(),
            Algorithm::postponed_dda(Bidding::Exact),
            Algorithm::postponed_dda(auction),
        ];
        for (rule, outcome) in rules.iter().zip(simulation.run(&instance, &rules).unwrap().outcomes) {
            let both = [false, true].map(|coin| value(&schedule.run(rule.start(), 0, || coin).unwrap()));
            assert_eq!(outcome.value.total * 2, (both[0] + both[1]) * outcome.value.runs, "round {round}");
        }
    }
}

#[test]
fn progress_moves_within_one_deadline_and_ends_at_the_whole() {
    let instance = Generator::Uniform.instance(5000, 1).unwrap();
    let rules = [Algorithm::naive_greedy(), Algorithm::postponed_dda(Bidding::Exact), Algorithm::reopt()];
    for random_order in [false, true] {
        let (mut simulation, shares) = (Simulation::new(Departures::Fixed(5)), Mutex::new(Vec::new()));
        (simulation.random_order, simulation.trials) = (random_order, 3);
        simulation.run_watched(&instance, &rules, &|share| shares.lock().unwrap().push(share)).unwrap();
        let shares = shares.into_inner().unwrap();
        assert!((shares.iter().sum::<f64>() - 1.0).abs() < 1e-6, "{}", shares.iter().sum::<f64>());
        assert!(shares.iter().filter(|&&share| share > 0.0).count() > 3 * rules.len());
    }
}
