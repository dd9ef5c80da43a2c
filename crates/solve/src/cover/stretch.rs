//! Large block covers, from the blocks of solved covers near size 60.

use super::candidate::{Candidate, Draft, seeds};
use super::master::Master;
use crate::{Control, Error};
use coverprove_check::{Column, Family, Shape, ValidCover};
use itertools::Itertools;

/// Past this reach, a block cover starts from stretched blocks.
pub(crate) const FROM_REACH: usize = 64;

/// The smaller shapes, in about the same proportions, whose blocks are stretched to `shape`.
pub(crate) fn base_shapes(shape: Shape) -> [Shape; 3] {
    [53, 59, 61].map(|reach| Shape { family: Family::Block, size: reach * shape.size / shape.reach, reach })
}

/// The cheapest cover made of the stretched blocks of `bases`.
pub(crate) fn stretched(shape: Shape, bases: &[&ValidCover], control: &Control) -> Result<Draft, Error> {
    let blocks = bases.iter().flat_map(|base| {
        base.cover().columns.iter().flat_map(|(_, column)| stretch(column, base.shape().size, shape.size))
    });
    let columns = blocks.unique().map(|block| Candidate::new(shape, block)).chain(seeds(shape)).collect();
    Ok(Master::or_seeds(shape, columns, control)?.draft)
}

/// Scales a block's run boundaries from size `from` to size `to`, and rounds them at a few offsets.
/// Only offsets that give exactly `to` points are used. The count averages `to`, so most blocks have some.
fn stretch(block: &Column, from: usize, to: usize) -> Vec<Column> {
    let Column::Runs(runs) = block else { return Vec::new() };
    let at_offset = |offset: usize| {
        let boundaries = (0..=runs.len()).map(|i| (runs[..i].iter().sum::<usize>() * to + offset) / from);
        boundaries.tuple_windows().map(|(start, end)| end - start).collect_vec()
    };
    let exact = (0..from).map(at_offset).filter(|runs| runs.iter().step_by(2).sum::<usize>() == to).collect_vec();
    let spaced = [1, 3].iter().filter_map(|quarter| exact.get(exact.len() * quarter / 4));
    spaced.cloned().map(Column::Runs).collect()
}
