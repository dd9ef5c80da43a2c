//! The certificate formats and their checker: all the code that a reader must trust.
//!
//! ```
//! use coverprove_check::Certificate;
//!
//! let json = br#"{ "format": "coverprove/1", "kind": "cover", "family": "block",
//!   "size": 3, "reach": 2, "cost": "9/4",
//!   "columns": [ { "weight": "3/2", "runs": [3] }, { "weight": "3/4", "runs": [1, 1, 1, 1, 1] } ],
//!   "lower_bound": { "value": "9/4", "dual": ["3/4", "3/2"] } }"#;
//! let Certificate::Cover(cover) = Certificate::parse(json)? else { unreachable!() };
//! let cover = cover.check()?;
//! assert_eq!(cover.cost().to_string(), "9/4");
//! assert_eq!(cover.check_lower_bound()?, Some(cover.cost().clone()));
//! # Ok::<(), coverprove_check::Error>(())
//! ```
//!
//! Parsing proves nothing. A claim is established only by [`Cover::check`], [`Lottery::check`], [`Cells::check`],
//! [`ValidCover::check_lower_bound`] or the `check` of a theorem, in integers and fractions alone.
//! Every count is held to [`limits`] before it is used, so no machine integer can overflow
//! whatever the build profile.
//!
//! To audit the crate, read `format`, `json` and `files` for the input, and then one folder: `half`, `lottery` or
//! `cover`. Each reads alone, except that the theorem in `half` cites a lottery for d = 1.
//! `cover/lower_bound` serves only optimality and the barrier for covers.

#![deny(clippy::float_arithmetic, clippy::cast_possible_truncation, clippy::cast_sign_loss)]

mod cover;
mod deadlines;
mod error;
mod files;
mod format;
mod fraction;
mod half;
mod json;
pub mod limits;
mod lottery;
mod rational;

pub use cover::column::{Column, Family, Shape};
pub use cover::lower_bound::LowerBound;
pub use cover::rules::{Derivation, Rule};
pub use cover::theorem::{Proof, Theorem};
pub use cover::{Cover, ValidCover};
pub use deadlines::Deadlines;
pub use error::Error;
pub use files::{Citations, read_cited};
pub use format::{Certificate, FORMAT, HALF_FORMAT, LOTTERY_FORMAT};
pub use half::theorem::HalfTheorem;
pub use half::{Cell, CellRange, Cells, Nu, ValidCells};
pub use lottery::theorem::LotteryTheorem;
pub use lottery::{Class, Lottery, ValidLottery};
pub use rational::{Rational, compare};
