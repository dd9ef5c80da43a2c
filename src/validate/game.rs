//! The best that any rule can do against a few graphs, by backward induction over its turns.

use coverprove_check::Rational;
use coverprove_matching::Graph;
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::{BTreeSet, HashMap};

/// An earlier end, a later one and a weight. The hardest graphs have weights far past those that a rule can be run on.
pub type Edges = Vec<(usize, usize, BigInt)>;

pub fn edges_of(graph: &Graph) -> Edges {
    graph.edges().map(|edge| (edge.u, edge.v, edge.weight.into())).collect()
}

/// No rule's ratio on all of the graphs, whatever its coins, passes the best share of the mean optimum of a mixture of them.
/// The chances need not sum to 1.
pub fn against_mixture(d: usize, graphs: &[Edges], chances: &[BigInt]) -> Rational {
    let optimum: BigInt = graphs.iter().zip(chances).map(|(graph, chance)| chance * offline(d, graph)).sum();
    Rational::new(Game::value(d, graphs, chances, false), optimum)
}

/// The best ratio of a rule with no coins, for which the adversary can pick the graph.
pub fn against_choice(d: usize, graphs: &[Edges]) -> Rational {
    let optima = graphs.iter().map(|graph| offline(d, graph)).collect_vec();
    let unit: BigInt = optima.iter().product();
    Rational::new(Game::value(d, graphs, &optima.iter().map(|optimum| &unit / optimum).collect_vec(), true), unit)
}

/// Against one graph, a rule knows the future.
fn offline(d: usize, graph: &Edges) -> BigInt {
    Game::value(d, std::slice::from_ref(graph), &[1.into()], false)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    turn: usize,
    /// The graphs that fit all that the rule has seen.
    alive: Vec<usize>,
    taken: BTreeSet<usize>,
    /// Under a mixture, earnings count at once and this stays 0.
    earned: BigInt,
}

struct Game<'a> {
    /// For each graph and turn: the edges that come into sight, and those that may be taken.
    turns: Vec<Vec<[Edges; 2]>>,
    /// What a unit of weight counts for, in each graph.
    scales: &'a [BigInt],
    adversary_picks: bool,
    known: HashMap<Position, BigInt>,
}

impl<'a> Game<'a> {
    fn value(d: usize, graphs: &[Edges], scales: &'a [BigInt], adversary_picks: bool) -> BigInt {
        let count = graphs.iter().flatten().map(|edge| edge.1).max().unwrap_or(0);
        let by_turn = |graph: &Edges| {
            let mut turns = vec![[Edges::new(), Edges::new()]; count];
            for edge in graph.iter().filter(|edge| edge.1 - edge.0 <= d).sorted() {
                turns[edge.1.saturating_sub(d)][0].push(edge.clone());
                turns[edge.0][1].push(edge.clone());
            }
            turns
        };
        let mut game =
            Self { turns: graphs.iter().map(by_turn).collect(), scales, adversary_picks, known: HashMap::new() };
        game.after(Position {
            turn: 0,
            alive: (0..graphs.len()).collect(),
            taken: BTreeSet::new(),
            earned: BigInt::zero(),
        })
    }

    fn join(&self, values: Vec<BigInt>) -> BigInt {
        if self.adversary_picks { values.into_iter().min().unwrap_or_default() } else { values.into_iter().sum() }
    }

    /// The arrivals before this turn tell some of the graphs apart.
    fn after(&mut self, position: Position) -> BigInt {
        if position.turn == self.turns[0].len() {
            return self.join(position.alive.iter().map(|&graph| &self.scales[graph] * &position.earned).collect());
        }
        if let Some(value) = self.known.get(&position) {
            return value.clone();
        }
        let alike = position.alive.iter().copied().into_group_map_by(|&graph| &self.turns[graph][position.turn][0]);
        let groups = alike.into_values().collect_vec();
        let values = groups.into_iter().map(|alive| self.best_move(Position { alive, ..position.clone() })).collect();
        let value = self.join(values);
        self.known.insert(position, value.clone());
        value
    }

    fn best_move(&mut self, mut position: Position) -> BigInt {
        let mut edges = self.turns[position.alive[0]][position.turn][1].clone();
        edges.retain(|(u, v, _)| !position.taken.contains(u) && !position.taken.contains(v));
        position.taken.remove(&position.turn);
        position.turn += 1;
        let mut best = self.after(position.clone());
        for (_, v, weight) in edges {
            let (mut next, mut at_once) = (position.clone(), BigInt::zero());
            next.taken.insert(v);
            if self.adversary_picks {
                next.earned += weight;
            } else {
                at_once = weight * next.alive.iter().map(|&graph| &self.scales[graph]).sum::<BigInt>();
            }
            best = best.max(at_once + self.after(next));
        }
        best
    }
}
