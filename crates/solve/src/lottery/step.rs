//! One LP: conditions (1) and (2), linearised in the tickets, the tangents and the levels.

use super::draft::{Draft, NO_LATER, dot};
use crate::{Control, Error, lp};
use highs::{Col, RowProblem, Sense};
use itertools::Itertools;
use std::time::Duration;

/// How far each number may move in one step. A limit shrinks when its number turns back, and grows otherwise.
pub(super) struct Limits {
    tickets: Vec<Vec<Limit>>,
    touches: Vec<Vec<Limit>>,
    levels: Vec<Limit>,
}

#[derive(Clone, Copy)]
struct Limit {
    size: f64,
    last_move: f64,
}

impl Limit {
    fn follow(&mut self, moved: f64, most: f64) {
        self.size = (self.size * if moved * self.last_move < 0.0 { 0.8 } else { 1.25 }).min(most);
        self.last_move = moved;
    }
}

/// The limits on touches and on levels, as multiples of those on tickets.
const TOUCHES: f64 = 3.0;
const LEVELS: f64 = 0.4;

impl Limits {
    pub fn new(draft: &Draft, size: f64) -> Self {
        let (classes, rounds) = (draft.levels.len(), draft.tickets[0].len());
        let limit = |scale: f64| Limit { size: scale * size, last_move: 0.0 };
        Self {
            tickets: vec![vec![limit(1.0); rounds]; classes],
            touches: vec![vec![limit(TOUCHES); rounds]; classes],
            levels: vec![limit(LEVELS); classes],
        }
    }
}

/// The LP's variables: changes to the tickets, the touches and the levels, and the new duals.
struct Variables {
    ratio: Col,
    tickets: Vec<Vec<Col>>,
    touches: Vec<Vec<Col>>,
    levels: Vec<Col>,
    duals: Vec<Vec<Col>>,
}

impl Variables {
    fn new(problem: &mut RowProblem, draft: &Draft, limits: &Limits) -> Self {
        let classes = draft.levels.len();
        let ratio = problem.add_column(1.0, -10.0..=1.0);
        let mut changes = |values: &[Vec<f64>], limits: &[Vec<Limit>]| {
            let mut row = |values: &[f64], limits: &[Limit]| {
                let change =
                    |(value, limit): (&f64, &Limit)| problem.add_column(0.0, -value.min(limit.size)..=limit.size);
                values.iter().zip(limits).map(change).collect_vec()
            };
            values.iter().zip(limits).map(|(values, limits)| row(values, limits)).collect_vec()
        };
        let (tickets, touches) = (changes(&draft.tickets, &limits.tickets), changes(&draft.touches, &limits.touches));
        // The levels keep their order and stay apart, and the last stays at 1.
        let level = |i: usize| {
            let room =
                |l: usize| (0.3 * (draft.levels[l] - draft.threshold(l) - 2e-3)).clamp(0.0, limits.levels[i].size);
            problem.add_column(0.0, if i + 1 == classes { 0.0..=0.0 } else { -room(i)..=room(i + 1) })
        };
        let levels = (0..classes).map(level).collect();
        let duals = (0..classes).map(|_| (0..classes).map(|_| problem.add_column(0.0, 0.0..)).collect()).collect();
        Self { ratio, tickets, touches, levels, duals }
    }
}

/// Adds a row whose terms may name a variable twice.
fn at_most(problem: &mut RowProblem, mut terms: Vec<(Col, f64)>, bound: f64) {
    terms.sort_by_key(|(variable, _)| variable.index());
    let merged = terms.into_iter().coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
    problem.add_row(..=bound, merged.filter(|(_, factor)| factor.abs() > 1e-9).collect_vec());
}

