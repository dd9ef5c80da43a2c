//! N_j: what each buyer adds to the best matching of all the epoch's sellers, gone or not, to the buyers before it.
//!
//! It is one step of the Hungarian method. Unlike DDA's, that may reach far into the past, and its order
//! among equal distances is what keeps it short: first to stop, then a free seller, then the newest.

use super::ladder::COARSE_BITS;
use crate::Edge;
use crate::graph::{Id, Packed};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

const NOBODY: Id = Id::MAX;
const UNREACHED: u64 = u64::MAX;

/// Rounds down. Near ties would send a search back over the whole epoch.
fn coarse(weight: u64) -> u64 {
    let dropped = (u64::BITS - weight.leading_zeros()).saturating_sub(COARSE_BITS);
    weight >> dropped << dropped
}

struct Seller {
    dual: u64,
    holder: Id,
    /// In the present search, its distance and the buyer before it.
    distance: u64,
    from: Id,
}

struct Buyer {
    dual: u64,
    held: Id,
    edges: Range<usize>,
}

/// Where a search ends. On a tie the earlier kind wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    /// This buyer's dual is used up.
    Stop(Reverse<Id>),
    Free(Reverse<Id>),
}

#[derive(Default)]
pub(super) struct Worths {
    /// The epoch's first vertex. Ids count from it.
    first: usize,
    sellers: Vec<Seller>,
    buyers: Vec<Buyer>,
    edges: Vec<Packed>,
    /// Scratch space for a search.
    queue: BinaryHeap<(Reverse<u64>, Id)>,
    reached: Vec<Id>,
    joined: Vec<(Id, u64)>,
}

impl Worths {
    pub fn start_epoch(&mut self) {
        self.first += self.buyers.len();
        self.sellers.clear();
        self.buyers.clear();
        self.edges.clear();
    }

    /// The worth of the next vertex.
    pub fn add(&mut self, edges: &[Edge]) -> u64 {
        let (newcomer, start, mut dual) = (self.buyers.len() as Id, self.edges.len(), 0);
        for edge in edges.iter().filter(|edge| edge.to >= self.first) {
            let (to, weight) = (edge.to - self.first, coarse(edge.weight));
            // A seller's dual never falls, so an edge that it pays for is of no more use.
            if weight > self.sellers[to].dual {
                dual = dual.max(weight - self.sellers[to].dual);
                self.edges.push(Packed { to: to as Id, weight });
            }
        }
        self.sellers.push(Seller { dual: 0, holder: NOBODY, distance: UNREACHED, from: NOBODY });
        self.buyers.push(Buyer { dual, held: NOBODY, edges: start..self.edges.len() });
        let (distance, end) = self.search(newcomer);
        self.settle(distance, end);
        if dual == distance {
            // No search comes to a buyer that holds nothing.
            self.edges.truncate(start);
        }
        dual - distance
    }

    fn search(&mut self, newcomer: Id) -> (u64, End) {
        let (mut next, mut end) = (Some((newcomer, 0)), (UNREACHED, End::Stop(Reverse(NOBODY))));
        let (sellers, edges) = (&mut self.sellers[..], &self.edges[..]);
        while let Some((id, distance)) = next {
            self.joined.push((id, distance));
            let buyer = &self.buyers[id as usize];
            let spent = distance + buyer.dual;
            end = end.min((spent, End::Stop(Reverse(id))));
            for &Packed { to, weight } in &edges[buyer.edges.clone()] {
                let seller = &mut sellers[to as usize];
                let distance = spent + seller.dual - weight;
                if distance < seller.distance.min(end.0 + 1) {
                    (seller.distance, seller.from) = (distance, id);
                    self.reached.push(to);
                    match seller.holder {
                        NOBODY => end = end.min((distance, End::Free(Reverse(to)))),
                        _ => self.queue.push((Reverse(distance), to)),
                    }
                }
            }
            let nearest = std::iter::from_fn(|| self.queue.pop().filter(|(distance, _)| distance.0 < end.0))
                .find(|(distance, to)| distance.0 == sellers[*to as usize].distance);
            next = nearest.map(|(distance, to)| (sellers[to as usize].holder, distance.0));
        }
        self.queue.clear();
        end
    }

    /// Moves the duals, and shifts the buyers along the path to the end.
    fn settle(&mut self, distance: u64, end: End) {
        for (id, joined) in self.joined.drain(..) {
            let buyer = &mut self.buyers[id as usize];
            buyer.dual -= distance - joined;
            self.sellers.get_mut(buyer.held as usize).into_iter().for_each(|seller| seller.dual += distance - joined);
        }
        let mut next = match end {
            End::Stop(Reverse(id)) => std::mem::replace(&mut self.buyers[id as usize].held, NOBODY),
            End::Free(Reverse(to)) => to,
        };
        while let Some(seller) = self.sellers.get_mut(next as usize) {
            seller.holder = seller.from;
            next = std::mem::replace(&mut self.buyers[seller.from as usize].held, next);
        }
        self.reached.drain(..).for_each(|to| self.sellers[to as usize].distance = UNREACHED);
    }
}
