//! Every guess about a file. Each is checked against the data, and where two readings remain it is
//! an error that names both.

pub mod choice;
pub mod columns;
pub mod days;
pub mod layout;
pub mod mark;
pub mod names;
pub mod neighbours;
mod pairs;
mod sizes;
pub mod start;
pub mod when;
pub mod wishes;
