//! The solver's programs against the paper's literal one, and its methods against each other.

use coverprove_check::{Family, Rational, Shape};
use coverprove_solve::{Control, Method, find_cover, solve};
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, highs, variable};
use itertools::Itertools;
use num_traits::ToPrimitive;

fn optimum(shape: Shape, method: Method) -> Rational {
    let solution = solve(shape, method, &Control::default()).unwrap();
    assert!(solution.is_optimal());
    solution.cover().cost().clone()
}

/// A variable for every periodic permutation of the cycle, and a row for every edge.
fn literal_optimum(size: usize, reach: usize) -> f64 {
    let (period, cycle) = (2 * size, 4 * size);
    let batchings = (0..period).permutations(period).cartesian_product(0..1usize << period).map(|(order, lifts)| {
        let sigma = |i: usize| (order[i % period] + period * ((lifts >> (i % period) & 1) + i / period)) % cycle;
        (0..cycle).map(|i| sigma(i) / size).collect_vec()
    });
    let batchings = batchings.collect_vec();
    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(variable().min(0), batchings.len());
    let cost: Expression = weights.iter().sum();
    let mut model = variables.minimise(&cost).using(highs).set_threads(1);
    for (i, t) in (0..cycle).cartesian_product(1..=reach) {
        let together = weights.iter().zip(&batchings).filter(|(_, batch)| batch[i] == batch[(i + t) % cycle]);
        model.add_constraint(together.map(|(weight, _)| weight).sum::<Expression>().geq(1));
    }
    model.solve().unwrap().eval(cost)
}

#[test]
fn one_row_for_each_distance_loses_nothing() {
    for (size, reach) in [(2, 1), (2, 2), (3, 2), (3, 3)] {
        let reduced = optimum(Shape { family: Family::Periodic, size, reach }, Method::Columns);
        assert!((literal_optimum(size, reach) - reduced.to_f64().unwrap()).abs() < 1e-7, "{size}-{reach}");
    }
}

#[test]
fn the_two_methods_agree() {
    for (family, size, slack) in itertools::iproduct!([Family::Periodic, Family::Block], 3..=7, 0..=2) {
        let shape = Shape { family, size, reach: size - slack };
        assert_eq!(optimum(shape, Method::Enumerate), optimum(shape, Method::Columns), "{shape:?}");
    }
}

#[test]
fn enumeration_reaches_d_7() {
    let shape = Shape { family: Family::Periodic, size: 8, reach: 7 };
    assert_eq!(optimum(shape, Method::Enumerate).to_string(), "1040/419");
}

#[test]
fn the_optimum_at_d_5_winds_and_a_cover_to_cite_costs_more() {
    let shape = Shape { family: Family::Periodic, size: 6, reach: 5 };
    assert!(solve(shape, Method::Columns, &Control::default()).unwrap().cover().span().is_err());
    let citable = find_cover(shape, &Control::default()).unwrap();
    assert_eq!((citable.cost().to_string(), citable.span().is_ok()), ("70/29".into(), true));
}
