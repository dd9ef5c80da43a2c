//! The driver's rules, and each algorithm against a plain restatement of it.

use coverprove_matching::{
    Algorithm, Bidding, Departures, Edge, Error, Generator, Graph, Instance, Market, Online, Pair, Question, Schedule,
    Simulation, Turn, optimum, value,
};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::rc::Rc;

fn instance(n: usize, edges: &[(usize, usize, u64)]) -> Instance {
    Graph::new(n, edges.iter().map(|&(u, v, weight)| Pair { u, v, weight })).unwrap().into()
}

fn given(instance: &Instance, departures: Departures, seed: u64) -> Schedule {
    instance.schedule(&(0..instance.vertices()).collect_vec(), departures, seed).unwrap()
}

fn on_heads(schedule: &Schedule, algorithm: &Algorithm) -> Vec<Pair> {
    schedule.run(algorithm.start(), 0, || true).unwrap()
}

fn exact(d: usize) -> Simulation {
    let mut simulation = Simulation::new(Departures::Fixed(d));
    simulation.exact = true;
    simulation
}

fn mean(simulation: &Simulation, instance: &Instance, algorithm: Algorithm) -> f64 {
    simulation.run(instance, &[algorithm]).unwrap().outcomes[0].value.to_f64()
}

fn auction(numerator: u64, denominator: u64) -> Bidding {
    Bidding::Auction { numerator: numerator.try_into().unwrap(), denominator: denominator.try_into().unwrap() }
}

fn best_among(graph: &Graph, keep: impl Fn(usize) -> bool) -> Vec<Pair> {
    optimum(&Graph::new(graph.vertices(), graph.edges().filter(|edge| keep(edge.u) && keep(edge.v))).unwrap()).pairs
}

