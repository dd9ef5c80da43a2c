//! The proven ratio against the deadline.

use super::svg::{COLOURS, INK, Mark, Point, Scale, Svg};
use crate::bounds::{Bounds, Method, half};
use crate::certificates::collection::Collection;
use crate::output::decimal::{self, float};
use crate::paper::figures;
use itertools::Itertools;

/// The plot ends at d = 10^this.
const DECADES: i32 = 4;
/// Nothing below this ratio is drawn.
const LOWEST: f64 = 0.25;

pub fn draw(collection: &Collection, width: f64) -> String {
    let deadlines = (0..=100 * DECADES).map(|step| 10f64.powf(f64::from(step) / 100.0).round() as usize).dedup();
    let bounds = |d| Bounds::new(collection, &[], d, 0).each().map(|bound| (d, bound)).collect_vec();
    let ours = deadlines.flat_map(bounds).map(|(d, bound)| (bound.method, d, float(&bound.ratio))).collect_vec();
    let printed = (1..).zip(figures::ALPHA).chain(figures::PRIMES.map(|(size, printed, _)| (size - 1, printed)));
    let theirs = printed
        .filter_map(|(d, cost)| Some((d, cost.trim_end_matches('*').parse::<f64>().ok()?.recip())))
        .collect_vec();

    let x = Scale { values: (-0.05, DECADES.into()), pixels: (44.0, width - 24.0) };
    let y = Scale { values: (LOWEST, 0.51), pixels: (330.0, 34.0) };
    let mut svg = Svg::new(width);
    svg.y_axis(x, y, "proven competitive ratio of batching");
    let ticks = (0..=DECADES).map(|power| (f64::from(power), 10u32.pow(power as u32).to_string())).collect_vec();
    svg.x_axis(x, y.pixels.0, &ticks, "deadline d");

    let placed = |points: &[(usize, f64)]| {
        points.iter().map(|&(d, ratio)| (x.at((d as f64).log10()), y.at(ratio))).collect_vec()
    };
    let level = |ratio: f64| vec![(x.pixels.0, y.at(ratio)), (x.pixels.1, y.at(ratio))];
    let bracket = collection.bracket();
    let curve = |(method, label, colour): (Method, &str, &'static str)| {
        let own = ours.iter().filter(|(own, _, ratio)| *own == method && *ratio >= LOWEST);
        // A folder of one's own may hold a single deadline, which a line would not show.
        let points = placed(&own.map(|&(_, d, ratio)| (d, ratio)).collect_vec());
        let mark = if points.len() <= 20 { Mark::Dot } else { Mark::Line };
        (!points.is_empty()).then(|| (label.to_owned(), colour, mark, points))
    };
    let methods = [
        (Method::Cells, "cells: 1/2, the most that is true", INK),
        (Method::Lottery, "lotteries", COLOURS[2]),
        (Method::Cover, "covers", COLOURS[0]),
    ];
    let mut series: Vec<(String, &str, Mark, Vec<Point>)> = methods.into_iter().filter_map(curve).collect();
    series.push(("the paper's tables".into(), COLOURS[1], Mark::Dot, placed(&theirs)));
    series.extend(bracket.proven.filter(|ratio| **ratio < half::ratio()).map(|ratio| {
        let label = format!("{}: proven here for every d", decimal::exact(ratio));
        (label, COLOURS[7], Mark::Dashes("2 3"), level(float(ratio)))
    }));
    series.push((
        format!("{}: the paper's theorem", figures::RATIO),
        COLOURS[1],
        Mark::Dashes("2 3"),
        level(figures::RATIO),
    ));
    series.extend(bracket.barrier.map(|(cost, _)| {
        let label = format!("{}: the barrier for covers", decimal::up(&cost.recip(), 4));
        (label, COLOURS[5], Mark::Dashes("7 4"), level(float(cost).recip().min(0.51)))
    }));

    series.iter().rev().for_each(|(_, colour, mark, points)| svg.series(points, colour, *mark));
    let bottom =
        svg.legend(380.0, &series.into_iter().map(|(label, colour, mark, _)| (label, colour, mark)).collect_vec());
    svg.finish(bottom, "The proven competitive ratio of batching against the deadline")
}
