//! The priced rules against plain restatements of their definitions, and against their lemmas.

use super::guard::Guard;
use super::ladder::Ladder;
use crate::{Algorithm, Graph, Pair, Question, Schedule, audit, optimum, value};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A graph, and for each vertex the last arrival before its turn.
fn market(n: usize, stay: usize, rng: &mut impl Rng) -> (Graph, Vec<usize>) {
    let mut last = (0..n).map(|v| (v + rng.random_range(0..=stay)).min(n - 1)).collect_vec();
    (1..n).for_each(|v| last[v] = last[v].max(last[v - 1]));
    let (base, spread) = [(1, 0), (1, 3), (1, 100), (5000, 9), (1, 1 << 50)][rng.random_range(0..5)];
    let (pairs, density) = ((0..n).flat_map(|u| (u + 1..=last[u]).map(move |v| (u, v))), rng.random_range(0.3..=1.0));
    let edge = |(u, v)| rng.random_bool(density).then(|| Pair { u, v, weight: base + rng.random_range(0..=spread) });
    (Graph::new(n, pairs.filter_map(edge)).unwrap(), last)
}

#[test]
fn worths_are_the_steps_of_the_offline_optimum_within_each_epoch() {
    let (mut rng, mut epochs) = (Pcg64Mcg::seed_from_u64(0), 0);
    for round in 0..300 {
        let (n, mut generation) = (30, 511 - round % 12);
        let (graph, last) = market(n, 1 + round % 7, &mut rng);
        let mut offset = (0..9).rev().map(move |bit| generation >> bit & 1 == 1);
        let schedule = Schedule::new(graph.clone(), &last, Vec::new());
        let (_, record) = audit::run(&schedule, &audit::shadow(), || offset.next().unwrap_or(true)).unwrap();
        let (mut founder, mut first, mut before) = (0, 0, 0);
        for j in 0..n {
            if j > last[founder] {
                (founder, generation) = (j, generation + 1);
                if generation == 512 {
                    (first, before, epochs) = (j, 0, epochs + 1);
                }
            }
            let coarse =
                |weight: u64| (0..).map(|low| weight >> low << low).find(|kept| kept >> kept.trailing_zeros() < 2048);
            let seen = graph.edges().filter(|edge| first <= edge.u && edge.v <= j);
            let sides = seen.map(|edge| Pair { u: edge.u, v: n + edge.v, weight: coarse(edge.weight).unwrap() });
            let best = value(&optimum(&Graph::new(2 * n, sides).unwrap()).pairs);
            assert_eq!(u128::from(record.worths[j]), best - before, "round {round}, buyer {j}");
            before = best;
        }
    }
    assert!(epochs > 100);
}

/// Section 2 of `docs/any-order.md`, with every sum taken afresh.
fn by_definition(
    graph: &Graph,
    last: &[usize],
    prices: &[u128],
    caps: &[u64],
    advice: &[[Option<usize>; 2]],
) -> [Vec<Pair>; 2] {
    let (mut worlds, mut bought) = ([Vec::<Pair>::new(), Vec::new()], Vec::<Pair>::new());
    let pair = |u, v| Pair { u, v, weight: graph.weight(u, v) };
    let has = |pairs: &[Pair], v| pairs.iter().any(|pair| pair.v == v);
    let margin = |u, v: usize| (u128::from(graph.weight(u, v)) << 32).saturating_sub(prices[v]);
    for i in 0..last.len() {
        let present = i + 1..=last[i];
        let offers = present.clone().rev().filter(|&j| !has(&bought, j) && margin(i, j) > 0);
        bought.extend(offers.max_by_key(|&j| margin(i, j)).map(|j| pair(i, j)));
        let threat = |v| {
            let above = (i + 1..v).filter(|&u| !has(&bought, v) && margin(u, v) > 0);
            above.map(|u| i128::from(graph.weight(u, v))).max().unwrap_or(0)
        };
        let cap = |v: usize| caps.get(v).map_or(1 << 100, |&cap| i128::from(cap));
        for world in [i % 2, 1 - i % 2] {
            let taken = |v| worlds.iter().filter(|world| has(world, v)).count();
            let reserved: i128 = present.clone().map(|v| [0, threat(v), threat(v) + cap(v)][taken(v)]).sum();
            let balance = (value(&worlds[0]) + value(&worlds[1])) as i128 - value(&bought) as i128 - reserved;
            let gain = |j: Option<usize>| {
                j.map_or(0, |j| i128::from(graph.weight(i, j)) - if taken(j) == 0 { threat(j) } else { cap(j) })
            };
            let is_legal = |j| present.contains(&j) && graph.weight(i, j) > 0 && !has(&worlds[world], j);
            let mut choice = advice[i][world];
            if !choice.is_none_or(is_legal) || balance + gain(choice) < 0 {
                let untaken = present.clone().rev().filter(|&j| is_legal(j) && taken(j) == 0);
                choice = untaken.map(Some).chain([None]).max_by_key(|&j| gain(j)).flatten();
            }
            if !has(&worlds[world], i) {
                worlds[world].extend(choice.map(|j| pair(i, j)));
            }
        }
    }
    worlds
}

