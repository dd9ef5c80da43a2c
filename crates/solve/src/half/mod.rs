//! Cells: their search, and the theorem that batching is 1/2-competitive.

mod json;
mod margin;
mod prove;
mod search;

pub use prove::prove_half;
