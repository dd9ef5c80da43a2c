//! The checker against naive recomputation, on seeded random inputs.

use coverprove_check::{Certificate, Column, Cover, Error, Family, LowerBound, Rational, Shape};
use itertools::Itertools;
use num_traits::{One, Zero};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

fn fraction(p: usize, q: usize) -> Rational {
    Rational::new(p.into(), q.into())
}

/// The pair counts, straight from the definitions.
fn naive_pairs(shape: Shape, column: &Column) -> Vec<usize> {
    let (size, cycle) = (shape.size, 4 * shape.size);
    let count = |t: usize| match column {
        Column::Runs(runs) => {
            let cells = runs.iter().enumerate().flat_map(|(i, &run)| vec![i % 2 == 0; run]).collect_vec();
            (t..cells.len()).filter(|&i| cells[i] && cells[i - t]).count()
        }
        Column::Permutation(sigma) => {
            let batch = |i: usize| (sigma[i % (2 * size)] - 1 + i / (2 * size) * 2 * size) % cycle / size;
            (0..cycle).filter(|&i| batch(i) == batch((i + t) % cycle)).count()
        }
        _ => unreachable!(),
    };
    (1..=shape.reach).map(count).collect()
}

fn random_column(shape: Shape, rng: &mut impl Rng) -> Column {
    if shape.family == Family::Block {
        let cells = rng.random_range(shape.size..3 * shape.size + 2 * shape.reach);
        return Column::block(&rand::seq::index::sample(rng, cells, shape.size).into_iter().sorted().collect_vec());
    }
    let mut sigma = (1..=2 * shape.size).map(|value| value + 2 * shape.size * rng.random_range(0..2)).collect_vec();
    sigma.shuffle(rng);
    Column::Permutation(sigma)
}

/// A random cover, scaled so that its least covered distance is at exactly 1.
fn tight_cover(shape: Shape, rng: &mut impl Rng) -> Cover {
    loop {
        let columns =
            (0..12.max(40 / shape.size)).map(|_| (rng.random_range(1..50), random_column(shape, rng))).collect_vec();
        let coverage = |t: usize| columns.iter().map(|(weight, column)| weight * naive_pairs(shape, column)[t]).sum();
        let least: usize = (0..shape.reach).map(coverage).min().unwrap();
        if least > 0 {
            let columns =
                columns.into_iter().map(|(weight, c)| (fraction(weight * shape.points(), least), c)).collect_vec();
            return Cover { shape, cost: columns.iter().map(|(weight, _)| weight).sum(), columns, lower_bound: None };
        }
    }
}

fn random_shape(rng: &mut impl Rng) -> Shape {
    let size = rng.random_range(2..12);
    match rng.random() {
        true => Shape { family: Family::Block, size, reach: rng.random_range(1..size + 3) },
        false => Shape { family: Family::Periodic, size, reach: rng.random_range(1..=size) },
    }
}

#[test]
fn shares_agree_with_their_definition() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for _ in 0..5000 {
        let shape = random_shape(&mut rng);
        let column = random_column(shape, &mut rng);
        assert_eq!(column.pairs(shape).unwrap(), naive_pairs(shape, &column), "{column}");
    }
}

#[test]
fn a_periodic_column_is_half_of_each_of_two_blocks_unless_it_winds() {
    let (mut rng, mut winding) = (Pcg64Mcg::seed_from_u64(2), 0);
    for _ in 0..3000 {
        let shape = Shape { family: Family::Periodic, size: 6, reach: rng.random_range(4..=6) };
        let column = random_column(shape, &mut rng);
        let as_block = |points| naive_pairs(Shape { family: Family::Block, ..shape }, &Column::block(points));
        let batches = column.batches(shape).unwrap();
        let halves = as_block(&batches[0]).iter().zip(as_block(&batches[1])).map(|(a, b)| 2 * (a + b)).collect_vec();
        let winds = column.span(shape).unwrap().is_none();
        assert_eq!(halves != naive_pairs(shape, &column), winds, "{column}");
        winding += usize::from(winds);
    }
    assert!(winding > 20);
}

#[test]
fn a_mutated_cover_passes_only_if_it_is_still_a_cover() {
    let (mut rng, mut passed) = (Pcg64Mcg::seed_from_u64(3), 0);
    for _ in 0..600 {
        let shape = random_shape(&mut rng);
        let mut cover = tight_cover(shape, &mut rng);
        cover.clone().check().unwrap();
        let index = rng.random_range(0..cover.columns.len());
        match rng.random_range(0..4) {
            0 => cover.columns[index].0 -= fraction(1, 10).pow(rng.random_range(3..60)),
            1 => cover.columns[index].0 += fraction(1, 10).pow(rng.random_range(3..60)),
            2 => cover.columns[index].1 = random_column(shape, &mut rng),
            _ => drop(cover.columns.remove(index)),
        }
        cover.cost = cover.columns.iter().map(|(weight, _)| weight).sum();
        let coverage = |t: usize| -> Rational {
            cover
                .columns
                .iter()
                .map(|(weight, c)| weight * fraction(naive_pairs(shape, c)[t - 1], shape.points()))
                .sum()
        };
        let first_short = (1..=shape.reach).map(|t| (t, coverage(t))).find(|(_, covered)| *covered < Rational::one());
        match cover.check() {
            Ok(_) => {
                assert_eq!(first_short, None);
                passed += 1;
            }
            Err(Error::Uncovered { distance, covered, .. }) => assert_eq!(Some((distance, *covered)), first_short),
            Err(other) => panic!("{other}"),
        }
    }
    assert!((150..450).contains(&passed));
}