/// For each class in turn: (1) against every class, then (2), then the sum of its tickets.
fn add_rows(problem: &mut RowProblem, x: &Variables, draft: &Draft, ratio: f64) {
    let (y, classes, rounds) = (&draft.levels, draft.levels.len(), draft.tickets[0].len());
    let (ahead, caps) = (draft.ahead(), draft.caps());
    for i in 0..classes {
        let (t, pi, exposure) = (&draft.tickets[i], &draft.duals[i], draft.exposure(i));
        let (height, slope): (Vec<f64>, Vec<f64>) = draft.touches[i].iter().map(|&touch| draft.line(touch)).unzip();
        // How fast t·slope changes with the touch. t·height changes A times as fast.
        let bend =
            (0..rounds).map(|s| t[s] * (draft.line(draft.touches[i][s] + 1e-6).1 - slope[s]) / 1e-6).collect_vec();

        for j in 0..classes {
            let mut terms = Vec::new();
            for s in 0..rounds {
                terms.push((x.tickets[i][s], slope[s] * ahead[j][s]));
                terms.push((x.touches[i][s], bend[s] * ahead[j][s]));
                terms.push((x.tickets[j][s], NO_LATER * exposure[s] + exposure[s + 1..].iter().sum::<f64>()));
            }
            for (l, &paid) in pi.iter().enumerate().take(j + 1) {
                terms.extend([(x.duals[i][l], draft.threshold(l) - y[j]), (x.levels[j], -paid)]);
                terms.extend(l.checked_sub(1).map(|below| (x.levels[below], paid)));
            }
            at_most(problem, terms, -dot(&exposure, &ahead[j]));
        }

        let mut terms = vec![(x.ratio, 2.0 * y[i]), (x.levels[i], 2.0 * ratio)];
        terms.extend((0..rounds).map(|s| (x.tickets[i][s], -height[s])));
        terms.extend((0..rounds).map(|s| (x.touches[i][s], -bend[s] * draft.touches[i][s])));
        terms.extend((0..classes).map(|l| (x.duals[i][l], caps[l])));
        // The cap at level a has the derivative −2d₀(1 − r).
        let fall = |level: f64| 2.0 * draft.deadlines.from as f64 * (1.0 - draft.root(level));
        terms.extend((1..classes).map(|l| (x.levels[l - 1], -pi[l] * fall(y[l - 1]))));
        at_most(problem, terms, dot(t, &height));

        at_most(
            problem,
            x.tickets[i].iter().map(|&change| (change, 1.0)).collect(),
            (1.0 - t.iter().sum::<f64>()).max(0.0),
        );
    }
}

/// Moves `draft` to the LP's optimum, and returns the ratio that the LP expects there.
/// No limit on a ticket grows past `most`.
pub(super) fn step(
    draft: &mut Draft,
    limits: &mut Limits,
    ratio: f64,
    most: f64,
    control: &Control,
) -> Result<f64, Error> {
    let mut problem = RowProblem::new();
    let x = Variables::new(&mut problem, draft, limits);
    add_rows(&mut problem, &x, draft, ratio);
    // One large LP takes minutes, and HiGHS hears only of the time limit.
    let limited = Control::default()
        .with_time_limit(Duration::try_from_secs_f64(control.seconds_left()).unwrap_or(Duration::MAX));
    let solve = move || {
        lp::solve(lp::model(problem, Sense::Maximise)?, Duration::ZERO, &limited).map(|solved| solved.get_solution())
    };
    let solution = control.unless_stopped(solve).unwrap_or_else(|| Err(Error::Lp("it was stopped".into())))?;

    let (classes, rounds) = (draft.levels.len(), draft.tickets[0].len());
    for i in 0..classes {
        for s in 0..rounds {
            let (more, further) = (solution[x.tickets[i][s]], solution[x.touches[i][s]]);
            draft.tickets[i][s] = (draft.tickets[i][s] + more).max(0.0);
            draft.touches[i][s] = (draft.touches[i][s] + further).max(0.0);
            limits.tickets[i][s].follow(more, most);
            limits.touches[i][s].follow(further, TOUCHES * most);
        }
        draft.levels[i] += solution[x.levels[i]];
        limits.levels[i].follow(solution[x.levels[i]], LEVELS * most);
        draft.duals[i] = x.duals[i].iter().map(|&dual| solution[dual].max(0.0)).collect();
    }

    // The LP cannot see the tangent of an unused round. Its multipliers are the class's worst case ν, which places it.
    let ahead = draft.ahead();
    for (i, multipliers) in solution.dual_rows().chunks(classes + 2).enumerate() {
        let weight = multipliers[classes].abs();
        for s in (0..rounds).filter(|&s| weight > 1e-9 && draft.tickets[i][s] < 1e-7) {
            draft.touches[i][s] = (0..classes).map(|j| multipliers[j].abs() / weight * ahead[j][s]).sum();
        }
    }
    Ok(solution[x.ratio])
}
