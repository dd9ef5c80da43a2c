//! Pricing as a rule of its own. On a constrained bipartite graph, every purchase can be a match.

use super::ladder::Ladder;
use super::shadow::Shadow;
use crate::online::window::Window;
use crate::{Edge, Error, Online, Turn};

pub(crate) struct Pricing {
    shadow: Shadow,
    /// For each present vertex, an earlier neighbour if it has one.
    sellers: Window<Option<Option<usize>>>,
    /// If not, it takes any graph and matches nothing, which is for timing the shadow.
    is_real: bool,
}

impl Pricing {
    pub fn new(ladder: Ladder, is_real: bool) -> Self {
        Self { shadow: Shadow::new(ladder), sellers: Window::default(), is_real }
    }
}

impl Online for Pricing {
    fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) -> Result<(), Error> {
        let mut sellers = edges.iter().filter(|edge| self.is_real && edge.weight > 0).map(|edge| edge.to);
        if let Some((buyer, earlier)) = sellers.clone().find_map(|to| Some((to, self.sellers[to]??))) {
            return Err(Error::NotBipartite { vertex: buyer, earlier, later: vertex });
        }
        let seller = sellers.next();
        self.sellers.push(Some(seller));
        self.shadow.arrive(vertex, edges, turn);
        Ok(())
    }

    fn critical(&mut self, vertex: usize, turn: &mut Turn) -> Result<(), Error> {
        if let Some(edge) = self.shadow.buy(vertex, turn).filter(|_| self.is_real) {
            turn.pair(vertex, edge.to);
        }
        self.shadow.leave(vertex);
        self.sellers[vertex] = None;
        self.sellers.trim(Option::is_none);
        Ok(())
    }
}
