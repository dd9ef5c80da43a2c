//! What every LP asks of HiGHS.

use crate::{Control, Error};
use highs::{ColProblem, HighsModelStatus, HighsStatus, Model, Sense, SolvedModel};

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

/// Solves to optimality, or fails. HiGHS gives up when the time limit of `control` comes.
pub(crate) fn solve(mut model: Model, control: &Control) -> Result<SolvedModel, Error> {
    model.set_option("time_limit", control.seconds_left());
    let solved = model.try_solve().map_err(failed)?;
    match solved.status() {
        HighsModelStatus::Optimal => Ok(solved),
        status => Err(Error::Lp(format!("the LP ended as {status:?}"))),
    }
}
