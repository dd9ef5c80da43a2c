//! One module for each subcommand.

pub mod bound;
pub mod export;
#[cfg(feature = "solver")]
pub mod prove;
pub mod report;
pub mod simulate;
#[cfg(feature = "solver")]
pub mod solve;
pub mod table;
pub mod validate;
pub mod verify;
