//! A cover as its weighted blocks, and the coverage that they stack up to.

use super::svg::{COLOURS, FAINT, INK, Mark, Scale, Svg};
use crate::output::decimal::float;
use coverprove_check::{Cover, ValidCover};
use itertools::Itertools;

/// Past these counts the picture shows the heaviest columns, and evenly spaced distances.
const COLUMNS: usize = 150;
const DISTANCES: usize = 300;

struct Layer {
    weight: f64,
    /// One block, or the two of a periodic column, each from 0.
    blocks: Vec<Vec<usize>>,
    /// Its part of the coverage at each distance drawn.
    coverage: Vec<f64>,
}

pub fn draw(cover: &ValidCover, width: f64) -> String {
    let Cover { shape, columns, .. } = cover.cover();
    let stride = shape.reach.div_ceil(DISTANCES);
    let weighted = columns.iter().map(|(weight, column)| (float(weight), column)).filter(|(weight, _)| *weight > 0.0);
    let layers = weighted.sorted_by(|a, b| b.0.total_cmp(&a.0)).enumerate().map(|(rank, (weight, column))| {
        let from_zero = |block: Vec<usize>| block.iter().map(|point| point - block[0]).collect();
        let blocks = if rank < COLUMNS { column.batches(*shape).expect("the cover is valid") } else { Vec::new() };
        let pairs = column.pairs(*shape).expect("the cover is valid").into_iter().step_by(stride);
        let coverage = pairs.map(|pairs| weight * pairs as f64 / shape.points() as f64).collect();
        Layer { weight, blocks: blocks.into_iter().map(from_zero).collect(), coverage }
    });
    let layers = layers.collect_vec();

    let mut svg = Svg::new(width);
    let top = blocks(&mut svg, &layers);
    let bottom = stack(&mut svg, &layers, shape.reach, stride, top);
    svg.finish(bottom, &format!("A {} cover of size {} and reach {}", shape.family, shape.size, shape.reach))
}

fn whole_ticks(x: Scale, width: f64) -> Vec<(f64, String)> {
    let count = (width / 60.0).min(x.values.1 - x.values.0);
    x.ticks(count).into_iter().filter(|(value, _)| *value < x.values.1).collect()
}

/// Returns where the drawing ends.
fn blocks(svg: &mut Svg, layers: &[Layer]) -> f64 {
    let cells = layers.iter().flat_map(|layer| &layer.blocks).flatten().fold(0, |last, &point| point.max(last)) + 1;
    let x = Scale { values: (-0.5, cells as f64 - 0.5), pixels: (56.0, svg.width - 16.0) };
    // With room to spare, each point is a cell of its own.
    let apart = x.at(1.0) - x.at(0.0) >= 5.0;
    let (gap, height) = (if apart { 0.7 } else { 0.0 }, if layers.len() <= 16 { 18.0 } else { 13.0 });
    svg.text((50.0, 14.0), "end", "weight");
    svg.text((58.0, 14.0), "start", "block");
    let mut y = 28.0;
    for (layer, colour) in layers.iter().take(COLUMNS).zip(COLOURS.iter().cycle()) {
        svg.text((50.0, y + height * layer.blocks.len() as f64 / 2.0 - 1.0), "end", &format!("{:.3}", layer.weight));
        for block in &layer.blocks {
            let middle = y + (height - 3.0) / 2.0;
            svg.rule(&[(x.at(0.0), middle), (x.at(block[block.len() - 1] as f64), middle)], FAINT, 2.0, "none");
            for run in block.chunk_by(|a, b| !apart && x.at(*b as f64 - 0.5) - x.at(*a as f64 + 0.5) < 0.05) {
                let (left, right) = (x.at(run[0] as f64 - 0.5), x.at(run[run.len() - 1] as f64 + 0.5));
                svg.bar((left + gap, y), (right - gap, y + height - 3.0), colour);
            }
            y += height;
        }
        y += 2.0;
    }
    if layers.len() > COLUMNS {
        svg.text((58.0, y + 8.0), "start", &format!("and {} lighter columns", layers.len() - COLUMNS));
        y += 20.0;
    }
    svg.x_axis(x, y + 2.0, &whole_ticks(x, svg.width), "position");
    y + 62.0
}

fn stack(svg: &mut Svg, layers: &[Layer], reach: usize, stride: usize, top: f64) -> f64 {
    let mut heights =
        (0..reach.div_ceil(stride)).map(|t| layers.iter().map(|layer| layer.coverage[t]).sum()).collect::<Vec<f64>>();
    let x = Scale { values: (0.5, reach as f64 + 0.5), pixels: (56.0, svg.width - 16.0) };
    let y =
        Scale { values: (0.0, 1.08 * heights.iter().copied().fold(1.0, f64::max)), pixels: (top + 210.0, top + 30.0) };
    svg.y_axis(x, y, "coverage: weight times share, summed");
    let gap = if reach <= 32 { 0.12 } else { 0.0 };
    // From the top layer down, each is painted over the last.
    for (rank, layer) in layers.iter().enumerate().rev() {
        let step = |(index, height): (usize, &f64)| {
            let (left, right) = (index * stride + 1, ((index + 1) * stride).min(reach));
            let (left, right) = (x.at(left as f64 - 0.5 + gap), x.at(right as f64 + 0.5 - gap));
            let foot = if gap > 0.0 { y.at(0.0) } else { y.at(*height) };
            [(left, foot), (left, y.at(*height)), (right, y.at(*height)), (right, foot)]
        };
        if rank < COLUMNS || rank + 1 == layers.len() {
            let ends = [(x.pixels.1, y.at(0.0)), (x.pixels.0, y.at(0.0))];
            let colour = if rank < COLUMNS { COLOURS[rank % COLOURS.len()] } else { FAINT };
            svg.area(&heights.iter().enumerate().flat_map(step).chain(ends).collect_vec(), colour);
        }
        heights.iter_mut().zip(&layer.coverage).for_each(|(height, part)| *height -= part);
    }
    svg.series(&[(x.pixels.0, y.at(1.0)), (x.pixels.1, y.at(1.0))], INK, Mark::Dashes("7 4"));
    svg.x_axis(x, y.pixels.0, &whole_ticks(x, svg.width), "distance t; each must reach 1");
    y.pixels.0 + 48.0
}
