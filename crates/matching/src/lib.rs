//! Online matching with deadlines: the algorithms, a driver that holds them to the rules, and the
//! offline optimum to measure them against.
//!
//! ```
//! use coverprove_matching::{Algorithm, Edge, Market, Pair};
//!
//! // Three riders arrive, and then the first can wait no longer.
//! let mut market = Market::new(Algorithm::batching().start(), rand::random);
//! market.arrive(vec![])?;
//! market.arrive(vec![Edge { to: 0, weight: 300 }])?;
//! market.arrive(vec![Edge { to: 0, weight: 900 }, Edge { to: 1, weight: 500 }])?;
//! assert_eq!(market.critical(0)?, [Pair { u: 0, v: 2, weight: 900 }]);
//! # Ok::<(), coverprove_matching::Error>(())
//! ```
//!
//! [`Algorithm::guarding`] gives a rule of your own a guarantee. [`Market`] runs an [`Online`] algorithm on a live stream. [`Simulation`] measures algorithms on
//! an [`Instance`], which can come from a [`Generator`] or from `read`, behind the default feature of that name. Vertices count from 0,
//! and weights are integers. A greedy choice between equals takes the earliest vertex; for [`optimum`], see there.
//!
//! ```
//! use coverprove_matching::{Algorithm, Departures, Generator, Simulation};
//!
//! let city = Generator::Geometric.instance(500, 1)?;
//! let results = Simulation::new(Departures::Fixed(20)).run(&city, &[Algorithm::postponed_greedy()])?;
//! assert!(results.outcomes[0].ratio > Some(0.25));
//! # Ok::<(), coverprove_matching::Error>(())
//! ```

#[doc(hidden)]
pub mod audit;
mod error;
mod estimate;
mod generate;
mod graph;
mod instance;
pub mod limits;
mod memory;
mod offline;
mod online;
mod pooling;
#[cfg(feature = "read")]
pub mod read;
mod schedule;
mod simulate;
mod usable_edges;

pub use error::Error;
pub use estimate::Mean;
pub use generate::Generator;
pub use graph::{Edge, Graph, Pair, value};
pub use instance::{Departures, Instance};
pub use offline::{Duals, Optimum, optimum};
pub use online::{Algorithm, Bidding, Market, Online, Question, Turn};
pub use pooling::riders::{Riders, Spread};
pub use pooling::trips::{Place, Trip};
pub use schedule::Schedule;
pub use simulate::{Outcome, Results, Simulation};
