//! The ascending auction as ε → 0: one step of the Hungarian method.

use super::auction::Deferred;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl Deferred {
    /// Raises the prices of the contested sellers together, until a free seller is as good as any
    /// or some buyer's margin is gone. Then shifts the buyers along the path to that point.
    pub fn hungarian(&mut self, newcomer: usize) {
        let best = self.offers(newcomer).map(|(edge, price)| edge.weight.saturating_sub(price)).max().unwrap_or(0);
        if best == 0 {
            return;
        }
        self.traders[newcomer].margin = best;

        let window = self.traders.range();
        // For each seller: the rise at which it is contested, and by which buyer.
        let mut reached = vec![(u64::MAX, 0); window.len()];
        let mut queue = BinaryHeap::new();
        // Each buyer in the contest, with the rise at which it joined.
        let mut buyers = vec![(newcomer, 0)];
        // The rise at which a buyer first gives up. On a tie it is the latest buyer.
        let mut quitter = (u64::MAX, Reverse(0));
        let (rise, last_seller) = loop {
            let (buyer, joined) = buyers[buyers.len() - 1];
            let spent = joined + self.traders[buyer].margin;
            quitter = quitter.min((spent, Reverse(buyer)));
            for (edge, price) in self.offers(buyer) {
                let rise = spent + price - edge.weight;
                if rise < reached[edge.to - window.start].0 && rise < quitter.0 {
                    reached[edge.to - window.start] = (rise, buyer);
                    queue.push(Reverse((rise, edge.to)));
                }
            }
            let mut fresh = std::iter::from_fn(|| queue.pop()).map(|next| next.0);
            match fresh.find(|&(rise, seller)| rise == reached[seller - window.start].0) {
                Some((rise, seller)) if rise < quitter.0 => match self.traders[seller].holder {
                    Some(holder) => buyers.push((holder, rise)),
                    None => break (rise, Some(seller)),
                },
                _ => break (quitter.0, self.traders[quitter.1.0].held),
            }
        };

        for (buyer, joined) in buyers {
            self.traders[buyer].margin -= rise - joined;
            if let Some(seller) = self.traders[buyer].held {
                self.traders[seller].price += rise - joined;
            }
        }
        let mut next = last_seller;
        while let Some(seller) = next {
            let buyer = reached[seller - window.start].1;
            next = self.traders[buyer].held;
            if let Some(left) = next {
                self.traders[left].holder = None;
            }
            self.assign(seller, buyer);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::sides::Book;
    use super::*;
    use crate::{Bidding, Edge, Graph, Pair, optimum, value};
    use rand::{Rng, SeedableRng};

    /// The paper's lemma and its two conservation claims, after every event.
    #[test]
    fn deferred_acceptance_keeps_its_invariants() {
        for seed in 0..400 {
            let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
            let (n, d, top) = (40, rng.random_range(1..12), [3, 1000][seed as usize % 2]);
            let sells: Vec<bool> = (0..n).map(|_| rng.random()).collect();
            let mut book = Deferred::new(Bidding::Exact);
            let (mut duals, mut present) = (vec![0; n], Vec::<usize>::new());
            let (mut first_margins, mut collected, mut edges) = (0, 0, Vec::<Pair>::new());
            for t in 0..n + d {
                if t < n {
                    let sellers = present.iter().filter(|&&s| sells[s] && !sells[t]);
                    let own: Vec<_> = sellers.map(|&to| Edge { to, weight: rng.random_range(0..=top) }).collect();
                    edges.extend(own.iter().map(|edge| Pair { u: edge.to, v: t, weight: edge.weight }));
                    book.enter(t, &own, sells[t]).unwrap();
                    let dual = |v: usize| book.traders.get(v).map_or(0, |t| if sells[v] { t.price } else { t.margin });
                    let before: u64 = present.iter().map(|&v| duals[v]).sum();
                    assert_eq!(present.iter().map(|&v| dual(v)).sum::<u64>(), before, "an auction conserves the sum");
                    for &v in &present {
                        assert!(if sells[v] { dual(v) >= duals[v] } else { dual(v) <= duals[v] }, "monotone");
                    }
                    present.push(t);
                    present.iter().for_each(|&v| duals[v] = dual(v));
                    first_margins += duals[t];

                    edges.retain(|edge| present.contains(&edge.u) && present.contains(&edge.v));
                    assert!(edges.iter().all(|edge| duals[edge.u] + duals[edge.v] >= edge.weight), "feasible");
                    let graph = Graph::new(n, edges.clone()).unwrap();
                    let held: u64 = present.iter().filter_map(|&b| Some(graph.weight(book.seller_of(b)?, b))).sum();
                    assert_eq!(u128::from(held), value(&optimum(&graph).pairs), "the matching is optimal");
                    assert_eq!(present.iter().map(|&v| duals[v]).sum::<u64>(), held, "so are the duals");
                }
                if let Some(v) = t.checked_sub(d) {
                    let buyer = book.close(v);
                    collected += edges.iter().find(|e| (e.u, Some(e.v)) == (v, buyer)).map_or(0, |e| e.weight);
                    present.retain(|&other| other != v && Some(other) != buyer);
                }
            }
            assert_eq!(duals.iter().sum::<u64>(), first_margins, "final prices and margins sum to the first margins");
            assert_eq!(collected, first_margins);
        }
    }
}
