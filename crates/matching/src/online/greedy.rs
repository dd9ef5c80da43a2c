//! Greedy with free disposal: a buyer bids once, and is dropped if outbid.

use super::sides::Book;
use super::window::Window;
use crate::{Edge, Error};

struct Slot {
    open: bool,
    price: u64,
    holder: Option<usize>,
    /// The seller that this vertex bid on as a buyer.
    choice: Option<usize>,
}

#[derive(Default)]
pub(super) struct Greedy {
    slots: Window<Slot>,
}

impl Book for Greedy {
    fn enter(&mut self, vertex: usize, edges: &[Edge], sells: bool) -> Result<(), Error> {
        let (mut margin, mut best) = (0, None);
        for edge in edges {
            let own = edge.weight.saturating_sub(self.slots[edge.to].price);
            if own > margin {
                (margin, best) = (own, Some(edge));
            }
        }
        if let Some(edge) = best {
            let seller = &mut self.slots[edge.to];
            (seller.price, seller.holder) = (edge.weight, Some(vertex));
        }
        self.slots.push(Slot { open: sells, price: 0, holder: None, choice: best.map(|edge| edge.to) });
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
