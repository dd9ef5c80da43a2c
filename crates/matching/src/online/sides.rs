//! Three ways to make sellers and buyers of the vertices: by their edges, by a coin on arrival, or
//! by a postponed coin. Each runs on any [`Book`].

use super::window::Window;
use super::{Online, Turn};
use crate::{Edge, Error};

/// A tentative matching of buyers to earlier sellers.
pub(super) trait Book {
    /// Enters the next vertex: as a buyer with these edges to open sellers, and as a seller if it `sells`.
    fn enter(&mut self, vertex: usize, edges: &[Edge], sells: bool) -> Result<(), Error>;

    /// The open seller that `buyer` holds.
    fn seller_of(&self, buyer: usize) -> Option<usize>;

    /// Retires a seller, if it is open, along with the buyer that holds it.
    fn close(&mut self, seller: usize) -> Option<usize>;
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Seller,
    /// With one of its sellers, to name in an error.
    Buyer(Option<usize>),
    Gone,
}

impl Role {
    fn seller(self) -> Option<usize> {
        if let Self::Buyer(seller) = self { seller } else { None }
    }
}

/// Each vertex takes one side on arrival.
pub(super) struct Sided<B> {
    book: B,
    /// Whether a coin picks the side. If not, a vertex is a buyer if it has an edge to an earlier one.
    by_coin: bool,
    roles: Window<Role>,
    offers: Vec<Edge>,
}

impl<B> Sided<B> {
    pub fn new(book: B, by_coin: bool) -> Self {
        Self { book, by_coin, roles: Window::default(), offers: Vec::new() }
    }
}

impl<B: Book> Online for Sided<B> {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
        let real = || edges.iter().filter(|edge| edge.weight > 0);
        let sells = if self.by_coin { turn.flip() } else { real().next().is_none() };
        if !self.by_coin
            && let Some((buyer, earlier)) = real().find_map(|edge| Some((edge.to, self.roles[edge.to].seller()?)))
        {
            return Err(Error::NotBipartite { vertex: buyer, earlier, later: vertex });
        }
        self.offers.clear();
        self.offers.extend(if sells { &[] } else { edges });
        // Sides by a coin would have a branch here mispredicted on every other edge.
        let count = (0..self.offers.len()).fold(0, |count, index| {
            self.offers[count] = edges[index];
            count + usize::from((edges[index].weight > 0) & matches!(self.roles[edges[index].to], Role::Seller))
        });
        self.offers.truncate(count);
        self.roles.push(if sells { Role::Seller } else { Role::Buyer(real().next().map(|edge| edge.to)) });
        self.book.enter(vertex, &self.offers, sells)
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        // Under random departures a buyer can be critical before its seller, and then takes it.
        let seller = self.book.seller_of(vertex).unwrap_or(vertex);
        if let Some(buyer) = self.book.close(seller) {
            turn.pair(seller, buyer);
            self.roles[seller] = Role::Buyer(None);
        }
        self.roles[vertex] = Role::Gone;
        self.roles.trim(|role| *role == Role::Gone);
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Undetermined,
    Seller,
    Buyer,
    Gone,
}

/// Each vertex enters on both sides. The book then forms paths, and one coin for each path picks
/// its odd or its even edges.
pub(super) struct Postponed<B> {
    book: B,
    status: Window<Status>,
}

impl<B> Postponed<B> {
    pub fn new(book: B) -> Self {
        Self { book, status: Window::default() }
    }
}

impl<B: Book> Online for Postponed<B> {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], _: &mut Turn) -> Result<(), Error> {
        self.status.push(Status::Undetermined);
        self.book.enter(vertex, edges, true)
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        let status = std::mem::replace(&mut self.status[vertex], Status::Gone);
        // Under random departures the buyer may have left, and the match is lost.
        if let Some(buyer) = self.book.close(vertex).filter(|&buyer| self.status[buyer] != Status::Gone) {
            let sells = status == Status::Seller || (status == Status::Undetermined && turn.flip());
            if sells {
                turn.pair(vertex, buyer);
            }
            self.status[buyer] = if sells { Status::Buyer } else { Status::Seller };
        }
        self.status.trim(|status| *status == Status::Gone);
        Ok(())
    }
}

/// The book of a [`Postponed`] rule on its own, which needs no coin. It matches nothing, and only
/// records each seller's last buyer.
pub(super) struct Links<'a, B> {
    pub book: B,
    pub links: &'a mut Vec<(usize, usize)>,
}

impl<B: Book> Online for Links<'_, B> {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], _: &mut Turn) -> Result<(), Error> {
        self.book.enter(vertex, edges, true)
    }

    fn critical(&mut self, vertex: usize, _: &mut Turn) -> Result<(), Error> {
        self.links.extend(self.book.close(vertex).map(|buyer| (vertex, buyer)));
        Ok(())
    }
}