/// The distinct pair counts of a whole family. Blocks include gaps past the reach.
fn family(shape: Shape) -> Vec<Vec<usize>> {
    let size = shape.size;
    let columns: Vec<Column> = if shape.family == Family::Block {
        let gaps = (1..size).map(|_| 1..=shape.reach + 1).multi_cartesian_product();
        gaps.map(|gaps| Column::block(&(0..size).map(|i| gaps[..i].iter().sum()).collect_vec())).collect()
    } else {
        let lifted = |half: Vec<usize>, lifts: usize| {
            let (mut first, mut second) = (0..size, size..2 * size);
            let rank = |r: usize| {
                if half.contains(&r) { first.next() } else { second.next() }.unwrap() + 1 + (lifts >> r & 1) * 2 * size
            };
            Column::Permutation((0..2 * size).map(rank).collect())
        };
        (0..2 * size)
            .combinations(size)
            .cartesian_product(0..1 << (2 * size))
            .map(|(half, lifts)| lifted(half, lifts))
            .collect()
    };
    columns.iter().map(|column| naive_pairs(shape, column)).unique().collect()
}

/// A dual scaled to the brute-force maximum must pass, and must fail when raised by any amount.
/// The three amounts take the search through each of its integer types.
#[test]
fn each_exact_maximiser_agrees_with_brute_force() {
    let mut rng = Pcg64Mcg::seed_from_u64(4);
    let blocks = itertools::iproduct!([Family::Block], 2..=6, 1..=7);
    let periodic = (2..=5).flat_map(|size| (1..=size).map(move |reach| (Family::Periodic, size, reach)));
    for shape in blocks.chain(periodic).map(|(family, size, reach)| Shape { family, size, reach }) {
        let (all, mut cover) = (family(shape), tight_cover(shape, &mut rng));
        for trial in 0..12 {
            let y = (0..shape.reach)
                .map(|t| rng.random_range(0..9) * rng.random_range(0..3) + usize::from(t == trial % shape.reach));
            let y = y.collect_vec();
            let best = all.iter().map(|pairs| pairs.iter().zip(&y).map(|(a, b)| a * b).sum::<usize>()).max().unwrap();
            let tiny = fraction(1, 10).pow([2, 11, 30][trial % 3]);
            for excess in [-tiny.clone(), Rational::zero(), tiny] {
                let dual =
                    y.iter().map(|y| fraction(y * shape.points(), best) * (Rational::one() + &excess)).collect_vec();
                cover.lower_bound = Some(LowerBound { value: dual.iter().sum(), dual });
                match cover.clone().check().unwrap().check_lower_bound() {
                    Ok(bound) => assert!(bound.is_some() && excess <= Rational::zero(), "{shape:?} {y:?}"),
                    Err(Error::DualViolated { score, .. }) => {
                        assert!(excess > Rational::zero() && *score > Rational::one(), "{shape:?} {y:?}");
                    }
                    Err(other) => panic!("{other}"),
                }
            }
        }
    }
}

const TEXT: &str = r#"{ "format": "coverprove/1", "kind": "cover", "family": "block", "size": 3, "reach": 2,
  "cost": "9/4", "note": "déjà vu", "lower_bound": { "value": "9/4", "dual": ["3/4", "3/2"] },
  "columns": [ { "weight": "3/2", "runs": [3] }, { "weight": "6/8", "runs": [1, 1, 1, 1, 1] } ] }"#;

fn in_full(bytes: &[u8]) -> Result<Option<Rational>, Error> {
    let Certificate::Cover(cover) = Certificate::parse(bytes)? else { panic!("not a cover") };
    cover.check()?.check_lower_bound()
}

#[test]
fn a_resaved_file_verifies_the_same() {
    for text in [TEXT.to_owned(), format!("\u{feff}{}", TEXT.replace('\n', "\r\n\t"))] {
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
        for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(in_full(&bytes).unwrap(), Some(fraction(9, 4)));
        }
    }
}

#[test]
fn damaged_text_never_panics_or_proves_another_value() {
    let (mut rng, mut refused) = (Pcg64Mcg::seed_from_u64(5), 0);
    for _ in 0..20_000 {
        let (mut bytes, at) = (TEXT.as_bytes().to_vec(), rng.random_range(0..TEXT.len()));
        let byte = *rand::seq::IndexedRandom::choose(&b"0123456789/-.,:[]{}\"\0\xff"[..], &mut rng).unwrap();
        match rng.random_range(0..3) {
            0 => bytes[at] = byte,
            1 => bytes.insert(at, byte),
            _ => drop(bytes.remove(at)),
        }
        match in_full(&bytes) {
            Ok(bound) => assert_eq!(bound, Some(fraction(9, 4))),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 15_000);
}

#[test]
fn past_a_limit_there_is_no_verdict() {
    let long = TEXT.replace("6/8", &format!("{}6/8", "0".repeat(10_000)));
    let large = format!("{TEXT}{}", " ".repeat(64 << 20));
    let mut errors = vec![in_full(long.as_bytes()).unwrap_err(), in_full(large.as_bytes()).unwrap_err()];
    for (family, size) in [(Family::Block, 31), (Family::Periodic, 18)] {
        let mut cover = tight_cover(Shape { family, size, reach: size }, &mut Pcg64Mcg::seed_from_u64(6));
        cover.lower_bound = Some(LowerBound { value: fraction(size, 100), dual: vec![fraction(1, 100); size] });
        errors.push(cover.check().unwrap().check_lower_bound().unwrap_err());
    }
    for error in errors {
        assert!(!error.is_false() && error.to_string().contains("past the checker's limit"), "{error}");
    }
}
