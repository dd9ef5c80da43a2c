//! Ride pooling: what two trips are worth together, and how their riders fare.

pub mod riders;
pub mod sieve;
pub mod trips;
