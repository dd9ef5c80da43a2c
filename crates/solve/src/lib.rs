//! Finds the cells, covers, lotteries and theorems that `coverprove-check` verifies. Nothing here needs to be trusted:
//! floats and HiGHS do the searching, and every result passes the checker before it is returned.
//!
//! ```
//! use coverprove_check::{Family, Shape};
//! use coverprove_solve::{Control, Method, solve};
//!
//! // LP_2: batches of 3 that must cover distances up to 2.
//! let shape = Shape { family: Family::Periodic, size: 3, reach: 2 };
//! let solution = solve(shape, Method::Columns, &Control::default())?;
//! assert_eq!(solution.cover().cost().to_string(), "9/4");
//! assert!(solution.is_optimal());
//! # Ok::<(), coverprove_solve::Error>(())
//! ```

mod control;
mod cover;
mod error;
mod files;
mod half;
mod lottery;
mod lp;
mod theorem;
mod unfinished;

pub use control::{Control, Event};
pub use cover::{Method, Saved, Solution, find_cover, prove, save, save_within, solve};
pub use error::Error;
pub use half::prove_half;
pub use lottery::{Effort, SavedLottery, find_lottery, prove_by_lotteries, save_lottery};
pub use theorem::Outcome;
