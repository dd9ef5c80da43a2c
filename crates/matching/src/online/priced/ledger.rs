//! The two worlds, and the balance that shows how far they may stray from the shadow.

use super::ladder::Ladder;
use super::shadow::Shadow;
use crate::online::window::Window;
use crate::{Edge, Turn};

pub(super) struct Member {
    pub cap: Option<u64>,
    /// In each world, whether it has been matched at another's turn.
    pub taken: [bool; 2],
    pub earlier: Vec<Edge>,
    /// The edges that will be its threat in turn, the present one last.
    threats: Vec<Edge>,
}

impl Member {
    pub fn is_untaken(&self) -> bool {
        self.taken == [false; 2]
    }

    fn threat(&self) -> i128 {
        self.threats.last().map_or(0, |edge| edge.weight.into())
    }

    /// What the balance sets aside for it. One with no cap is never taken twice.
    fn reserve(&self) -> i128 {
        match self.taken {
            [false, false] => 0,
            [true, true] => self.threat() + self.cap.map_or(0, i128::from),
            _ => self.threat(),
        }
    }
}

pub(super) struct Ledger {
    pub shadow: Shadow,
    pub members: Window<Option<Member>>,
    pub balance: i128,
    /// How many present vertices are free in just one world.
    pub differences: usize,
    /// A seeded fault.
    #[cfg(test)]
    pub forgets_threats: bool,
}

impl Ledger {
    pub fn new(ladder: Ladder) -> Self {
        Self {
            shadow: Shadow::new(ladder),
            members: Window::default(),
            balance: 0,
            differences: 0,
            #[cfg(test)]
            forgets_threats: false,
        }
    }

    pub fn member(&self, v: usize) -> Option<&Member> {
        self.members.get(v)?.as_ref()
    }

    /// The edges from `v` to present vertices, in increasing order.
    pub fn edges(&self, v: usize) -> impl Iterator<Item = (Edge, &Member)> {
        let earlier = self.member(v).into_iter().flat_map(|member| &member.earlier);
        earlier.chain(self.shadow.later(v)).filter_map(|&edge| Some((edge, self.member(edge.to)?)))
    }

    /// What matching along `edge` adds to the balance, in a world where its far end is free. `None` is −∞.
    pub fn gain((edge, member): (Edge, &Member)) -> Option<i128> {
        Some(i128::from(edge.weight) - if member.is_untaken() { member.threat() } else { member.cap?.into() })
    }

    pub fn arrive(&mut self, vertex: usize, edges: &[Edge], turn: &mut Turn) {
        self.shadow.arrive(vertex, edges, turn);
        let earlier: Vec<Edge> = edges.iter().copied().filter(|edge| edge.weight > 0).collect();
        let mut threats = Vec::<Edge>::new();
        for &edge in earlier.iter().rev() {
            let is_heavier = threats.last().is_none_or(|newer| edge.weight > newer.weight);
            if is_heavier && self.shadow.margin(Edge { to: vertex, ..edge }).is_some() {
                threats.push(edge);
            }
        }
        #[cfg(test)]
        threats.retain(|_| !self.forgets_threats);
        self.members.push(Some(Member { cap: turn.cap(), taken: [false; 2], earlier, threats }));
    }

    /// Changes a member, and keeps the balance true.
    fn change(members: &mut Window<Option<Member>>, balance: &mut i128, v: usize, how: impl FnOnce(&mut Member)) {
        if let Some(Some(member)) = members.get_mut(v) {
            *balance += member.reserve();
            how(member);
            *balance -= member.reserve();
        }
    }

    /// Takes `vertex` out of the balance, and lets the shadow buy.
    pub fn open_turn(&mut self, vertex: usize, turn: &mut Turn) {
        let Self { shadow, members, balance, .. } = self;
        *balance += members[vertex].as_ref().map_or(0, Member::reserve);
        for edge in shadow.later(vertex) {
            Self::change(members, balance, edge.to, |member| _ = member.threats.pop_if(|threat| threat.to <= vertex));
        }
        if let Some(edge) = shadow.buy(vertex, turn) {
            *balance -= i128::from(edge.weight);
            Self::change(members, balance, edge.to, |member| member.threats.clear());
        }
    }

    pub fn take(&mut self, edge: Edge, world: usize) {
        let was_untaken = self.member(edge.to).is_some_and(Member::is_untaken);
        self.differences = if was_untaken { self.differences + 1 } else { self.differences - 1 };
        self.balance += i128::from(edge.weight);
        Self::change(&mut self.members, &mut self.balance, edge.to, |member| member.taken[world] = true);
    }

    pub fn close_turn(&mut self, vertex: usize) {
        self.differences -= usize::from(self.members[vertex].take().is_some_and(|gone| gone.taken[0] != gone.taken[1]));
        self.members.trim(Option::is_none);
        self.shadow.leave(vertex);
    }
}
