//! Checks that a matching is optimal by weak duality. It shares no code with the search.

use crate::{Error, Graph, Pair, value};
use std::ops::Range;

/// A solution to the dual of Edmonds' matching LP, with every value doubled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Duals {
    /// The dual of each vertex.
    pub vertex: Vec<u64>,
    /// All the vertices, arranged so that each set below is a stretch.
    pub order: Vec<usize>,
    /// Sets of vertices, as stretches of `order`, with their duals.
    pub sets: Vec<(Range<usize>, u64)>,
}

impl Duals {
    /// Succeeds only if `pairs` is a maximum-weight matching of `graph`.
    ///
    /// Every edge must be paid for by its two ends and the sets that hold both. A matching uses a
    /// vertex once and at most ⌊size/2⌋ edges of a set, so none is worth more than the dual objective.
    pub fn check(&self, graph: &Graph, pairs: &[Pair]) -> Result<(), Error> {
        let fail = |why: String| Err(Error::NotOptimal(why));
        let n = graph.vertices();
        let mut used = vec![false; n];
        for &Pair { u, v, weight } in pairs {
            if weight == 0 || graph.weight(u, v) != weight {
                return fail(format!("there is no edge {u}-{v} of weight {weight}"));
            }
            if std::mem::replace(&mut used[u], true) | std::mem::replace(&mut used[v], true) {
                return fail(format!("the pair {u}-{v} uses a vertex twice"));
            }
        }
        let mut place = vec![n; n];
        self.order.iter().enumerate().filter(|(_, v)| **v < n).for_each(|(index, &v)| place[v] = index);
        let in_range = self.sets.iter().all(|(set, _)| set.start < set.end && set.end <= n);
        if self.vertex.len() != n || self.order.len() != n || place.contains(&n) || !in_range {
            return fail("the duals do not fit the graph".into());
        }

        let of_sets = self.sets.iter().map(|(set, z)| (set.len() / 2) as u128 * u128::from(*z));
        let objective: u128 = self.vertex.iter().map(|&y| u128::from(y)).chain(of_sets).sum();
        if objective != 2 * value(pairs) {
            return fail(format!("it is worth {}, but the dual objective is {objective}/2", value(pairs)));
        }

        // The edges that their ends do not pay for, and the sets, both by their first place.
        let owed =
            |&Pair { u, v, weight }: &Pair| (2 * weight).saturating_sub(self.vertex[u]).saturating_sub(self.vertex[v]);
        let mut unpaid: Vec<Pair> = graph.edges().filter(|edge| owed(edge) > 0).collect();
        unpaid.sort_by_key(|edge| place[edge.u].min(place[edge.v]));
        let mut sets: Vec<_> = self.sets.iter().collect();
        sets.sort_by_key(|(set, _)| set.start);
        let mut sets = sets.into_iter().peekable();
        // A Fenwick tree over the ends of the sets that have started.
        let mut ending = vec![0u128; n + 1];
        for edge in unpaid {
            let (first, last) = (place[edge.u].min(place[edge.v]), place[edge.u].max(place[edge.v]));
            while let Some((set, z)) = sets.next_if(|(set, _)| set.start <= first) {
                let nodes = std::iter::successors(Some(set.end), |i| Some(i & (i - 1)).filter(|&i| i > 0));
                nodes.for_each(|i| ending[i] += u128::from(*z));
            }
            let nodes = std::iter::successors(Some(last + 1), |i| Some(i + (1 << i.trailing_zeros())));
            if nodes.take_while(|&i| i <= n).map(|i| ending[i]).sum::<u128>() < owed(&edge).into() {
                return fail(format!("the duals do not pay for the edge {}-{}", edge.u, edge.v));
            }
        }
        Ok(())
    }
}
