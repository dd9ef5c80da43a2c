//! The parts of `simulate`: where the instance comes from, which rules run, and what is shown.

pub mod rules;
pub mod source;
pub mod summary;
