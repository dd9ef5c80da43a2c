//! The guard: follows advice in each of two worlds, for as long as the ledger allows.

use super::ladder::Ladder;
use super::ledger::Ledger;
use super::question::{Adviser, Question};
use crate::{Edge, Error, Online, Pair, Turn};
use std::cmp::Reverse;

pub(crate) struct Guard<A> {
    pub(super) ledger: Ledger,
    adviser: A,
    real: usize,
}

impl<A: Adviser> Guard<A> {
    pub fn new(ladder: Ladder, adviser: A) -> Self {
        Self { ledger: Ledger::new(ladder), adviser, real: 0 }
    }

    fn choose(&mut self, vertex: usize, world: usize) -> Option<Edge> {
        let ledger = &self.ledger;
        let advised = match self.adviser.advise(&Question { ledger, vertex, world }) {
            None => Some((None, 0)),
            Some(to) => (ledger.edges(vertex).find(|(edge, member)| edge.to == to && !member.taken[world]))
                .and_then(|legal| Some((Some(legal.0), Ledger::gain(legal)?))),
        };
        match advised {
            Some((choice, gain)) if ledger.balance + gain >= 0 => choice,
            _ => {
                let untaken = ledger.edges(vertex).filter(|(_, member)| member.is_untaken());
                let gainful = untaken.filter(|&offer| Ledger::gain(offer) > Some(0));
                gainful.min_by_key(|&offer| Reverse(Ledger::gain(offer))).map(|(edge, _)| edge)
            }
        }
    }
}

impl<A: Adviser> Online for Guard<A> {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
        if vertex == 0 {
            self.real = usize::from(turn.flip());
        }
        self.ledger.arrive(vertex, edges, turn);
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        self.ledger.open_turn(vertex, turn);
        for world in [vertex % 2, 1 - vertex % 2] {
            if self.ledger.member(vertex).is_some_and(|member| !member.taken[world])
                && let Some(edge) = self.choose(vertex, world)
            {
                self.ledger.take(edge, world);
                self.adviser.taken(edge.to, world);
                if world == self.real {
                    turn.pair(vertex, edge.to);
                }
                let pair = Pair { u: vertex, v: edge.to, weight: edge.weight };
                turn.record.iter_mut().for_each(|record| record.worlds[world].push(pair));
            }
        }
        self.ledger.close_turn(vertex);
        self.adviser.left(vertex);
        Ok(())
    }
}
