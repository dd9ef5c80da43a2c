//! Finds the covers and theorems that `coverprove-check` verifies. Nothing here needs to be trusted:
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

mod candidate;
mod columns;
mod control;
mod enumerate;
mod error;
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

pub use control::{Control, Event};
pub use error::Error;
pub use prove::{Outcome, prove};
pub use solve::{Method, Solution, find_cover, solve};
pub use store::{Saved, save};
