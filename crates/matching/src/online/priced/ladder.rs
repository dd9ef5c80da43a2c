//! The shares of a buyer's worth that its price may be.

use crate::Turn;

/// An epoch has 2 to this power generations.
pub(crate) const EPOCH_BITS: u32 = 9;
/// The significant bits of a coarse weight.
pub(super) const COARSE_BITS: u32 = 11;

/// The rungs c₁ ≥ … ≥ c_m, and whether the worths forget the past in epochs.
#[derive(Clone, Copy, Debug)]
pub struct Ladder {
    /// m is 2 to this power.
    pub(super) bits: u32,
    pub(super) has_epochs: bool,
}

impl Ladder {
    /// The rung c₀ = 1. Every rung is a whole number of these parts.
    pub const ONE: u64 = 1 << 32;
    /// The one for which 0.63 is proved.
    pub const FULL: Self = Self { bits: 10, has_epochs: true };

    /// 2^`bits` rungs and no epochs, which leaves few enough coins to try them all.
    pub fn short(bits: u32) -> Self {
        Self { bits: bits.min(Self::FULL.bits), has_epochs: false }
    }

    /// The share of the optimum that pricing is sure of, as a fraction: 1 − c_m, less what epochs and coarse weights lose.
    pub fn ratio(self) -> (u64, u64) {
        let losses = [COARSE_BITS - 1].into_iter().chain(self.has_epochs.then_some(EPOCH_BITS));
        let kept = Self::ONE - self.rungs().last().unwrap_or(&Self::ONE);
        losses.fold((kept, Self::ONE), |(above, below), bits| (above * ((1 << bits) - 1), below << bits))
    }

    /// Each is m/(m+1) of the one before, rounded up.
    pub fn rungs(self) -> Vec<u64> {
        let m = 1u64 << self.bits;
        std::iter::successors(Some(Self::ONE), |rung| Some((rung * m).div_ceil(m + 1)))
            .skip(1)
            .take(m as usize)
            .collect()
    }
}

/// A uniform number below 2^`bits`, highest bit first.
pub(super) fn draw(bits: u32, turn: &mut Turn) -> usize {
    (0..bits).fold(0, |number, _| 2 * number + usize::from(turn.flip()))
}
