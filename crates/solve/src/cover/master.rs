//! The cover LP over the columns found so far, on a warm HiGHS model.

use super::candidate::{Candidate, Draft};
use crate::Error;
use coverprove_check::Shape;
use highs::{ColProblem, HighsModelStatus, Model, Row, Sense};

pub(crate) struct Master {
    shape: Shape,
    model: Option<(Model, Vec<Row>)>,
    /// The model holds `draft.columns[..loaded]`.
    loaded: usize,
    pub draft: Draft,
}

impl Master {
    /// Solves the LP on `columns`, which must hold a cover.
    pub fn new(shape: Shape, columns: Vec<Candidate>) -> Result<Self, Error> {
        let draft = Draft { columns, weights: Vec::new(), dual: Vec::new() };
        let mut master = Self { shape, model: None, loaded: 0, draft };
        master.solve()?;
        Ok(master)
    }

    /// Adds columns and solves again.
    pub fn extend(&mut self, columns: Vec<Candidate>) -> Result<(), Error> {
        self.draft.columns.extend(columns);
        // A warm start sometimes ends without an answer where a cold one succeeds.
        self.solve().or_else(|_| self.solve())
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

    fn solve(&mut self) -> Result<(), Error> {
        let failed = |status| Error::Lp(format!("{status:?}"));
        let (mut model, rows) = match self.model.take() {
            Some(warm) => warm,
            None => {
                self.loaded = 0;
                let mut problem = ColProblem::new();
                let rows = (0..self.shape.reach).map(|_| problem.add_row(1.0..)).collect();
                (configured(problem.try_optimise(Sense::Minimise).map_err(failed)?), rows)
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

        let solved = model.try_solve().map_err(failed)?;
        if solved.status() != HighsModelStatus::Optimal {
            return Err(Error::Lp(format!("the LP ended as {:?}", solved.status())));
        }
        let solution = solved.get_solution();
        self.draft.weights = solution.columns().iter().map(|x| x.max(0.0)).collect();
        self.draft.dual = solution.dual_rows().iter().map(|y| y.max(0.0)).collect();
        self.model = Some((Model::from(solved), rows));
        Ok(())
    }
}

fn configured(mut model: Model) -> Model {
    model.make_quiet();
    // The first solve on a thread fixes its thread count, so every model must ask for the same.
    model.set_option("threads", 1);
    model.set_option("presolve", "off");
    model.set_option("solver", "simplex");
    // Primal simplex: new columns leave the last basis feasible.
    model.set_option("simplex_strategy", 4);
    // Shares already lie in 0..1.
    model.set_option("simplex_scale_strategy", 0);
    model
}
