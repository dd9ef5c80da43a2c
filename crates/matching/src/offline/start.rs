//! Where the searches start from: feasible duals, and perhaps a matching of tight edges.

use super::blossoms::{Blossoms, NONE};
use crate::graph::Packed;
use crate::{Graph, limits};
use itertools::izip;

/// Whether shares are worth finding shows on this many vertices.
const TRIAL: usize = 2000;
const MOST_ROUNDS: usize = 50;

/// The least dual at this end that pays for `edge`.
#[inline]
pub(super) fn need(edge: Packed, duals: &[i64]) -> i64 {
    ((edge.weight as i64) << 1) - duals[edge.to as usize]
}

/// Feasible duals: each vertex takes its `share`, and the most that the shares leave unpaid of an edge.
/// With no shares, that is the weight of its heaviest edge. Then each is lowered as far as it will go.
pub(super) fn duals(graph: &Graph, share: impl Fn(usize) -> i64) -> Vec<i64> {
    let mut duals = vec![0; graph.vertices()];
    for v in 0..graph.vertices() {
        let mut own = 0;
        for edge in graph.earlier(v) {
            let (u, weight) = (edge.to as usize, edge.weight as i64);
            duals[u] = duals[u].max(weight + share(u) - share(v));
            own = own.max(weight + share(v) - share(u));
        }
        duals[v] = own;
    }
    tighten(graph, &mut duals);
    duals
}

/// Numbers a(v) such that a(u) + a(v) is near each weight, by least squares, if they explain most of the weights.
///
/// Without them, a heavy vertex starts too low and its light neighbours too high, and the searches
/// spend their time on moving all of that back.
pub(super) fn shares(graph: &Graph) -> Option<Vec<i64>> {
    fit(graph, graph.vertices().min(TRIAL)).and_then(|_| fit(graph, graph.vertices()))
}

/// The shares of the first `n` vertices.
fn fit(graph: &Graph, n: usize) -> Option<Vec<i64>> {
    let mut degrees = vec![0.0f64; n];
    for edge in graph.edges().take_while(|edge| edge.v < n) {
        degrees[edge.u] += 1.0;
        degrees[edge.v] += 1.0;
    }
    let (mut shares, mut errors) = (vec![0.0; n], Vec::<f64>::new());
    while errors.len() < MOST_ROUNDS && errors.last_chunk().is_none_or(|[before, last]| *last < 0.8 * before) {
        let (mut unexplained, mut error) = (vec![0.0; shares.len()], 0.0);
        for (v, share) in shares.iter().enumerate() {
            for edge in graph.earlier(v) {
                let rest = edge.weight as i64 as f64 - share - shares[edge.to as usize];
                unexplained[edge.to as usize] += rest;
                (unexplained[v], error) = (unexplained[v] + rest, error + rest.abs());
            }
        }
        // Both ends of an edge move at once, so a whole step would overshoot.
        izip!(&mut shares, unexplained, &degrees)
            .for_each(|(share, rest, degree)| *share += 0.6 * rest / degree.max(1.0));
        errors.push(error);
    }
    let (mean, count) = (shares.iter().sum::<f64>() / shares.len() as f64, shares.len() as f64);
    let spread = shares.iter().map(|share| (share - mean).abs()).sum::<f64>() / count;
    let whole = |share: &f64| share.round().clamp(0.0, limits::WEIGHT as f64) as i64;
    (spread > errors[errors.len() - 1] / (degrees.iter().sum::<f64>() / 2.0))
        .then(|| shares.iter().map(whole).collect())
}

/// Lowers each dual in turn as far as it will go.
fn tighten(graph: &Graph, duals: &mut [i64]) {
    // What each vertex owes its later neighbours, whose duals are still as they were when its turn comes.
    let mut owed = vec![0; duals.len()];
    for (v, &dual) in duals.iter().enumerate() {
        for edge in graph.earlier(v) {
            let other = &mut owed[edge.to as usize];
            *other = (((edge.weight as i64) << 1) - dual).max(*other);
        }
    }
    for (v, owed) in owed.into_iter().enumerate() {
        duals[v] = graph.earlier(v).iter().fold(owed, |most, &edge| need(edge, duals).max(most));
    }
}

/// Matches each vertex along its earliest tight edge to a free one.
pub(super) fn match_tight(graph: &Graph, duals: &[i64], state: &mut Blossoms) {
    for v in state.vertices.ids() {
        let dual = duals[v as usize];
        let mut tight = graph.earlier(v as usize).iter().filter(|&&edge| need(edge, duals) == dual);
        if let Some(&Packed { to, .. }) =
            tight.find(|edge| state.groups.get(edge.to).is_some_and(|group| group.mate == NONE))
        {
            state.set_mate(v, to);
            state.set_mate(to, v);
        }
    }
}
