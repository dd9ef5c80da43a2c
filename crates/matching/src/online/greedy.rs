//! Greedy with free disposal: a buyer bids once, and is dropped if outbid.

use super::sides::Book;
use super::window::Window;
use crate::{Edge, Error};

struct Slot {
    open: bool,
    holder: Option<usize>,
    /// The seller that this vertex bid on as a buyer.
    choice: Option<usize>,
}

#[derive(Default)]
pub(super) struct Greedy {
    slots: Window<Slot>,
    /// The prices from vertex `first` on. They are read once for each edge, so they lie in a plain row.
    prices: Vec<u64>,
    first: usize,
}

impl Book for Greedy {
    fn enter(&mut self, vertex: usize, edges: &[Edge], sells: bool) -> Result<(), Error> {
        // The best margin and its edge. A branch here would be mispredicted several times an arrival.
        let mut top = (0, 0);
        let (prices, first) = (&self.prices[..], self.first);
        for (index, edge) in (0..edges.len()).zip(edges) {
            let margin = edge.weight.wrapping_sub(prices[edge.to.wrapping_sub(first)]).cast_signed();
            top = std::hint::select_unpredictable(margin > top.0, (margin, index), top);
        }
        let best = (top.0 > 0).then(|| edges[top.1]);
        if let Some(edge) = best {
            self.prices[edge.to - self.first] = edge.weight;
            self.slots[edge.to].holder = Some(vertex);
        }
        self.slots.push(Slot { open: sells, holder: None, choice: best.map(|edge| edge.to) });
        self.prices.push(0);
        let stale = self.slots.range().start - self.first;
        if 2 * stale > self.prices.len() {
            self.prices.drain(..stale);
            self.first += stale;
        }
        Ok(())
    }

    fn seller_of(&self, buyer: usize) -> Option<usize> {
        let choice = self.slots.get(buyer)?.choice?;
        (self.slots.get(choice)?.holder == Some(buyer)).then_some(choice)
    }

    fn close(&mut self, seller: usize) -> Option<usize> {
        let holder = self.slots.get_mut(seller).and_then(|slot| {
            slot.open = false;
            slot.holder.take()
        });
        self.slots.trim(|slot| !slot.open);
        holder
    }
}
