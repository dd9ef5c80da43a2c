//! The results at one deadline, and the words for that deadline.

use super::algorithms::Guarantee;
use coverprove_check::Rational;
use coverprove_matching::{Algorithm, Departures, Outcome, Simulation};
use std::time::Duration;

/// The results at one deadline.
pub struct Run {
    pub simulation: Simulation,
    /// In the input's unit, as are the entries' values.
    pub offline: Rational,
    pub entries: Vec<Entry>,
    /// Listed edges that are too long for the deadline in the given order.
    pub long_edges: Option<usize>,
}

pub struct Entry {
    pub algorithm: Algorithm,
    pub value: Rational,
    pub outcome: Outcome,
    pub guarantee: Option<Guarantee>,
}

/// d, unless the deadline is in clock time.
pub fn in_arrivals(departures: Departures) -> Option<usize> {
    match departures {
        Departures::Fixed(d) | Departures::Geometric(d) | Departures::Uniform(d) => Some(d),
        _ => None,
    }
}

/// "2m30s".
pub fn shown(time: Duration) -> String {
    humantime::format_duration(time).to_string().replace(' ', "")
}

/// "--d 50" or "--wait 2m".
pub fn flag(departures: Departures) -> String {
    match departures {
        Departures::Clock(wait) => format!("--wait {}", shown(wait)),
        _ => format!("--d {}", in_arrivals(departures).unwrap_or_default()),
    }
}

impl Run {
    pub fn departures(&self) -> &'static str {
        match self.simulation.departures {
            Departures::Geometric(_) => "geometric",
            Departures::Uniform(_) => "uniform",
            _ => "fixed",
        }
    }

    pub fn order(&self) -> &'static str {
        if self.simulation.random_order { "random" } else { "given" }
    }

    /// "50" or "2m".
    pub fn deadline(&self) -> String {
        self.wait().map(shown).or(self.d().map(|d| d.to_string())).unwrap_or_default()
    }

    pub fn d(&self) -> Option<usize> {
        in_arrivals(self.simulation.departures)
    }

    pub fn wait(&self) -> Option<Duration> {
        match self.simulation.departures {
            Departures::Clock(wait) => Some(wait),
            _ => None,
        }
    }
}
