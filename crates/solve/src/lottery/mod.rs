//! Lotteries: their search, and the theorems that cite them.

mod draft;
mod json;
mod plan;
mod prove;
mod rounding;
mod search;
mod step;
mod store;

pub use prove::prove_by_lotteries;
pub use search::{Effort, find_lottery};
pub use store::{SavedLottery, save_lottery};
