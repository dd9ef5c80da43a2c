//! The rules for any order that rest on prices: `pricing`, and the guard. `docs/any-order.md` has the proofs.
//!
//! `worth` says what each buyer adds, `ladder` draws its price from that, and `shadow` has the sellers buy.
//! `pricing` makes those purchases real. `guard` only holds its `ledger` against them, and follows `advice`.

pub mod advice;
pub mod guard;
pub mod ladder;
mod ledger;
pub mod pricing;
pub mod question;
mod shadow;
#[cfg(test)]
mod tests;
mod tracked;
mod worth;

use crate::Pair;

/// The inside of one run, for holding it against the lemmas.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Record {
    /// N_j.
    pub worths: Vec<u64>,
    /// p_j, in units of 1/[`ladder::Ladder::ONE`].
    pub prices: Vec<u128>,
    /// The shadow's purchases.
    pub purchases: Vec<Pair>,
    /// A guard's matches in each world. Here `u` is the vertex whose turn it was.
    pub worlds: [Vec<Pair>; 2],
}
