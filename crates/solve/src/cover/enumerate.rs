//! The paper's method: list the whole family, and solve one LP.

use super::candidate::{Candidate, Draft, seeds};
use crate::{Control, Error};
use coverprove_check::{Column, Family, Shape};
use good_lp::solvers::highs::{HighsPresolveType, highs};
use good_lp::{
    DualValues, Expression, ProblemVariables, Solution, SolutionStatus, SolutionWithDual, SolverModel, variable,
};
use itertools::Itertools;
use std::collections::HashMap;
use std::time::Instant;

/// The largest size enumerated. The next has about thirteen times the columns.
pub(crate) const MAX_SIZE: usize = 8;

/// The pair counts at distances 1 to 8, a byte each, so that adding two keys adds the counts.
type Key = u64;

fn key(points: &[usize], reach: usize, distance: impl Fn(usize) -> usize) -> Key {
    let distances = points.iter().tuple_combinations().map(|(a, b)| distance(a.abs_diff(*b)));
    distances.filter(|&t| t <= reach).map(|t| 1 << (8 * (t - 1))).sum()
}

/// One column for each distinct vector of shares in the family. A stop cuts the list short.
pub(crate) fn family(shape: Shape, control: &Control) -> Vec<Candidate> {
    let columns = match shape.family {
        Family::Periodic => permutations(shape, control),
        _ => blocks(shape, control),
    };
    let running = |_: &Column| !control.is_stopped();
    let columns = columns.into_iter().take_while(running).sorted().take_while(running);
    let columns = columns.map(|column| Candidate::new(shape, column)).collect_vec();
    if control.is_stopped() { seeds(shape) } else { columns }
}

/// Longer gaps than the reach never help, so they are left out.
fn blocks(shape: Shape, control: &Control) -> Vec<Column> {
    let mut distinct = HashMap::new();
    for gaps in (1..shape.size).map(|_| 1..=shape.reach).multi_cartesian_product().take_while(|_| !control.is_stopped())
    {
        let points = (0..shape.size).map(|i| gaps[..i].iter().sum()).collect_vec();
        distinct.entry(key(&points, shape.reach, |t| t)).or_insert_with(|| Column::block(&points));
    }
    distinct.into_values().collect()
}

/// Ω up to equal batchings: every split of the residues, up to rotation and complement, with every
/// choice of lifts. Of columns with equal shares, one that does not wind is kept.
fn permutations(shape: Shape, control: &Control) -> Vec<Column> {
    let period = 2 * shape.size;
    let mut distinct: HashMap<Key, (bool, Column)> = HashMap::new();
    for first in (0..period).combinations(shape.size).take_while(|_| !control.is_stopped()) {
        let second = (0..period).filter(|r| !first.contains(r)).collect_vec();
        let rotated = |half: &[usize], by: usize| half.iter().map(|r| (r + by) % period).sorted().collect_vec();
        if (0..period).any(|by| rotated(&first, by) < first || rotated(&second, by) < first) {
            continue;
        }
        let (firsts, seconds) = (lifts(shape, &first), lifts(shape, &second));
        for ((key_a, winds_a, a), (key_b, winds_b, b)) in firsts.iter().cartesian_product(&seconds) {
            let (key, winds) = (key_a + key_b, winds_a | winds_b);
            if distinct.get(&key).is_none_or(|(kept_winds, _)| *kept_winds && !winds) {
                distinct.insert(key, (winds, Column::periodic(a, b)));
            }
        }
    }
    distinct.into_values().map(|(_, column)| column).collect()
}

/// The batches on these residues, with their keys and whether they wind. The first lift is fixed,
/// since flipping them all gives the same batching.
fn lifts(shape: Shape, residues: &[usize]) -> Vec<(Key, bool, Vec<usize>)> {
    let cycle = shape.points();
    let batch = |lifts: usize| {
        let points = residues.iter().enumerate().map(|(i, r)| r + (lifts >> i & 1) * cycle / 2).sorted().collect_vec();
        let winds = points.iter().circular_tuple_windows().all(|(a, b)| (b + cycle - a) % cycle <= shape.reach);
        (key(&points, shape.reach, |t| t.min(cycle - t)), winds, points)
    };
    (0..1 << shape.size).step_by(2).map(batch).sorted().dedup_by(|a, b| a.0 == b.0).collect()
}

/// Solves the cover LP on `columns` in one shot. After a stop, the result is the cover that the seeds give.
pub(crate) fn solve_once(shape: Shape, columns: Vec<Candidate>, control: &Control) -> Result<Draft, Error> {
    // Building so large a model takes seconds too, and HiGHS's limit does not cover that.
    let seconds = control.seconds_left();
    match control.unless_stopped(move || solve_within(shape, columns, seconds)) {
        Some(result) if result.is_ok() || !control.is_stopped() => result,
        _ => solve_within(shape, seeds(shape), f64::INFINITY),
    }
}

fn solve_within(shape: Shape, columns: Vec<Candidate>, seconds: f64) -> Result<Draft, Error> {
    let start = Instant::now();
    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(variable().min(0), columns.len());
    let problem = variables.minimise(weights.iter().sum::<Expression>()).using(highs);
    let mut model = problem.set_threads(1).set_presolve(HighsPresolveType::Off).set_option("simplex_strategy", 4);
    let points = shape.points() as f64;
    let rows = (0..shape.reach).map(|t| {
        let coverage: Expression =
            weights.iter().zip(&columns).map(|(&x, column)| x * (column.pairs[t] as f64 / points)).sum();
        model.add_constraint(coverage.geq(1))
    });
    let rows = rows.collect_vec();
    let model = model.set_time_limit((seconds - start.elapsed().as_secs_f64()).max(0.0));
    let mut solution = model.solve().map_err(|error| Error::Lp(error.to_string()))?;
    if !matches!(solution.status(), SolutionStatus::Optimal) {
        return Err(Error::Lp("the LP ended early".into()));
    }
    let weights = weights.iter().map(|&x| solution.value(x).max(0.0)).collect();
    let duals = solution.compute_dual();
    Ok(Draft { columns, weights, dual: rows.into_iter().map(|row| duals.dual(row).abs()).collect() })
}
