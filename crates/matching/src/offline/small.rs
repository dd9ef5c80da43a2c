//! Graphs of up to 8 vertices, by a table over subsets. It answers only where the optimum is unique,
//! so ties fall as the search has them.
//!
//! Every pair has an edge here, if only of weight 0, so a best matching of an even set leaves nobody out.
//! The sums are floats, whose maximum is quicker. They are exact below 2⁵³, and a heavier graph is left to the search.

use super::Duals;
use crate::{Graph, Pair};
use std::array::from_fn;

const N: usize = 8;
type Weights = [[i64; N]; N];

/// Repeats the code for each vertex. With no loops, every subset is known to the compiler, which works out each once.
macro_rules! each {
    ($vertex:ident => $body:expr) => { each!($vertex => $body, 0 1 2 3 4 5 6 7) };
    ($vertex:ident => $body:expr, $($all:literal)*) => { $({ let $vertex: usize = $all; $body; })* };
}

/// Unlike `f64::max`, this is one instruction.
#[inline(always)]
fn most(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn best_of_four(w: &[[f64; N]; N], [a, b, c, d]: [usize; 4]) -> f64 {
    most(most(w[a][b] + w[c][d], w[a][c] + w[b][d]), w[a][d] + w[b][c])
}

/// The best matching of all but `u` < `v`.
#[inline(always)]
fn best_without(w: &[[f64; N]; N], u: usize, v: usize) -> f64 {
    let other = |place: usize| place + usize::from(place >= u) + usize::from(place + 1 >= v);
    let [a, b, c, d, e, f] = [other(0), other(1), other(2), other(3), other(4), other(5)];
    let first = most(w[a][b] + best_of_four(w, [c, d, e, f]), w[a][c] + best_of_four(w, [b, d, e, f]));
    let second = most(w[a][d] + best_of_four(w, [b, c, e, f]), w[a][e] + best_of_four(w, [b, c, d, f]));
    most(most(first, second), w[a][f] + best_of_four(w, [b, c, d, e]))
}

/// The only optimum, and whatever `more` makes of the weights and of what the optimum loses without each vertex.
pub(super) fn solve<T>(graph: &Graph, more: impl FnOnce(&Weights, [i64; N]) -> T) -> Option<(Vec<Pair>, T)> {
    if graph.vertices() > N {
        return None;
    }
    let (mut w, mut floats) = ([[0; N]; N], [[0.0; N]; N]);
    for v in 1..graph.vertices() {
        for edge in graph.earlier(v) {
            let (u, weight) = (edge.to as usize % N, edge.weight as i64);
            (w[u][v], w[v][u], floats[u][v]) = (weight, weight, weight as f64);
        }
    }
    let mut whole = 0.0;
    each!(v => if v > 0 { whole = most(floats[0][v] + best_without(&floats, 0, v), whole) });
    if whole >= (1u64 << 53) as f64 {
        return None;
    }
    // The edges that are in some optimum, a byte for each vertex.
    let (mut used, mut lacking) = (0u64, [0.0; N]);
    each!(u => { each!(v => if u < v {
        let rest = best_without(&floats, u, v);
        used |= u64::from(floats[u][v] + rest >= whole) << (N * u + v);
        (lacking[u], lacking[v]) = (most(rest, lacking[u]), most(rest, lacking[v]));
    }); });
    let (mut pairs, mut matched) = (Vec::with_capacity(N / 2), 0u8);
    while used > 0 {
        let (u, v) = (used.trailing_zeros() as usize / N, used.trailing_zeros() as usize % N);
        if w[u][v] > 0 {
            if matched & (1 << u | 1 << v) != 0 {
                return None;
            }
            pairs.push(Pair { u, v, weight: w[u][v] as u64 });
            matched |= 1 << u | 1 << v;
        }
        used &= used - 1;
    }
    Some((pairs, more(&w, from_fn(|v| (whole - lacking[v]) as i64))))
}

/// Add a vertex with no edges. Then the `losses` are duals, if sets pay each edge its *excess* over its ends' losses:
/// at each threshold, the sets are the parts that larger excesses connect. Prim's order makes every part a stretch.
/// A part that holds the added vertex hands its dual to the others in it.
pub(super) fn duals(n: usize, w: &Weights, losses: [i64; N]) -> Duals {
    // Each vertex's largest excess towards those placed, with the vertex in the low bits. Those placed are at the front.
    let own: [i64; N] = from_fn(|v| losses[v].wrapping_neg() << 3 | v as i64);
    let mut reach: [i64; N] = from_fn(|v| if v < n { own[v] } else { i64::MIN | v as i64 });
    let (mut vertex, mut order, mut joins, mut shared) = ([0; N], [0; N], [0; N], 0);
    each!(place => if place < n {
        each!(other => if other > place {
            (reach[place], reach[other]) = (reach[place].max(reach[other]), reach[place].min(reach[other]));
        });
        let (u, excess) = (reach[place] as usize % N, reach[place] >> 3);
        shared = shared.min(excess);
        (order[place], joins[place], vertex[u]) = (u, excess - shared, (2 * losses[u] + shared) as u64);
        each!(other => if other > place && other < n {
            let key = &mut reach[other];
            let v = *key as usize % N;
            *key = (w[u][v].wrapping_sub(losses[u]) << 3).wrapping_add(own[v]).max(*key);
        });
    });
    let mut sets = Vec::new();
    // Peels off the layers of each run of positive joins, from the lowest up.
    for start in 1..n {
        while joins[start] > 0 {
            let run = joins[start..].iter().take_while(|&&join| join > 0);
            let (end, least) = run.fold((start, i64::MAX), |(end, least), &join| (end + 1, least.min(join)));
            joins[start..end].iter_mut().for_each(|join| *join -= least);
            sets.push((start - 1..end, 2 * least as u64));
        }
    }
    Duals { vertex: vertex[..n].into(), order: order[..n].into(), sets }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;
    use rand::{Rng, SeedableRng};

    #[test]
    fn the_table_gives_the_pairs_of_the_search_with_duals_that_prove_them() {
        let (mut rng, mut answered) = (rand_pcg::Pcg64Mcg::seed_from_u64(0), 0);
        let ranges =
            [(1, 2), (1, 6), (90, 100), (1, 1 << 20), ((1 << 51) - 9, (1 << 51) + 2), (1 << 53, (1 << 53) + 9)];
        for (n, (low, high), _) in itertools::iproduct!(0..=N, ranges, 0..500) {
            let density = rng.random_range(0.2..1.5f64).min(1.0);
            let edge = |(u, v)| rng.random_bool(density).then(|| Pair { u, v, weight: rng.random_range(low..=high) });
            let graph = Graph::new(n, (0..n).tuple_combinations().filter_map(edge)).unwrap();
            if let Some((pairs, duals)) = solve(&graph, |weights, losses| duals(n, weights, losses)) {
                assert_eq!(pairs, super::super::solve(&graph).pairs(&graph), "{graph:?}");
                duals.check(&graph, &pairs).unwrap();
                answered += 1;
            }
        }
        assert!(answered > 15_000, "{answered}");
    }
}
