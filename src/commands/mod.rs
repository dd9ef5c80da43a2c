//! One module for each subcommand, and two for what their flags share.

pub mod bound;
pub mod export;
pub mod flag_values;
#[cfg(feature = "solver")]
pub mod prove;
pub mod report;
pub mod simulate;
#[cfg(feature = "solver")]
pub mod solve;
#[cfg(feature = "solver")]
mod solver_control;
pub mod table;
pub mod validate;
pub mod verify;
