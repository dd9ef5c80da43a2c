//! `coverprove solve`.

use crate::commands::flag_values::{self, List};
use crate::commands::solver_control::{self, FamilyArg};
use crate::output::decimal;
use crate::output::{Status, progress, remark, say, say_json};
use coverprove_check::{Family, Shape};
use coverprove_solve::{Method, Saved, save, solve};
use itertools::Itertools;
use rayon::prelude::*;
use serde_json::json;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Duration;

/// Solve cover LPs exactly, and write their certificates
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("programs").required(true).multiple(true))]
#[command(after_help = "Examples:
  coverprove solve --d 7
  coverprove solve --d 1..13 --k 2..13
  coverprove solve --family block --d 10 --lookahead 5 --out mine")]
pub struct Args {
    /// Solve LP_d, of size d+1 and reach d: 7, 1..13 (inclusive) or 3,5,8
    #[arg(long, group = "programs")]
    d: Option<List>,
    /// Solve LP'_k, of size k and reach k
    #[arg(long, group = "programs")]
    k: Option<List>,
    /// Make the size d+L+1, for batching that sees L arrivals ahead
    #[arg(long, value_name = "L", requires = "d", conflicts_with = "k", value_parser = flag_values::whole)]
    lookahead: Option<usize>,
    /// The kind of column
    #[arg(long, default_value = "periodic")]
    family: FamilyArg,
    /// How to search the family
    #[arg(long, default_value = "columns")]
    method: MethodArg,
    /// Stop after this many seconds in all, and write the best covers found
    #[arg(long, value_name = "S", value_parser = flag_values::duration)]
    time_limit: Option<Duration>,
    /// Write DIR/FAMILY/SIZE-REACH.json
    #[arg(long, value_name = "DIR", default_value = "certificates")]
    out: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodArg {
    /// Column generation
    Columns,
    /// One LP on the whole family, as in the paper; up to d = 7
    Enumerate,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let family = args.family.into();
    let method = if matches!(args.method, MethodArg::Columns) { Method::Columns } else { Method::Enumerate };
    let extra = 1 + args.lookahead.unwrap_or(0);
    let deadlines = args.d.unwrap_or_default().0.into_iter().map(|d| Shape { family, size: d + extra, reach: d });
    let squares = args.k.unwrap_or_default().0.into_iter().map(|k| Shape { family, size: k, reach: k });
    let shapes = deadlines.chain(squares).collect_vec();
    shapes.iter().try_for_each(|&shape| method.supports(shape))?;
    // Better to learn now than after the search.
    std::fs::create_dir_all(&args.out).map_err(|error| coverprove_solve::Error::Write(args.out.clone(), error))?;

    let bar = progress(shapes.len(), "solving");
    let interrupt = solver_control::interrupt()?;
    let control = solver_control::control(interrupt.clone(), args.time_limit, &bar);
    // Under a time limit the small programs go first, and otherwise the large, which ends sooner.
    let mut queue = shapes.iter().copied().enumerate().sorted_by_key(|(_, shape)| *shape).collect_vec();
    if args.time_limit.is_none() {
        queue.reverse();
    }
    let one = |(index, shape): (usize, Shape)| {
        let started = !interrupt.load(Ordering::Relaxed);
        let saved = started.then(|| solve(shape, method, &control).and_then(|found| save(&args.out, &found)));
        bar.inc(1);
        (index, saved)
    };
    let mut results: Vec<_> = queue.into_iter().par_bridge().map(one).collect();
    results.sort_by_key(|(index, _)| *index);
    bar.finish_and_clear();

    let (mut status, mut records) = (Status::Done, Vec::new());
    for (shape, (_, result)) in shapes.into_iter().zip(results) {
        match result {
            Some(Ok(saved)) => {
                saved.remark.iter().for_each(remark);
                if args.json { records.push(record(&saved)) } else { say(sentence(&saved)) }
            }
            Some(Err(error)) => {
                remark(format_args!("error: {}: {error}", symbol(shape)));
                status =
                    if matches!(error, coverprove_solve::Error::Write(..)) { Status::Unusable } else { Status::Unmet };
            }
            None => {
                remark(format_args!("{} was not started", symbol(shape)));
                status = Status::Unmet;
            }
        }
    }
    if args.json {
        say_json(&json!({ "results": records }));
    }
    Ok(status)
}

fn symbol(Shape { family, size, reach }: Shape) -> String {
    let letter = if family == Family::Periodic { "alpha" } else { "beta" };
    match size - reach {
        0 => format!("{letter}'_{reach}"),
        1 => format!("{letter}_{reach}"),
        more => format!("{letter}_{reach} with look-ahead {}", more - 1),
    }
}

fn sentence(Saved { path, solution, written, .. }: &Saved) -> String {
    let (name, cost) = (symbol(solution.cover().shape()), solution.cover().cost());
    let value = format!("{cost} ({})", decimal::up(cost, 6));
    let claim = match solution.lower_bound() {
        _ if solution.is_optimal() => format!("{name} = {value}, proven optimal"),
        Some(bound) => format!("{name} <= {value}, an upper bound; proven to be at least {}", decimal::down(bound, 6)),
        None => format!("{name} <= {value}, an upper bound"),
    };
    let winds = if solution.cover().span().is_err() { " It winds, so no theorem may cite it." } else { "" };
    let file = if *written { "Certificate written to" } else { "Certificate already in" };
    format!("{claim}.{winds} {file} {}", path.display())
}

fn record(Saved { path, solution, written, .. }: &Saved) -> serde_json::Value {
    let mut record = super::verify::cover_record(solution.cover(), solution.lower_bound());
    record["path"] = path.to_string_lossy().into();
    record["written"] = (*written).into();
    record
}
