//! What every LP asks of HiGHS.

use crate::{Control, Error};
use highs::{ColProblem, HighsModelStatus, HighsStatus, Model, Sense, SolvedModel};
use std::time::Duration;

pub(crate) fn failed(status: HighsStatus) -> Error {
    Error::Lp(format!("{status:?}"))
}

/// A quiet model for the simplex method.
pub(crate) fn model(problem: impl Into<ColProblem>, sense: Sense) -> Result<Model, Error> {
    let mut model = Model::try_new(problem).map_err(failed)?;
    model.set_sense(sense);
    model.make_quiet();
    // The first solve on a thread fixes its thread count, so every model must ask for the same.
    model.set_option("threads", 1);
    model.set_option("presolve", "off");
    model.set_option("solver", "simplex");
    Ok(model)
}

/// Solves to optimality, or fails. HiGHS gives up when the time limit of `control` comes. Its
/// clock runs on from one solve of a model to the next, and `spent` is the time of the earlier ones.
pub(crate) fn solve(mut model: Model, spent: Duration, control: &Control) -> Result<SolvedModel, Error> {
    model.set_option("time_limit", spent.as_secs_f64() + control.seconds_left());
    let solved = model.try_solve().map_err(failed)?;
    match solved.status() {
        HighsModelStatus::Optimal => Ok(solved),
        status => Err(Error::Lp(format!("the LP ended as {status:?}"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn highs_is_given_the_time_limit() {
        let attempt = |control: Control| {
            let mut problem = ColProblem::new();
            let rows: Vec<_> = (0..30).map(|_| problem.add_row(1.0..)).collect();
            for column in 0..30 {
                problem.add_column(1.0, 0.0.., [(rows[column], 2.0), (rows[(column + 1) % 30], 1.0)]);
            }
            solve(model(problem, Sense::Minimise).unwrap(), Duration::ZERO, &control).map(drop)
        };
        attempt(Control::default()).unwrap();
        let error = attempt(Control::default().with_time_limit(Duration::ZERO)).unwrap_err();
        assert!(error.to_string().contains("ReachedTimeLimit"), "{error}");
    }
}