/// In how many runs a guard departs from its definition, and in how many it breaks Lemma 3.
fn faults_of_a_guard(forgets_threats: bool) -> (usize, usize) {
    let (mut rng, mut faults) = (Pcg64Mcg::seed_from_u64(1), (0, 0));
    for round in 0..3000 {
        let (n, stay) = (3 + round % 20, 1 + round % 7);
        let (graph, last) = market(n, stay, &mut rng);
        let heaviest = |u| (u + 1..n).map(|v| graph.weight(u, v)).max().unwrap_or(0);
        let (caps, loss) = match round % 3 {
            0 => (Vec::new(), 0),
            1 => ((0..n).map(heaviest).collect(), 0),
            _ => (vec![0; n], stay as u128 * u128::from((0..n).map(heaviest).max().unwrap())),
        };
        let mut any = |i: usize| rng.random_bool(0.8).then(|| (i + rng.random_range(0..stay + 3)).saturating_sub(1));
        let advice = (0..n).map(|i| [any(i), any(i)]).collect_vec();
        let told = advice.clone();
        let algorithm = Algorithm::on_ladder("guard", move |ladder| {
            let told = told.clone();
            let mut guard = Guard::new(ladder, move |question: &Question| told[question.vertex()][question.world()]);
            guard.ledger.forgets_threats = forgets_threats;
            guard
        });
        let (schedule, real) = (Schedule::new(graph.clone(), &last, caps.clone()), round / 3 % 2);
        let mut first = Some(real == 1);
        let (pairs, record) =
            audit::run(&schedule, &algorithm, || first.take().unwrap_or_else(|| rng.random())).unwrap();
        assert_eq!(pairs, record.worlds[real]);
        faults.0 += usize::from(record.worlds != by_definition(&graph, &last, &record.prices, &caps, &advice));
        faults.1 += usize::from(value(&record.worlds.concat()) + loss < value(&record.purchases));
    }
    faults
}

#[test]
fn the_guard_is_its_definition_and_keeps_up_with_the_shadow() {
    assert_eq!(faults_of_a_guard(false), (0, 0));
}

#[test]
fn a_threat_left_out_of_the_ledger_is_caught() {
    let (departures, losses) = faults_of_a_guard(true);
    assert!(departures > 0 && losses > 0);
}

/// On how many graphs the exact mean of the purchases is below Theorem 1. `coin` says which coin each flip reads.
fn faults_of_prices(coin: fn(usize) -> usize) -> usize {
    let (mut rng, ladder) = (Pcg64Mcg::seed_from_u64(2), Ladder::short(1));
    let (shadow, kept) = (audit::with_ladder(&audit::shadow(), ladder), Ladder::ONE - ladder.rungs()[1]);
    let falls_short = |_: &usize| {
        let (graph, last) = market(rng.random_range(4..=6), 4, &mut rng);
        let (schedule, mut sums) = (Schedule::new(graph, &last, Vec::new()), (0, 0));
        for coins in 0..32 {
            let mut flips = (0..).map(|flip| coins >> coin(flip) & 1 == 1);
            let (_, record) = audit::run(&schedule, &shadow, || flips.next().unwrap()).unwrap();
            sums = (sums.0 + value(&record.purchases), sums.1 + u128::from(record.worths.iter().sum::<u64>()));
        }
        sums.0 * u128::from(Ladder::ONE) < sums.1 * u128::from(kept)
    };
    (0..1000).filter(falls_short).count()
}

#[test]
fn fresh_prices_meet_the_ladders_bound_and_one_price_shared_by_all_is_caught() {
    assert_eq!(faults_of_prices(|flip| flip), 0);
    assert!(faults_of_prices(|_| 0) > 0);
}

#[test]
fn every_rung_of_the_full_ladder_can_be_drawn() {
    let schedule = Schedule::new(Graph::new(2, [Pair { u: 0, v: 1, weight: 1 }]).unwrap(), &[1, 1], Vec::new());
    let price = |coins: usize| {
        let mut flips = (0..19).rev().map(|bit| coins >> bit & 1 == 1);
        audit::run(&schedule, &Algorithm::pricing(), || flips.next().unwrap()).unwrap().1.prices[1]
    };
    let rungs = [1 << 32].into_iter().chain((0..1024).map(price)).collect_vec();
    assert!(rungs.iter().tuple_windows().all(|(above, rung)| *rung == (above * 1024).div_ceil(1025)));
}
