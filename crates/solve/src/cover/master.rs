//! The cover LP over the columns found so far, on a warm HiGHS model.

use super::candidate::{Candidate, Draft, seeds};
use crate::lp::{self, failed};
use crate::{Control, Error};
use coverprove_check::Shape;
use highs::{ColProblem, Model, Row, Sense};
use std::time::{Duration, Instant};

pub(crate) struct Master {
    shape: Shape,
    model: Option<(Model, Vec<Row>)>,
    /// The model holds `draft.columns[..loaded]`.
    loaded: usize,
    /// In solving it.
    spent: Duration,
    pub draft: Draft,
}

impl Master {
    /// Solves the LP on `columns`, which must hold a cover.
    fn new(shape: Shape, columns: Vec<Candidate>, control: &Control) -> Result<Self, Error> {
        let draft = Draft { columns, weights: Vec::new(), dual: Vec::new() };
        let mut master = Self { shape, model: None, loaded: 0, spent: Duration::ZERO, draft };
        master.solve(control)?;
        Ok(master)
    }

    /// The same, but if a stop cuts the LP short, the cover that the seeds give.
    pub fn or_seeds(shape: Shape, columns: Vec<Candidate>, control: &Control) -> Result<Self, Error> {
        match Self::new(shape, columns, control) {
            Err(_) if control.is_stopped() => Self::new(shape, seeds(shape), &Control::default()),
            result => result,
        }
    }

    /// Adds columns and solves again.
    pub fn extend(&mut self, columns: Vec<Candidate>, control: &Control) -> Result<(), Error> {
        self.draft.columns.extend(columns);
        // A warm start sometimes ends without an answer where a cold one succeeds.
        self.solve(control).or_else(|_| self.solve(control))
    }

    /// Forgets all but the `keep` columns nearest to being worth their cost.
    pub fn trim(&mut self, keep: usize) {
        let Draft { columns, dual, weights } = &mut self.draft;
        let mut ranked: Vec<_> = (columns.drain(..).zip(weights.drain(..)))
            .map(|(column, weight)| (column.score(self.shape, dual) + weight, column, weight))
            .collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        (*columns, *weights) = ranked.into_iter().take(keep).map(|(_, column, weight)| (column, weight)).unzip();
        self.model = None;
    }

    fn solve(&mut self, control: &Control) -> Result<(), Error> {
        let (mut model, rows) = match self.model.take() {
            Some(warm) => warm,
            None => {
                (self.loaded, self.spent) = (0, Duration::ZERO);
                let mut problem = ColProblem::new();
                let rows = (0..self.shape.reach).map(|_| problem.add_row(1.0..)).collect();
                (configured(lp::model(problem, Sense::Minimise)?), rows)
            }
        };
        let points = self.shape.points() as f64;
        for column in &self.draft.columns[self.loaded..] {
            let shares = rows.iter().zip(&column.pairs).filter(|(_, pairs)| **pairs > 0);
            model
                .try_add_column(1.0, 0.0.., shares.map(|(&row, &pairs)| (row, pairs as f64 / points)))
                .map_err(failed)?;
        }
        self.loaded = self.draft.columns.len();

        let start = Instant::now();
        let solved = lp::solve(model, self.spent, control)?;
        self.spent += start.elapsed();
        let solution = solved.get_solution();
        self.draft.weights = solution.columns().iter().map(|x| x.max(0.0)).collect();
        self.draft.dual = solution.dual_rows().iter().map(|y| y.max(0.0)).collect();
        self.model = Some((Model::from(solved), rows));
        Ok(())
    }
}

fn configured(mut model: Model) -> Model {
    // Primal simplex: new columns leave the last basis feasible.
    model.set_option("simplex_strategy", 4);
    // Shares already lie in 0..1.
    model.set_option("simplex_scale_strategy", 0);
    model
}
