//! The certificate of cells: the margin in (N) against the mass.

use super::svg::{COLOURS, Mark, Scale, Svg};
use crate::output::decimal::{float, fraction};
use coverprove_check::{Cells, ValidCells};
use itertools::Itertools;

const DEADLINES: [usize; 4] = [2, 4, 20, 1000];
/// The masses drawn are the multiples of 1/this, up to 2.
const STEPS: usize = 600;
/// The powers of ten at the bottom and the top of the plot. Lower margins are drawn at the bottom.
const DECADES: (i32, i32) = (-6, 0);

pub fn draw(cells: &ValidCells, width: f64) -> String {
    let x = Scale { values: (0.0, 2.0), pixels: (52.0, width - 24.0) };
    let y = Scale { values: (DECADES.0.into(), DECADES.1.into()), pixels: (290.0, 34.0) };
    let mut svg = Svg::new(width);
    let decades = (DECADES.0..=DECADES.1).map(|power| (f64::from(power), format!("1e{power}"))).collect_vec();
    svg.y_axis_at(x, y, &decades, "least margin in (N), over a cell's corners");
    svg.x_axis(x, y.pixels.0, &x.ticks(width / 90.0), "mass x");

    let masses = (0..=2 * STEPS).map(|step| fraction(step, STEPS)).filter(|mass| *mass >= Cells::start()).collect_vec();
    let held = DEADLINES.into_iter().map(|d| d.max(cells.deadlines().from)).dedup();
    let mut keys = Vec::new();
    for (d, colour) in held.filter(|&d| cells.deadlines().holds(d)).zip(COLOURS) {
        let point = |mass| {
            let height = float(&cells.margin(d, mass)?.1).log10().clamp(y.values.0, y.values.1);
            Some((x.at(float(mass)), y.at(height)))
        };
        svg.rule(&masses.iter().filter_map(point).collect_vec(), colour, 1.3, "none");
        keys.push((format!("d = {d}"), colour, Mark::Line));
    }
    let bottom = svg.legend(340.0, &keys);
    svg.finish(bottom, "The margin in the inequality (N) against the mass, at several deadlines")
}
