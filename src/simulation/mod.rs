//! The parts of `simulate`: where the instance comes from, which rules run, and what is shown.

pub mod algorithms;
pub mod pooling;
mod reading;
pub mod run;
pub mod source;
pub mod summary;
