//! The results of a simulation.

use super::svg::{COLOURS, FAINT, INK, Mark, Scale, Svg};
use crate::output::decimal::float;
use crate::simulation::run::{Entry, Run};
use itertools::Itertools;

/// A point estimate and the ends of its interval.
type Estimate = (f64, f64, f64);

fn ratio(entry: &Entry) -> Option<Estimate> {
    let ratio = entry.outcome.ratio?;
    let (low, high) = entry.outcome.interval.unwrap_or((ratio, ratio));
    Some((ratio, low, high))
}

/// Each algorithm's ratio at one deadline.
pub fn ratios(run: &Run, width: f64) -> String {
    let highest = run.entries.iter().filter_map(ratio).fold(1.0, |highest, (_, _, high)| high.max(highest));
    let x = Scale { values: (0.0, highest), pixels: (128.0, width - 20.0) };
    let (mut svg, bottom) = (Svg::new(width), 12.0 + 28.0 * run.entries.len() as f64);
    let ticks = x.ticks(5.0);
    ticks.iter().for_each(|(value, _)| svg.rule(&[(x.at(*value), 8.0), (x.at(*value), bottom)], FAINT, 1.0, "none"));
    for (row, entry) in run.entries.iter().enumerate() {
        let y = 24.0 + 28.0 * row as f64;
        svg.text((120.0, y), "end", entry.algorithm.name());
        if let Some((ratio, low, high)) = ratio(entry) {
            svg.bar((x.at(0.0), y - 8.0), (x.at(ratio), y + 8.0), "#cfe5f3");
            svg.rule(&[(x.at(low), y), (x.at(high), y)], COLOURS[0], 2.0, "none");
            [low, high]
                .iter()
                .for_each(|&end| svg.rule(&[(x.at(end), y - 6.0), (x.at(end), y + 6.0)], COLOURS[0], 1.0, "none"));
            svg.series(&[(x.at(ratio), y)], COLOURS[0], Mark::Dot);
        }
        if let Some(guarantee) = entry.guarantee.as_ref().map(|proven| float(&proven.ratio)) {
            svg.series(&[(x.at(guarantee), y - 10.0), (x.at(guarantee), y + 10.0)], COLOURS[5], Mark::Line);
        }
    }
    svg.x_axis(x, bottom, &ticks, "ratio to the offline optimum");
    let keys = [
        ("ratio, with 95% interval".into(), COLOURS[0], Mark::Dot),
        ("proven guarantee".into(), COLOURS[5], Mark::Line),
    ];
    let bottom = svg.legend(bottom + 48.0, &keys);
    svg.finish(bottom, "Each algorithm's ratio to the offline optimum")
}

/// What to plot against the deadline.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Ratio,
    Value(&'static str),
}

pub fn against_deadline(runs: &[Run], measure: Measure, width: f64) -> String {
    let runs = runs.iter().sorted_by_key(|run| (run.d(), run.wait())).collect_vec();
    let estimate = |run: &Run, name: &str| {
        let (ratio, low, high) = ratio(run.entries.iter().find(|entry| entry.algorithm.name() == name)?)?;
        let unit = if measure == Measure::Ratio { 1.0 } else { float(&run.offline) };
        Some((ratio * unit, low * unit, high * unit))
    };
    let names = runs.iter().flat_map(|run| &run.entries).map(|entry| entry.algorithm.name()).unique();
    let mut series: Vec<(&str, &str, Mark, Vec<Option<Estimate>>)> = names
        .zip(COLOURS)
        .map(|(name, colour)| (name, colour, Mark::Line, runs.iter().map(|run| estimate(run, name)).collect()))
        .collect();
    let offline =
        |run: &&Run| Some(if measure == Measure::Ratio { 1.0 } else { float(&run.offline) }).map(|top| (top, top, top));
    series.push(("offline optimum", INK, Mark::Dashes("7 4"), runs.iter().map(offline).collect()));

    let estimates = || series.iter().flat_map(|(.., estimates)| estimates).flatten();
    let highest = estimates().map(|(_, _, high)| *high).reduce(f64::max).filter(|&high| high > 0.0).unwrap_or(1.0);
    let lowest =
        if measure == Measure::Ratio { estimates().fold(1.0, |least, (_, low, _)| low.min(least)) - 0.05 } else { 0.0 };
    let x = Scale { values: (-0.3, runs.len() as f64 - 0.7), pixels: (52.0, width - 16.0) };
    let y = Scale { values: (lowest.max(0.0), 1.02 * highest), pixels: (310.0, 34.0) };
    let title = match measure {
        Measure::Ratio => "ratio to the offline optimum, with 95% interval",
        Measure::Value(title) => title,
    };
    let mut svg = Svg::new(width);
    svg.y_axis(x, y, title);
    let every = runs.len().div_ceil((width / 60.0) as usize);
    let ticks = runs.iter().enumerate().step_by(every).map(|(index, run)| (index as f64, run.deadline())).collect_vec();
    svg.x_axis(x, y.pixels.0, &ticks, if runs[0].wait().is_some() { "wait" } else { "deadline d, in arrivals" });
    for (_, colour, mark, estimates) in &series {
        let placed =
            estimates.iter().enumerate().filter_map(|(index, estimate)| Some((x.at(index as f64), (*estimate)?)));
        let points = placed.clone().map(|(x, (middle, ..))| (x, y.at(middle))).collect_vec();
        svg.series(&points, colour, *mark);
        for (x, (_, low, high)) in placed.filter(|(_, (_, low, high))| low < high) {
            let [low, high] = [low, high].map(|end| y.at(end));
            svg.rule(
                &[(x - 6.0, low), (x + 6.0, low), (x, low), (x, high), (x - 6.0, high), (x + 6.0, high)],
                colour,
                1.0,
                "none",
            );
        }
        if matches!(mark, Mark::Line) {
            svg.series(&points, colour, Mark::Dot);
        }
    }
    let bottom = svg
        .legend(360.0, &series.iter().map(|(name, colour, mark, _)| (name.to_string(), *colour, *mark)).collect_vec());
    svg.finish(bottom, &format!("Each algorithm against the deadline: {title}"))
}
