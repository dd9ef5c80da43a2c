//! The inequality behind every bound: in any order, the offline value is at most the weighted sum
//! of the best matchings on all translates of a cover's blocks. Shares play no part here.

use super::{Row, case_seed};
use crate::output::decimal::fraction;
use coverprove_check::{Cover, Rational};
use coverprove_matching::{Error, Graph, Pair, optimum, value};
use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;
use std::collections::hash_map::{Entry, HashMap};

/// A few vertices at random arrival times, among others that have no edges.
struct Sample {
    times: Vec<usize>,
    edges: Vec<Pair>,
}

impl Sample {
    fn new(vertices: usize, reach: usize, rng: &mut impl Rng) -> Self {
        // Two vertices are always in reach: one edge is where the inequality is tight.
        let periods = if vertices == 2 { reach + 1 } else { vertices.max(2 * reach) };
        let times = rand::seq::index::sample(rng, periods, vertices).into_vec();
        let density = if vertices == 2 { 1.0 } else { rng.random_range(0.1..1.0) };
        let edge = |(u, v)| rng.random_bool(density).then(|| Pair { u, v, weight: 1 << rng.random_range(0..12) });
        Self { times, edges: (0..vertices).tuple_combinations().filter_map(edge).collect() }
    }

    fn best(&self, keep: impl Fn(&Pair) -> bool) -> Result<u128, Error> {
        Ok(value(&optimum(&Graph::new(self.times.len(), self.edges.iter().copied().filter(keep))?).pairs))
    }

    /// The weighted sum over the offline value, if that is not 0.
    fn slack(&self, cover: &Cover) -> Result<Option<Rational>, Error> {
        let offline = self.best(|edge| self.times[edge.u].abs_diff(self.times[edge.v]) <= cover.shape.reach)?;
        let (mut sum, mut known) = (fraction(0, 1), HashMap::<u32, u128>::new());
        for (weight, column) in &cover.columns {
            let blocks = column.batches(cover.shape).map_err(|error| Error::Invalid(error.to_string()))?;
            let mut total = 0;
            for block in &blocks {
                // The vertices in each translate, as bits.
                let end = block[block.len() - 1];
                let mut members = vec![0u32; end + 1 + self.times.iter().fold(0, |last, &time| time.max(last))];
                for (vertex, time) in self.times.iter().enumerate() {
                    block.iter().for_each(|point| members[time + end - point] |= 1 << vertex);
                }
                for (translates, set) in members.into_iter().dedup_with_count() {
                    if let Entry::Vacant(unknown) = known.entry(set) {
                        unknown.insert(self.best(|edge| set >> edge.u & set >> edge.v & 1 == 1)?);
                    }
                    total += translates as u128 * known[&set];
                }
            }
            sum += weight * fraction(total, blocks.len() * cover.shape.size);
        }
        Ok((offline > 0).then(|| sum / fraction(offline, 1)))
    }
}

pub fn row(covers: &[(&str, &Cover)], seed: u64, effort: usize) -> Row {
    let one = |(index, (name, cover)): (usize, &(&str, &Cover))| {
        let mut rng = Pcg64Mcg::seed_from_u64(case_seed(seed, index));
        let sizes = [2, 2, 4, if cover.shape.size <= 16 { 24 } else { 8 }].repeat(effort);
        let slacks = sizes.into_iter().map(|vertices| Sample::new(vertices, cover.shape.reach, &mut rng).slack(cover));
        slacks.process_results(|slacks| slacks.flatten().min().map(|least| (least, name.to_string())))
    };
    let found: Vec<_> = covers.par_iter().enumerate().map(one).collect();
    let least = found.into_iter().process_results(|found| found.flatten().min()).and_then(|least| {
        let (least, name) = least.ok_or_else(|| Error::Invalid("there are no covers to test".into()))?;
        Ok((least.clone(), least >= fraction(1, 1), name))
    });
    Row::new(format!("weighted block matchings over offline, {} covers", covers.len()), ">= 1".into(), least)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificates::collection::{Choice, Collection};

    #[test]
    fn a_cover_scaled_down_by_a_thousandth_is_caught() {
        let collection = Collection::open(&Choice::default()).unwrap();
        for name in ["block/8-7.json", "periodic/4-4.json", "block/61-61.json"] {
            let mut cover = collection.covers().find(|named| named.name == name).unwrap().cover.cover().clone();
            assert!(row(&[(name, &cover)], 0, 3).holds, "{name}");
            cover.columns.iter_mut().for_each(|(weight, _)| *weight *= fraction(999, 1000));
            let row = row(&[(name, &cover)], 0, 3);
            assert!(!row.holds && row.evidence == name, "{name}");
        }
    }
}
