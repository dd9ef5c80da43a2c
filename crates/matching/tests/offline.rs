//! The offline optimum against brute force and rustworkx-core, and its check against tampering.

use coverprove_matching::{Departures, Generator, Graph, Pair, limits, optimum, value};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustworkx_core::max_weight_matching::max_weight_matching;
use rustworkx_core::petgraph::graph::UnGraph;

/// Few distinct weights make ties and zeros, and weights near their maximum make odd cycles tight.
fn random_graph(seed: u64, most: usize) -> Graph {
    let mut rng = Pcg64Mcg::seed_from_u64(seed);
    let (n, density, band) = (rng.random_range(0..=most), rng.random_range(0.05..=1.0), rng.random_range(2..=most));
    let (low, high) = [(0, 1), (0, 3), (8, 10), (90, 100), (0, 1000), (0, limits::WEIGHT / 4)][seed as usize % 6];
    let own = (0..n).map(|_| if seed % 5 < 2 { rng.random_range(0..=high) } else { 0 }).collect_vec();
    let edge = |(u, v): (usize, usize)| {
        (v - u <= band && rng.random_bool(density)).then(|| Pair {
            u,
            v,
            weight: rng.random_range(low..=high) + own[u] + own[v],
        })
    };
    Graph::new(n, (0..n).tuple_combinations().filter_map(edge)).unwrap()
}

fn checked_value(graph: &Graph) -> u128 {
    let best = optimum(graph);
    best.duals.check(graph, &best.pairs).unwrap();
    value(&best.pairs)
}

fn brute_force(graph: &Graph) -> u128 {
    let mut best = vec![0; 1 << graph.vertices()];
    for set in 1..best.len() {
        let (u, rest) = (set.trailing_zeros() as usize, set & (set - 1));
        let partners = (0..graph.vertices()).filter(|v| rest >> v & 1 == 1);
        best[set] = partners.map(|v| u128::from(graph.weight(u, v)) + best[rest ^ 1 << v]).fold(best[rest], u128::max);
    }
    best[best.len() - 1]
}

#[test]
fn it_agrees_with_brute_force() {
    for seed in 0..20_000 {
        let graph = random_graph(seed, 11);
        assert_eq!(checked_value(&graph), brute_force(&graph), "seed {seed}");
    }
}

#[test]
fn it_agrees_with_rustworkx() {
    let mut with_blossoms = 0;
    for seed in 0..4000 {
        let graph = random_graph(seed, 60);
        let theirs =
            UnGraph::<(), u64>::from_edges(graph.edges().map(|edge| (edge.u as u32, edge.v as u32, edge.weight)));
        let pairs = max_weight_matching(&theirs, false, |edge| Ok::<_, ()>(i128::from(*edge.weight())), false).unwrap();
        assert_eq!(
            checked_value(&graph),
            pairs.iter().map(|&(u, v)| u128::from(graph.weight(u, v))).sum(),
            "seed {seed}"
        );
        with_blossoms += usize::from(!optimum(&graph).duals.sets.is_empty());
    }
    assert!(with_blossoms > 1000);
}

#[test]
fn its_duals_hold_where_the_roots_come_in_sweeps() {
    let large = (0..300).map(|seed| random_graph(seed, 700)).filter(|graph| graph.vertices() > 256);
    assert!(large.filter(|graph| checked_value(graph) > 0).count() > 150);
}

#[test]
fn its_duals_hold_on_long_bands() {
    for kind in [Generator::Uniform, Generator::HeavyTailed, Generator::Sparse, Generator::Geometric] {
        let schedule =
            kind.instance(20_001, 1).unwrap().schedule(&(0..20_001).collect_vec(), Departures::Fixed(50), 0).unwrap();
        assert!(checked_value(schedule.graph()) > 0);
    }
}

fn graph(n: usize, edges: &[(usize, usize, u64)]) -> Graph {
    Graph::new(n, edges.iter().map(|&(u, v, weight)| Pair { u, v, weight })).unwrap()
}

#[test]
fn of_single_equal_edges_the_earliest_is_taken() {
    for edges in [&[(0, 1, 5), (1, 2, 5)][..], &[(0, 1, 5), (0, 2, 5)], &[(0, 1, 5), (1, 2, 5), (0, 2, 5)]] {
        assert_eq!(optimum(&graph(3, edges)).pairs, [Pair { u: 0, v: 1, weight: 5 }]);
    }
    assert_eq!(optimum(&graph(3, &[(0, 2, 5), (1, 2, 5)])).pairs, [Pair { u: 0, v: 2, weight: 5 }]);
    // That is no rule for matchings: here vertex 0 could be matched, at the same total.
    assert_eq!(optimum(&graph(4, &[(0, 1, 1), (1, 2, 3), (2, 3, 2)])).pairs, [Pair { u: 1, v: 2, weight: 3 }]);
}

#[test]
fn the_check_rejects_each_kind_of_fault() {
    let triangle = graph(4, &[(0, 1, 6), (1, 2, 6), (0, 2, 6), (2, 3, 1)]);
    let best = optimum(&triangle);
    let fault =
        |duals: &coverprove_matching::Duals, pairs: &[Pair]| duals.check(&triangle, pairs).unwrap_err().to_string();
    assert!(fault(&best.duals, &best.pairs[..1]).contains("dual objective"));
    assert!(fault(&best.duals, &[Pair { u: 0, v: 3, weight: 7 }]).contains("no edge"));
    assert!(fault(&best.duals, &[Pair { u: 1, v: 2, weight: 6 }, Pair { u: 2, v: 3, weight: 1 }]).contains("twice"));
    let mut moved = best.duals.clone();
    moved.order.sort_by_key(|&v| v != 3);
    moved.sets[0].0 = 0..3;
    assert!(fault(&moved, &best.pairs).contains("do not pay"));
    moved.order = vec![0, 1, 2, 2];
    assert!(fault(&moved, &best.pairs).contains("do not fit"));
}

#[test]
fn a_malformed_graph_is_refused() {
    for (u, v, weight, cause) in
        [(1, 1, 1, "itself"), (0, 9, 1, "outside"), (1, 0, 2, "repeats"), (1, 2, u64::MAX, "limit")]
    {
        let error = Graph::new(3, [Pair { u: 0, v: 1, weight: 1 }, Pair { u, v, weight }]).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
