//! Covers: their LPs, and the theorems that cite them.

mod candidate;
mod columns;
mod enumerate;
mod exact;
mod json;
mod master;
mod plan;
mod pricing;
mod prove;
mod rounding;
mod simplex;
mod solve;
mod store;
mod stretch;

pub use prove::prove;
pub use solve::{Method, Solution, find_cover, solve};
pub use store::{Saved, save, save_within};
