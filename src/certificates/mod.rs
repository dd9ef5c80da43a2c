//! Finding certificates, and running the checker over them.

pub mod collection;
pub mod verdicts;
