//! What a run means for the riders of pooled trips: how long they wait, and how far out of their way they go.

use crate::schedule::{Event, Played};
use crate::{Departures, Instance};
use itertools::Itertools;

/// A quantity over the riders.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// Its mean.
    pub mean: f64,
    /// The least value that nine riders in ten do not exceed.
    pub p90: f64,
}

/// How riders fared. Over several runs, each figure is the mean of the runs' figures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Riders {
    /// Seconds from the request until the rider is matched or sent alone, if the trips have clock times.
    pub wait: Option<Spread>,
    /// For those who are pooled, the metres beyond those of the trip alone.
    pub detour_metres: Option<Spread>,
    /// The same, as a share of the trip alone.
    pub detour: Option<Spread>,
}

impl Spread {
    fn of(mut values: Vec<f64>) -> Option<Self> {
        let (count, sum) = (values.len(), values.iter().sum::<f64>());
        let rank = (9 * count).div_ceil(10).checked_sub(1)?;
        Some(Self { mean: sum / count as f64, p90: *values.select_nth_unstable_by(rank, f64::total_cmp).1 })
    }
}

impl Riders {
    /// `None` unless `instance` is of trips. Agent `order[t]` arrived in period t.
    pub(crate) fn of(instance: &Instance, order: &[usize], departures: Departures, played: &Played) -> Option<Self> {
        let trips = instance.trips()?;
        let ways = played
            .pairs
            .iter()
            .filter_map(|pair| trips.shared(order[pair.u].min(order[pair.v]), order[pair.u].max(order[pair.v])));
        let (metres, shares) = ways.flat_map(|way| way.detours).map(|(more, alone)| (more, more / alone)).unzip();
        let waits = instance.clock().map(|times| {
            let time = |event: Event| match (event, departures) {
                (Event::Critical(vertex, _), Departures::Clock(wait)) => times[vertex as usize].saturating_add(wait),
                (Event::Arrival(period) | Event::Critical(_, period), _) => times[period as usize],
            };
            // With look-ahead, a rider's partner may be known before the request.
            played
                .settled
                .iter()
                .flatten()
                .zip(times)
                .map(|(&event, &asked)| time(event).saturating_sub(asked).as_secs_f64())
                .collect()
        });
        Some(Self { wait: waits.and_then(Spread::of), detour_metres: Spread::of(metres), detour: Spread::of(shares) })
    }

    pub(crate) fn mean(runs: &[Self]) -> Option<Self> {
        let mean = |figure: fn(&Self) -> Option<Spread>| {
            let all = runs.iter().filter_map(figure).collect_vec();
            let mean = |part: fn(&Spread) -> f64| all.iter().map(part).sum::<f64>() / all.len() as f64;
            (!all.is_empty()).then(|| Spread { mean: mean(|spread| spread.mean), p90: mean(|spread| spread.p90) })
        };
        (!runs.is_empty()).then(|| Self {
            wait: mean(|run| run.wait),
            detour_metres: mean(|run| run.detour_metres),
            detour: mean(|run| run.detour),
        })
    }
}
