//! Each arrival gets a price, and at its turn each vertex buys the later one that leaves it the most.

use super::ladder::{EPOCH_BITS, Ladder, draw};
use super::worth::Worths;
use crate::online::window::Window;
use crate::{Edge, Pair, Turn};
use std::cmp::Reverse;

struct Trader {
    /// `None` once it is sold.
    price: Option<u128>,
    later: Vec<Edge>,
}

pub(super) struct Shadow {
    ladder: Ladder,
    rungs: Vec<u64>,
    worths: Worths,
    traders: Window<Option<Trader>>,
    /// The newest generation's founder, and its number from the drawn offset.
    generation: (usize, usize),
}

impl Shadow {
    pub fn new(ladder: Ladder) -> Self {
        Self {
            ladder,
            rungs: ladder.rungs(),
            worths: Worths::default(),
            traders: Window::default(),
            generation: (0, 0),
        }
    }

    fn trader(&self, v: usize) -> Option<&Trader> {
        self.traders.get(v)?.as_ref()
    }

    /// The edges from a present vertex to those that came after it.
    pub fn later(&self, v: usize) -> &[Edge] {
        self.trader(v).map_or(&[], |trader| &trader.later)
    }

    /// What a seller would keep of `edge`, if that is positive and its buyer is unsold.
    pub fn margin(&self, edge: Edge) -> Option<u128> {
        let margin = (u128::from(edge.weight) * u128::from(Ladder::ONE)).checked_sub(self.trader(edge.to)?.price?);
        margin.filter(|&margin| margin > 0)
    }

    pub fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) {
        if self.ladder.has_epochs {
            self.count_generations(vertex, turn);
        }
        for edge in edges.iter().filter(|edge| edge.weight > 0) {
            self.traders[edge.to].iter_mut().for_each(|trader| trader.later.push(Edge { to: vertex, ..*edge }));
        }
        let worth = self.worths.add(edges);
        let price =
            if worth == 0 { 0 } else { u128::from(worth) * u128::from(self.rungs[draw(self.ladder.bits, turn)]) };
        self.traders.push(Some(Trader { price: Some(price), later: Vec::new() }));
        if let Some(record) = &mut turn.record {
            record.worths.push(worth);
            record.prices.push(price);
        }
    }

    fn count_generations(&mut self, vertex: usize, turn: &mut Turn) {
        let (founder, number) = self.generation;
        if vertex == 0 {
            self.generation = (0, draw(EPOCH_BITS, turn));
        } else if self.trader(founder).is_none() {
            self.generation = (vertex, (number + 1) % (1 << EPOCH_BITS));
            if self.generation.1 == 0 {
                self.worths.start_epoch();
            }
        }
    }

    /// The purchase that `seller` makes at its turn.
    pub fn buy(&mut self, seller: usize, turn: &mut Turn) -> Option<Edge> {
        let offers = self.later(seller).iter().filter_map(|&edge| Some((self.margin(edge)?, edge)));
        let (_, edge) = offers.min_by_key(|(margin, _)| Reverse(*margin))?;
        self.traders[edge.to].iter_mut().for_each(|trader| trader.price = None);
        turn.record
            .iter_mut()
            .for_each(|record| record.purchases.push(Pair { u: seller, v: edge.to, weight: edge.weight }));
        Some(edge)
    }

    pub fn leave(&mut self, vertex: usize) {
        self.traders[vertex] = None;
        self.traders.trim(Option::is_none);
    }
}
