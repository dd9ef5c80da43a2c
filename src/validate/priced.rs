//! Pricing and the guard: exact means on a short ladder, and Lemmas 2 and 3 of `docs/any-order.md` in every run.

use super::climb::{Climb, listed};
use super::{Bench, Row, case_seed};
use crate::output::decimal::{self, fraction};
use crate::simulation::algorithms::{AlgorithmName, Variant, ladder_ratio};
use coverprove_check::Rational;
use coverprove_matching::audit::{self, Ladder, Record};
use coverprove_matching::{Algorithm, Departures, Error, Graph, Instance, Pair, Question, Schedule, optimum, value};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

/// Two rungs, so each price takes one coin.
fn short() -> Ladder {
    Ladder::short(1)
}

/// Advice that idles, wastes vertices on light edges, grabs heavy ones, or is often illegal.
fn hostile(index: usize) -> Algorithm {
    let advice = move |question: &Question| {
        let edges = question.edges(question.vertex());
        match index % 4 {
            0 => None,
            1 => edges.min_by_key(|edge| edge.weight).map(|edge| edge.to),
            2 => edges.max_by_key(|edge| edge.weight).map(|edge| edge.to),
            _ => Some((7 * question.vertex() + 3 * question.world() + index) % (question.vertex() + 4)),
        }
    };
    Algorithm::guarding("a guard with hostile advice", move || advice)
}

/// The least true caps give advice the most room.
fn schedule(graph: &Graph, d: usize, capped: bool) -> Result<Schedule, Error> {
    let n = graph.vertices();
    let schedule = Instance::from(graph.clone()).schedule(&(0..n).collect_vec(), Departures::Fixed(d), 0)?;
    let cap = |u: usize| (u + 1..n).map(|v| graph.weight(u, v)).fold(0, u64::max);
    Ok(if capped { audit::with_caps(schedule, (0..n).map(cap).collect()) } else { schedule })
}

/// ΣU + Σ min(x, N), and ΣN.
fn lemma_2(graph: &Graph, Record { worths, prices, purchases, .. }: &Record) -> (u128, u128) {
    let scaled = |weight: u64| u128::from(weight) * u128::from(Ladder::ONE);
    let (mut utility, mut x) = (vec![0; graph.vertices()], vec![0; graph.vertices()]);
    purchases.iter().for_each(|&Pair { u, v, weight }| utility[u] = scaled(weight).saturating_sub(prices[v]));
    graph.edges().for_each(|Pair { u, v, weight }| x[v] = scaled(weight).saturating_sub(utility[u]).max(x[v]));
    let least = worths.iter().zip(x).map(|(&worth, x)| scaled(worth).min(x));
    (least.chain(utility).sum(), worths.iter().map(|&worth| scaled(worth)).sum())
}

/// w(A) + w(B), and P.
fn lemma_3(_: &Graph, record: &Record) -> (u128, u128) {
    (record.worlds.iter().map(|world| value(world)).sum(), value(&record.purchases))
}

type Lemma = fn(&Graph, &Record) -> (u128, u128);
const LEMMAS: [(&str, Lemma); 2] =
    [("Lemma 2: utilities and duals over worths", lemma_2), ("Lemma 3: both worlds over the purchases", lemma_3)];

/// The ratio over all the coins of a priced rule, on the short ladder. A run that breaks a lemma is an error.
pub fn exact_ratio(algorithm: &Algorithm, graph: &Graph, d: usize, capped: bool) -> Result<Rational, Error> {
    const MOST_COINS: usize = 32;
    let (algorithm, schedule) = (audit::with_ladder(algorithm, short()), schedule(graph, d, capped)?);
    let lemmas = &LEMMAS[..if algorithm.name() == "pricing" { 1 } else { 2 }];
    let (mut coins, mut total) = (Vec::new(), 0);
    loop {
        let mut flips = 0;
        let flip = || {
            flips += 1;
            coins.resize(coins.len().max(flips), false);
            coins[flips - 1]
        };
        let (pairs, record) = audit::run(&schedule, &algorithm, flip)?;
        if let Some((name, _)) =
            lemmas.iter().find(|(_, sides)| matches!(sides(schedule.graph(), &record), (more, less) if more < less))
        {
            return Err(Error::Invalid(format!("{name} is below 1 at d = {d}: {}", listed(graph))));
        }
        total += value(&pairs) << (MOST_COINS - flips);
        // The next run turns over the last tail.
        let Some(tail) = coins.iter().rposition(|&coin| !coin) else { break };
        coins.truncate(tail);
        coins.push(true);
    }
    let offline = value(&optimum(schedule.graph()).pairs);
    Ok(if offline == 0 { fraction(1, 1) } else { fraction(total, offline << MOST_COINS) })
}

