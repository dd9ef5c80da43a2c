//! What would stop a simulation, found before it starts.

use super::Simulation;
use crate::online::Coins;
use crate::online::priced::ladder::EPOCH_BITS;
use crate::usable_edges::UsableEdges;
use crate::{Algorithm, Bidding, Departures, Edge, Error, Instance, limits, memory};
use itertools::Itertools;

/// Bytes, as measured. An edge is stored again for the offline optimum unless the graph is a full band,
/// and several times over while it is in the window of an online rule.
const VERTEX: usize = 1100;
const EDGE: usize = 12;
const EDGE_IN_WINDOW: usize = 80;
/// For each run of a priced rule. Its worths keep the edges of an epoch, and a guard keeps three matchings of the window.
const PRICED_VERTEX: usize = 200;
const PRICED_EDGE_IN_WINDOW: usize = 150;
const GENERATIONS: usize = 1 << EPOCH_BITS;

impl Simulation {
    /// Fails where [`Self::run`] would, as far as the first trial shows it, and in a fraction of the time:
    /// on a limit, on a lack of memory, or on a graph that one of `algorithms` does not take.
    pub fn check(&self, instance: &Instance, algorithms: &[Algorithm]) -> Result<(), Error> {
        self.check_trials()?;
        let (n, wider) = (instance.vertices(), algorithms.iter().map(|algorithm| self.wider(algorithm)));
        let (order, seed) = self.order(n, 0);
        let wider: Vec<Departures> = wider.flatten_ok().try_collect()?;
        let size = check_one(instance, &order, self.departures, seed, algorithms)?;
        let priced = algorithms.iter().filter(|algorithm| matches!(algorithm.coins, Coins::Prices | Coins::Worlds));
        let runs = priced.map(|algorithm| self.repeats(algorithm, n)).sum::<usize>();
        let at_once = if self.schedules(n) == 1 { rayon::current_num_threads() } else { 1 };
        let mut bytes = size.schedule + size.priced_run * runs.min(at_once);
        for departures in wider {
            bytes += check_one(instance, &order, departures, seed, &[])?.schedule;
        }
        memory::require_room(bytes, self.schedules(n).min(rayon::current_num_threads()))
    }
}

/// In bytes.
struct Size {
    schedule: usize,
    priced_run: usize,
}

fn check_one(
    instance: &Instance,
    order: &[usize],
    departures: Departures,
    seed: u64,
    algorithms: &[Algorithm],
) -> Result<Size, Error> {
    let (n, last) = (order.len(), instance.critical_periods(departures, seed)?);
    let needs_sides = algorithms.iter().any(|algorithm| algorithm.needs_sides);
    let auctions =
        algorithms.iter().map(|algorithm| algorithm.bidding).filter(|bidding| *bidding != Bidding::Exact).collect_vec();
    // For each vertex so far, an earlier one to which it has an edge.
    let mut earlier: Vec<Option<usize>> = Vec::new();
    let mut visit = |edges: &[Edge]| {
        for edge in edges {
            auctions.iter().try_for_each(|auction| auction.check(edge.weight))?;
            if let Some(before) = earlier[edge.to].filter(|_| needs_sides) {
                return Err(
                    Error::NotBipartite { vertex: edge.to, earlier: before, later: earlier.len() }.among_agents(order)
                );
            }
        }
        earlier.push(edges.first().map(|edge| edge.to));
        Ok(())
    };
    let reads_edges = needs_sides || !auctions.is_empty();
    let (edges, copies) = match instance.listed() {
        Some(_) => {
            let schedule = instance.schedule(order, departures, seed)?;
            (0..n)
                .try_for_each(|v| visit(&schedule.graph().earlier(v).iter().map(|&edge| edge.into()).collect_vec()))?;
            (schedule.graph().edge_count(), 3)
        }
        None => {
            let usable = UsableEdges::new(instance, order, &last)?;
            let most = (!reads_edges).then(|| usable.most_edges()).filter(|most| *most <= limits::EDGES);
            let edges = most.map_or_else(|| usable.each(visit), Ok)?;
            (edges, if edges == usable.pairs { 1 } else { 2 })
        }
    };
    let stays: usize = last.iter().enumerate().map(|(v, last)| last.min(&n) - v).sum();
    let in_window = (edges as f64 * (2.0 * stays as f64 / (n * n).max(1) as f64).min(1.0)) as usize;
    Ok(Size {
        schedule: n * VERTEX + edges * EDGE * copies + in_window * EDGE_IN_WINDOW,
        priced_run: n * PRICED_VERTEX
            + edges.min(in_window.max(1) * GENERATIONS) * EDGE
            + in_window * PRICED_EDGE_IN_WINDOW,
    })
}
