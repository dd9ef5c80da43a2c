//! What is proven of batching at one deadline.

pub mod cover;