fn guarantee(bench: &Bench, kind: AlgorithmName, algorithm: &(dyn Fn(usize) -> Algorithm + Sync)) -> Row {
    let bipartite = kind.needs_sides();
    let bound = ladder_ratio(short()) / fraction(if bipartite { 1 } else { 2 }, 1);
    let climb = |index: usize| {
        let (d, capped, algorithm) = (1 + index % 3, index % 2 == 1, algorithm(index / 2));
        let climb = Climb { vertices: 4 + index / 3 % 3, longest: d, bipartite, steps: 200 };
        let (ratio, graph) =
            climb.run(|graph| exact_ratio(&algorithm, graph, d, capped), case_seed(bench.seed, index))?;
        Ok((ratio, format!("Fixed({d}), n = {}: {}", graph.vertices(), listed(&graph))))
    };
    let found: Vec<Result<_, Error>> = (0..12 * bench.effort).into_par_iter().map(climb).collect();
    let worst = found.into_iter().process_results(|found| found.min().expect("one climb at least"));
    let sides = if bipartite { ", constrained bipartite" } else { "" };
    Row::new(
        format!("{}, any order{sides}, 2 rungs", algorithm(0).name()),
        format!(">= {}", decimal::down(&bound, 4)),
        worst.map(|(ratio, evidence)| (ratio.clone(), ratio >= bound, evidence)),
    )
}

/// The lemma on the full ladder, with longer streams than a climb can afford.
fn lemma(bench: &Bench, (name, sides): (&str, Lemma)) -> Row {
    let slack = |index: usize| {
        let mut rng = Pcg64Mcg::seed_from_u64(case_seed(bench.seed, index));
        let (n, d, bits) = (rng.random_range(2..30), rng.random_range(1..8), rng.random_range(1..30));
        let pairs = (0..n).tuple_combinations().filter(|(u, v)| v - u <= d);
        let edge = |(u, v)| (v == 1 || rng.random()).then(|| Pair { u, v, weight: 1 << rng.random_range(0..bits) });
        let graph = Graph::new(n, pairs.filter_map(edge))?;
        let (_, record) = audit::run(&schedule(&graph, d, index % 2 == 1)?, &hostile(index / 2), || rng.random())?;
        let (more, less) = sides(&graph, &record);
        Ok((less > 0).then(|| (fraction(more, less), format!("Fixed({d}), n = {n}: {}", listed(&graph)))))
    };
    let found: Vec<Result<_, Error>> = (0..1000 * bench.effort).into_par_iter().map(slack).collect();
    let least = found.into_iter().process_results(|found| found.flatten().min().expect("some graph has an edge"));
    let found = least.map(|(least, evidence)| (least.clone(), least >= fraction(1, 1), evidence));
    Row::new(format!("any order, {name}"), ">= 1".into(), found)
}

pub fn rows(bench: &Bench) -> Vec<Row> {
    let own = |kind| guarantee(bench, kind, &|_| (bench.algorithm)(kind, Variant::PLAIN));
    let mut rows = vec![own(AlgorithmName::Pricing), own(AlgorithmName::Guarded)];
    rows.push(guarantee(bench, AlgorithmName::Guarded, &hostile));
    rows.extend(LEMMAS.map(|one| lemma(bench, one)));
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_is_exact_and_a_false_cap_breaks_lemma_3() {
        let graph = |edges: &[(usize, usize, u64)]| {
            Graph::new(4, edges.iter().map(|&(u, v, weight)| Pair { u, v, weight })).unwrap()
        };
        // Seller 0 spoils seller 1's buyer unless the other is cheaper, which has the chance 1/4.
        let contested = graph(&[(0, 2, 1), (0, 3, 1), (1, 2, 1)]);
        assert_eq!(exact_ratio(&Algorithm::pricing(), &contested, 3, false).unwrap(), fraction(5, 8));

        let path = graph(&[(0, 1, 1), (1, 2, 100)]);
        let lied_to = audit::with_caps(schedule(&path, 1, false).unwrap(), vec![0; 4]);
        assert_eq!(lemma_3(&path, &audit::run(&lied_to, &hostile(2), || true).unwrap().1), (2, 101));
    }
}
