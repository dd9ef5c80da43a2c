//! Dynamic Deferred Acceptance: an outbid buyer bids again. This file keeps the market and runs the
//! paper's ε-auction; `hungarian` is its exact limit.

use super::Bidding;
use super::sides::Book;
use super::window::Window;
use crate::{Edge, Error};

/// One vertex, as a seller and as a buyer.
#[derive(Default)]
pub(super) struct Trader {
    pub open: bool,
    /// Under the ε-auction, the count of bids.
    pub price: u64,
    pub holder: Option<usize>,
    pub edges: Vec<Edge>,
    /// Kept only by the exact updates.
    pub margin: u64,
    pub held: Option<usize>,
}

pub(super) struct Deferred {
    bidding: Bidding,
    pub traders: Window<Trader>,
}

impl Deferred {
    pub fn new(bidding: Bidding) -> Self {
        Self { bidding, traders: Window::default() }
    }

    /// The edges of `buyer` to sellers that are still open, each with the seller's price.
    pub fn offers(&self, buyer: usize) -> impl Iterator<Item = (Edge, u64)> {
        let priced = |edge: &Edge| self.traders.get(edge.to).filter(|seller| seller.open).map(|s| (*edge, s.price));
        self.traders[buyer].edges.iter().filter_map(priced)
    }

    /// Gives `seller` to `buyer`, and returns the buyer that lost it.
    pub fn assign(&mut self, seller: usize, buyer: usize) -> Option<usize> {
        let outbid = self.traders[seller].holder.replace(buyer);
        if let Some(outbid) = outbid {
            self.traders[outbid].held = None;
        }
        self.traders[buyer].held = Some(seller);
        outbid
    }

    /// With ε = `step / per`, a margin times `per` is a whole number.
    fn auction(&mut self, newcomer: usize, step: u64, per: u64) -> Result<(), Error> {
        let (step, per) = (i128::from(step), i128::from(per));
        self.traders[newcomer].edges.iter().try_for_each(|edge| self.bidding.check(edge.weight))?;
        let mut bidder = Some(newcomer);
        while let Some(buyer) = bidder {
            let losses = self
                .offers(buyer)
                .map(|(edge, bids)| (i128::from(bids) * step - i128::from(edge.weight) * per, edge.to));
            let Some((_, seller)) = losses.min().filter(|(loss, _)| *loss < 0) else { break };
            self.traders[seller].price += 1;
            bidder = self.assign(seller, buyer);
        }
        Ok(())
    }
}

impl Book for Deferred {
    fn enter(&mut self, vertex: usize, edges: &[Edge], sells: bool) -> Result<(), Error> {
        self.traders.push(Trader { open: sells, edges: edges.to_vec(), ..Trader::default() });
        match self.bidding {
            Bidding::Exact => self.hungarian(vertex),
            Bidding::Auction { numerator, denominator } => self.auction(vertex, numerator.get(), denominator.get())?,
        }
        Ok(())
    }

    fn seller_of(&self, buyer: usize) -> Option<usize> {
        self.traders.get(buyer)?.held
    }

    fn close(&mut self, seller: usize) -> Option<usize> {
        let holder = self.traders.get_mut(seller).and_then(|trader| {
            trader.open = false;
            trader.holder.take()
        });
        if let Some(buyer) = holder {
            self.traders[buyer].held = None;
        }
        self.traders.trim(|trader| !trader.open);
        holder
    }
}
