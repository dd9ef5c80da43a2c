//! Each rule, carried out as its proof describes. The result must pass as a cover in its own right.

mod common;

use common::{Folder, project};
use coverprove_check::{Certificate, Column, Cover, Derivation, Family, Rational, Rule, Shape, ValidCover};
use itertools::Itertools;

type Blocks = Vec<(Rational, Vec<usize>)>;

fn fraction(p: usize, q: usize) -> Rational {
    Rational::new(p.into(), q.into())
}

fn shipped(name: &str) -> (Shape, Rational, Blocks) {
    let Ok(Certificate::Cover(cover)) = Certificate::read(&project(&format!("certificates/{name}.json"))) else {
        panic!()
    };
    let blocks = cover.columns.iter().flat_map(|(weight, column)| {
        let batches = column.batches(cover.shape).unwrap();
        let part = weight * fraction(1, batches.len());
        batches.into_iter().map(move |block| (part.clone(), block))
    });
    (cover.shape, cover.cost.clone(), blocks.collect())
}

fn contract(blocks: &Blocks, u: usize) -> Blocks {
    blocks
        .iter()
        .map(|(weight, block)| (weight.clone(), block.iter().flat_map(|p| p * u..(p + 1) * u).collect()))
        .collect()
}

fn shrink(blocks: &Blocks, from: usize, to: usize) -> Blocks {
    let factor = fraction(from - 1, (to - 1) * (0..from).combinations(to).count());
    let parts = blocks
        .iter()
        .flat_map(|(weight, block)| block.iter().copied().combinations(to).map(move |kept| (weight, kept)));
    parts.map(|(weight, kept)| (weight * &factor, kept)).collect()
}

fn round(blocks: &Blocks, from: usize, to: usize) -> Blocks {
    let kept = (0..to).combinations(from).collect_vec();
    let factor = fraction(to * (to - 1), from * (from - 1) * from * kept.len());
    let laid = itertools::iproduct!(blocks, &kept, 0..from).map(|((weight, block), kept, phase)| {
        let points = block.iter().map(|p| (p + phase) / from * to + kept[(p + phase) % from]).collect_vec();
        let padding = (points[0]..).filter(|p| !points.contains(p)).take(to - from);
        (weight * &factor, points.iter().copied().chain(padding).sorted().collect())
    });
    laid.collect()
}

fn checked(blocks: Blocks, size: usize, reach: usize) -> ValidCover {
    let closed = |block: &[usize]| {
        let gaps = block.iter().tuple_windows().map(|(a, b)| (b - a).min(reach)).collect_vec();
        (0..block.len()).map(|i| gaps[..i].iter().sum()).collect_vec()
    };
    let columns = blocks.into_iter().map(|(weight, block)| (weight, Column::block(&closed(&block)))).collect_vec();
    let cost = columns.iter().map(|(weight, _)| weight).sum();
    Cover { shape: Shape { family: Family::Block, size, reach }, cost, columns, lower_bound: None }.check().unwrap()
}

fn derive(blocks: &Blocks, via: usize, size: usize, reach: usize) -> ValidCover {
    let blocks = contract(blocks, via / blocks[0].1.len());
    checked(if via < size { round(&blocks, via, size) } else { shrink(&blocks, via, size) }, size, reach)
}

#[test]
fn every_derivation_yields_a_valid_cover_of_the_stated_cost() {
    let mut used = Vec::new();
    for name in ["periodic/2-2", "periodic/3-3", "periodic/4-4", "periodic/5-5", "block/8-7"] {
        let (shape, cost, blocks) = shipped(name);
        for way in (2..=10).flat_map(|size| Derivation::all(shape, size, Rule::ALL)) {
            assert_eq!(*derive(&blocks, way.via, way.size, way.size - 1).cost(), way.cost(&cost), "{name} {way:?}");
            used.push((way.contraction > 1, way.last_rule()));
        }
    }
    for pair in itertools::iproduct!([false, true], [None, Some(Rule::Round), Some(Rule::Shrink)]) {
        assert!(used.contains(&pair), "{pair:?}");
    }
}

#[test]
fn contracting_keeps_the_full_reach() {
    let (_, cost, blocks) = shipped("periodic/7-7");
    assert_eq!(*checked(contract(&blocks, 5), 35, 35).cost(), cost);
}

#[test]
fn bound_tells_a_derivation_that_can_be_built_within_its_span() {
    let folder = Folder::new();
    folder.copy("certificates/periodic/7-7.json");
    let (_, _, blocks) = shipped("periodic/7-7");
    let mut rules = Vec::new();
    for d in [3, 6, 7, 8, 12, 13, 14] {
        let told = folder.run(&format!("bound --d {d} --n 100 --certificates certificates --json")).json();
        let steps = told["steps"].as_array().unwrap();
        let via = steps.iter().find(|step| step["rule"] == "contract").map_or(7, |step| step["size"].as_u64().unwrap());
        let derived = derive(&blocks, via as usize, d + 1, d);
        let span = told["finite"]["span"].as_u64().unwrap() as usize;
        assert_eq!(told["cost"], derived.cost().to_string());
        assert!(derived.span().unwrap() <= span && span <= d * d, "d = {d}");
        let finite = derived.cost().recip() * fraction(100 / (d + 1) * (d + 1), 100 + span);
        assert_eq!(told["finite"]["cover_ratio"], finite.to_string());
        assert!(told["finite"]["ratio"].as_str().unwrap().parse::<Rational>().unwrap() >= finite);
        rules.extend(steps.iter().map(|step| step["rule"].to_string()));
    }
    assert_eq!(rules.iter().unique().count(), 3);
}

#[test]
fn a_lookahead_cover_contracts_below_full_reach() {
    let (_, cost, blocks) = shipped("block/4-3");
    assert_eq!(*checked(contract(&blocks, 3), 12, 9).cost(), cost);
    assert_eq!(*derive(&blocks, 12, 11, 9).cost(), cost * fraction(11, 10));
}
