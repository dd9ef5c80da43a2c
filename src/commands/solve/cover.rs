//! The cover LPs that `solve` is asked for.

use super::{Args, MethodArg, Program, Solved};
use crate::commands::verify::cover_record;
use crate::output::decimal;
use anyhow::ensure;
use coverprove_check::{Family, Shape};
use coverprove_solve::{Control, Error, Method, Saved, save_within, solve};
use std::path::Path;

pub struct CoverLp(Shape, Method);

pub fn programs(args: &Args, family: Family) -> anyhow::Result<Vec<CoverLp>> {
    let plain = args.range.is_empty() && args.classes.or(args.rounds).or(args.steps).is_none();
    ensure!(plain, "--range, --classes, --rounds and --steps need --family lottery");
    let method = if matches!(args.method, Some(MethodArg::Enumerate)) { Method::Enumerate } else { Method::Columns };
    let extra = 1 + args.lookahead.unwrap_or(0);
    let deadlines = args.d.iter().flat_map(|list| &list.0).map(|&d| Shape { family, size: d + extra, reach: d });
    let squares = args.k.iter().flat_map(|list| &list.0).map(|&k| Shape { family, size: k, reach: k });
    deadlines.chain(squares).map(|shape| Ok(method.supports(shape).map(|()| CoverLp(shape, method))?)).collect()
}

impl Program for CoverLp {
    fn name(&self) -> String {
        let Shape { family, size, reach } = self.0;
        let letter = if family == Family::Periodic { "alpha" } else { "beta" };
        match size - reach {
            0 => format!("{letter}'_{reach}"),
            1 => format!("{letter}_{reach}"),
            more => format!("{letter}_{reach} with look-ahead {}", more - 1),
        }
    }

    fn size(&self) -> (usize, usize) {
        (self.0.size, self.0.reach)
    }

    fn solve(&self, folder: &Path, control: &Control) -> Result<Solved, Error> {
        let Saved { path, solution, written, remark, .. } =
            save_within(folder, &solve(self.0, self.1, control)?, control)?;
        let (name, cost) = (self.name(), solution.cover().cost());
        let value = format!("{cost} ({})", decimal::up(cost, 6));
        let claim = match solution.lower_bound() {
            _ if solution.is_optimal() => format!("{name} = {value}, proven optimal."),
            Some(bound) => {
                format!("{name} <= {value}, an upper bound; proven to be at least {}.", decimal::down(bound, 6))
            }
            None => format!("{name} <= {value}, an upper bound."),
        };
        let winds = " Its batches go right round the cycle, as the paper's LP allows; for theorems, `prove` finds its own covers.";
        let claim = if solution.cover().span().is_err() { claim + winds } else { claim };
        Ok(Solved { claim, record: cover_record(solution.cover(), solution.lower_bound()), path, written, remark })
    }
}