/// Makes these matches when vertex 2 arrives.
struct Scripted(&'static [(usize, usize)]);

impl Online for Scripted {
    fn arrive(&mut self, vertex: usize, _: &[Edge], turn: &mut Turn) -> Result<(), Error> {
        self.0.iter().filter(|_| vertex == 2).for_each(|&(u, v)| turn.pair(u, v));
        Ok(())
    }

    fn critical(&mut self, _: usize, _: &mut Turn) -> Result<(), Error> {
        Ok(())
    }
}

#[test]
fn the_driver_rejects_illegal_matches() {
    let path = instance(4, &[(0, 1, 1), (1, 2, 1), (2, 3, 1)]);
    let cases: [(usize, &[_], &str); 5] = [
        (1, &[(0, 1)], "absent"),
        (2, &[(2, 3)], "absent"),
        (2, &[(0, 1), (2, 1)], "already matched"),
        (2, &[(0, 2)], "no such edge"),
        (2, &[(1, 1)], "no such edge"),
    ];
    for (d, pairs, cause) in cases {
        let error = given(&path, Departures::Fixed(d), 0).run(Box::new(Scripted(pairs)), 1, || true).unwrap_err();
        assert!(error.to_string().contains(cause), "{pairs:?}: {error}");
    }
}

#[test]
fn a_live_market_refuses_malformed_events_and_goes_on() {
    let mut market = Market::new(Algorithm::instant().start(), || true);
    let edge = |to| Edge { to, weight: 1 };
    (0..3).for_each(|_| assert!(market.arrive(vec![]).unwrap().is_empty()));
    market.critical(1).unwrap();
    for edges in [vec![edge(1)], vec![edge(3)], vec![edge(2), edge(0)], vec![Edge { to: 0, weight: u64::MAX }]] {
        assert!(market.arrive(edges).is_err());
    }
    assert!(market.critical(1).is_err() && market.critical(3).is_err());
    assert_eq!(market.arrive(vec![edge(0), edge(2)]).unwrap(), [Pair { u: 0, v: 3, weight: 1 }]);
}

#[test]
fn a_market_holds_only_its_window() {
    let edges: Rc<[Edge]> = Rc::new([]);
    let mut market = Market::new(Algorithm::postponed_greedy().start(), || true);
    for v in 0..10_000usize {
        market.arrive(edges.clone()).unwrap();
        v.checked_sub(5).into_iter().for_each(|old| _ = market.critical(old).unwrap());
    }
    assert_eq!(Rc::strong_count(&edges), 1 + 5);
}

#[test]
fn every_algorithm_plays_legally_under_every_kind_of_departure() {
    let kinds = [Generator::Bipartite, Generator::Sparse, Generator::Geometric];
    for (seed, kind) in (0..60).cartesian_product(kinds) {
        let d = 1 + seed as usize % 9;
        let mut algorithms = vec![Algorithm::naive_greedy(), Algorithm::postponed_greedy(), Algorithm::batching()];
        algorithms.extend([Algorithm::reopt(), Algorithm::instant(), Algorithm::guarded()]);
        algorithms.extend([Bidding::Exact, auction(20_000, 3)].map(Algorithm::postponed_dda));
        if kind == Generator::Bipartite {
            algorithms.extend([Algorithm::greedy(), Algorithm::dda(Bidding::Exact), Algorithm::dda(auction(5000, 1))]);
            algorithms.push(Algorithm::pricing());
        }
        for departures in [Departures::Fixed(d), Departures::Geometric(d), Departures::Uniform(d)] {
            let mut simulation = Simulation::new(departures);
            (simulation.seed, simulation.trials) = (seed, 3);
            let results = simulation.run(&kind.instance(80, seed).unwrap(), &algorithms).unwrap();
            assert!(results.outcomes.iter().all(|outcome| outcome.value.to_f64() <= results.offline.to_f64()));
        }
    }
}

#[test]
fn batching_is_the_optimum_of_each_batch() {
    for (seed, d, l) in itertools::iproduct!(0..5, 1..6, 0..4) {
        let instance = Generator::Uniform.instance(31, seed).unwrap();
        let of_batches = |deadline| {
            let schedule = given(&instance, Departures::Fixed(deadline), 0);
            (0..31).map(|batch| value(&best_among(schedule.graph(), |v| v / (d + l + 1) == batch))).sum::<u128>() as f64
        };
        assert_eq!(mean(&exact(d), &instance, Algorithm::batching().with_lookahead(l)), of_batches(d));
        assert_eq!(mean(&exact(d), &instance, Algorithm::batching_as_written(l)), of_batches(d + l));
    }
}

#[test]
fn reopt_commits_the_critical_edge_of_a_fresh_optimum() {
    for (seed, kind) in (0..30).cartesian_product([Generator::Uniform, Generator::Sparse]) {
        let d = 1 + seed as usize;
        let schedule = given(&kind.instance(60, seed).unwrap(), Departures::Fixed(d), 0);
        let mut made: Vec<Pair> = Vec::new();
        for u in 0..60 {
            let free = |v: usize| (u..=u + d).contains(&v) && made.iter().all(|pair| pair.v != v);
            let best = best_among(schedule.graph(), free);
            made.extend(best.into_iter().find(|pair| pair.u == u));
        }
        assert_eq!(on_heads(&schedule, &Algorithm::reopt()), made);
    }
}

#[test]
fn postponed_greedy_expects_half_the_final_prices() {
    for seed in 0..50 {
        let (d, instance) = (1 + seed as usize % 7, Generator::Uniform.instance(50, seed).unwrap());
        let (schedule, mut prices) = (given(&instance, Departures::Fixed(d), 0), [0i64; 50]);
        for buyer in 0..50usize {
            let margin = |seller: usize| schedule.graph().weight(seller, buyer) as i64 - prices[seller];
            if let Some(seller) = (buyer.saturating_sub(d)..buyer).rev().max_by_key(|&seller| margin(seller)) {
                prices[seller] += margin(seller).max(0);
            }
        }
        assert_eq!(mean(&exact(d), &instance, Algorithm::postponed_greedy()), prices.iter().sum::<i64>() as f64 / 2.0);
    }
}

#[test]
fn exact_expectations_are_the_mean_over_all_coins_and_orders() {
    let instance = Generator::Uniform.instance(5, 3).unwrap();
    let mut simulation = exact(2);
    simulation.random_order = true;
    for algorithm in
        [Algorithm::naive_greedy(), Algorithm::postponed_greedy(), Algorithm::postponed_dda(Bidding::Exact)]
    {
        let mut total = 0;
        for (order, coins) in (0..5).permutations(5).cartesian_product(0..32) {
            let mut flips = (0..5).map(|i| coins >> i & 1 == 1);
            let schedule = instance.schedule(&order, Departures::Fixed(2), 0).unwrap();
            total += value(&schedule.run(algorithm.start(), 0, || flips.next().unwrap()).unwrap());
        }
        let outcome = simulation.run(&instance, &[algorithm]).unwrap().outcomes.remove(0);
        assert!(outcome.exact && outcome.value.total * 120 * 32 == total * outcome.value.runs);
    }
}

#[test]
fn deferred_acceptance_rematches_the_buyer_that_greedy_drops() {
    let market = instance(4, &[(0, 2, 9), (1, 2, 10), (1, 3, 12)]);
    let worth = |algorithm| mean(&exact(3), &market, algorithm);
    assert_eq!(
        [Algorithm::greedy(), Algorithm::dda(Bidding::Exact), Algorithm::dda(auction(1, 2))].map(worth),
        [12.0, 21.0, 21.0]
    );
}

#[test]
fn a_fine_auction_ends_at_the_optimum_when_nobody_leaves() {
    for seed in 0..100 {
        let mut rng = Pcg64Mcg::seed_from_u64(seed);
        let edges = itertools::iproduct!(0..5, 5..11).map(|(u, v)| (u, v, rng.random_range(0..20))).collect_vec();
        let schedule = given(&instance(11, &edges), Departures::Fixed(11), 0);
        for bidding in [Bidding::Exact, auction(1, 12)] {
            assert_eq!(value(&on_heads(&schedule, &Algorithm::dda(bidding))), value(&optimum(schedule.graph()).pairs));
        }
    }
}

#[test]
fn ties_go_to_the_earliest_vertex() {
    let schedule = given(&instance(4, &[(0, 2, 5), (1, 2, 5), (0, 3, 0)]), Departures::Fixed(3), 0);
    let sided = [Algorithm::greedy(), Algorithm::dda(Bidding::Exact), Algorithm::dda(auction(1, 1))];
    for algorithm in sided.into_iter().chain([Algorithm::postponed_greedy(), Algorithm::instant(), Algorithm::reopt()])
    {
        assert_eq!(on_heads(&schedule, &algorithm), [Pair { u: 0, v: 2, weight: 5 }], "{}", algorithm.name());
    }
}

#[test]
fn drawn_stays_have_their_mean() {
    let complete = Instance::from_fn(50_000, |_, _| 1).unwrap();
    for departures in [Departures::Geometric(4), Departures::Uniform(4)] {
        let stay = given(&complete, departures, 1).graph().edges().count() as f64 / 50_000.0;
        assert!((stay - 4.0).abs() < 0.08, "{departures:?}: {stay}");
    }
}

#[test]
fn the_interval_holds_the_true_ratio_about_95_times_in_100() {
    let (instance, algorithms) = (Generator::Uniform.instance(7, 1).unwrap(), [Algorithm::postponed_greedy()]);
    let mut simulation = exact(2);
    simulation.random_order = true;
    let truth = simulation.run(&instance, &algorithms).unwrap().outcomes[0].ratio.unwrap();
    simulation.exact = false;
    let hits = (0..1000).filter(|&seed| {
        simulation.seed = seed;
        let (low, high) = simulation.run(&instance, &algorithms).unwrap().outcomes[0].interval.unwrap();
        (low..=high).contains(&truth)
    });
    assert!((920..=975).contains(&hits.count()));
}

#[test]
fn a_guard_overrules_illegal_advice_and_follows_good_advice_further_under_a_cap() {
    let instance = Generator::Uniform.instance(600, 1).unwrap();
    let wild = || |question: &Question| Some(question.vertex().wrapping_mul(7919) % 640);
    let ratios = |instance: &Instance, departures| {
        let mut simulation = Simulation::new(departures);
        simulation.trials = 3;
        let rules = [Algorithm::guarding("wild", wild), Algorithm::guarded(), Algorithm::reopt()];
        simulation.run(instance, &rules).unwrap().outcomes.iter().map(|outcome| outcome.ratio.unwrap()).collect_vec()
    };
    let (capped, departures) = (instance.clone().with_cap(1_000_000).unwrap(), Departures::Fixed(4));
    let (without, with) = (ratios(&instance, departures), ratios(&capped, departures));
    assert!(
        without[0].min(with[0]) > 0.315 && with[1] > without[1] + 0.03 && with[1] > with[2] - 0.01,
        "{without:?} {with:?}"
    );
    assert!(ratios(&capped, Departures::Geometric(4))[0] > 0.0);
    let broken = Simulation::new(departures).run(&instance.with_cap(5).unwrap(), &[]).unwrap_err();
    assert!(broken.to_string().contains("breaks the cap of 5"));
}

#[test]
fn a_question_shows_the_free_vertices_of_its_own_world() {
    let seen = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let log = seen.clone();
    let algorithm = Algorithm::guarding("watching", move || {
        let log = log.clone();
        move |question: &Question| {
            let neighbours = question.edges(question.vertex()).map(|edge| edge.to).collect_vec();
            log.lock().unwrap().push((question.vertex(), question.world(), question.free().collect_vec(), neighbours));
            (question.vertex() == 0 && question.world() == 0).then_some(2)
        }
    });
    on_heads(&given(&instance(3, &[(0, 2, 9), (1, 2, 1)]), Departures::Fixed(2), 0), &algorithm);
    assert_eq!(seen.lock().unwrap()[2..4], [(1, 1, vec![1, 2], vec![2]), (1, 0, vec![1], vec![])]);
}

#[test]
fn a_trip_never_saves_more_than_its_cap() {
    struct Watch(Vec<u64>);
    impl Online for Watch {
        fn arrive(&mut self, _: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
            self.0.push(turn.cap().unwrap());
            assert!(edges.iter().all(|edge| edge.weight <= self.0[edge.to]));
            Ok(())
        }
        fn critical(&mut self, _: usize, _: &mut Turn) -> Result<(), Error> {
            Ok(())
        }
    }
    let trips = Generator::Geometric.instance(800, 1).unwrap();
    let schedule = trips.schedule(&(0..800).rev().collect_vec(), Departures::Fixed(800), 0).unwrap();
    schedule.run(Box::new(Watch(Vec::new())), 0, || true).unwrap();
    assert!(trips.with_cap(5).is_err());
}
