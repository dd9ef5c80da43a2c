//! The parts of `simulate`: where the instance comes from, which rules run, and what is shown.

pub mod account;
pub mod algorithms;
pub mod json;
mod reading;
pub mod run;
pub mod section;
pub mod source;
