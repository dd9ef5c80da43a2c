//! What the paper prints: its figures, its tables beside ours, and its hard instances.

pub mod figures;
pub mod hard_instances;
pub mod tables;
