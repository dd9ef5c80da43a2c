//! The share of driving saved, against how long riders wait.

use super::svg::{COLOURS, Mark, Point, Scale, Svg};
use crate::simulation::run::{Entry, Run};
use crate::simulation::source::Source;
use itertools::Itertools;

/// The mean wait in seconds, and the percentage saved.
fn point(source: &Source, entry: &Entry) -> Option<Point> {
    Some((entry.outcome.riders?.wait?.mean, 100.0 * source.saved(&entry.value)?))
}

pub fn can_draw(source: &Source, runs: &[Run]) -> bool {
    runs.iter().flat_map(|run| &run.entries).all(|entry| point(source, entry).is_some())
}

pub fn draw(source: &Source, runs: &[Run], width: f64) -> String {
    let runs = runs.iter().sorted_by_key(|run| (run.d(), run.wait())).collect_vec();
    let all = runs.iter().flat_map(|run| {
        run.entries.iter().filter_map(move |entry| Some((entry.algorithm.name(), point(source, entry)?, run)))
    });
    let all = all.collect_vec();
    let most = |part: fn(Point) -> f64| all.iter().map(|(_, point, _)| part(*point)).fold(1.0, f64::max);
    let x = Scale { values: (0.0, 1.08 * most(|point| point.0)), pixels: (52.0, width - 16.0) };
    let y = Scale { values: (0.0, 1.12 * most(|point| point.1)), pixels: (310.0, 34.0) };
    let mut svg = Svg::new(width);
    svg.y_axis(x, y, "driving saved, in percent");
    svg.x_axis(x, y.pixels.0, &x.ticks(width / 80.0), "riders' mean wait, in seconds");

    let keys = all
        .iter()
        .map(|(name, ..)| *name)
        .unique()
        .zip(COLOURS)
        .map(|(name, colour)| (name.to_owned(), colour, Mark::Line));
    let keys = keys.collect_vec();
    let placed = |point: Point| (x.at(point.0), y.at(point.1));
    for (own, colour, _) in &keys {
        let points = all.iter().filter(|(name, ..)| name == own).map(|(_, point, _)| placed(*point)).collect_vec();
        svg.series(&points, colour, Mark::Line);
        svg.series(&points, colour, Mark::Dot);
    }
    // Each deadline is named once, over its best rule, where there is room.
    let mut last = f64::MIN;
    for of_run in all.chunk_by(|a, b| std::ptr::eq(a.2, b.2)) {
        let (_, best, run) = of_run.iter().max_by(|a, b| a.1.1.total_cmp(&b.1.1)).expect("a chunk is not empty");
        let (across, up) = placed(*best);
        if (across - last).abs() > 30.0 {
            svg.text((across, up - 13.0), "middle", &run.deadline());
            last = across;
        }
    }
    let bottom = svg.legend(360.0, &keys);
    svg.finish(bottom, "The share of driving that each rule saves, against the riders' mean wait")
}
