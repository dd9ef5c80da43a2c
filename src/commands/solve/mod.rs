//! `coverprove solve`.

mod cover;
mod lottery;

use crate::commands::flag_values::{self, List};
use crate::commands::solver_control;
use crate::output::files::check_folder;
use crate::output::{Status, progress, remark, say, say_json};
use coverprove_check::{Deadlines, Family};
use coverprove_solve::{Control, Error};
use itertools::Itertools;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::Duration;

/// Solve cover LPs exactly, or find lotteries, and write their certificates
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("programs").required(true).multiple(true))]
#[command(after_help = "Examples:
  coverprove solve --d 7
  coverprove solve --d 1..13 --k 2..13
  coverprove solve --family block --d 10 --lookahead 5 --out mine
  coverprove solve --family lottery --d 7 --range 8-11,64-")]
pub struct Args {
    /// Solve LP_d, of size d+1 and reach d, or find the lottery for d: 7, 1..13 (inclusive) or 3,5,8
    #[arg(long, group = "programs")]
    d: Option<List>,
    /// Solve LP'_k, of size k and reach k
    #[arg(long, group = "programs")]
    k: Option<List>,
    /// Make the size d+L+1, for batching that sees L arrivals ahead
    #[arg(long, value_name = "L", requires = "d", conflicts_with = "k", value_parser = flag_values::whole)]
    lookahead: Option<usize>,
    /// The kind of certificate
    #[arg(long, default_value = "periodic")]
    family: FamilyArg,
    /// How to search a family of covers [default: columns]
    #[arg(long)]
    method: Option<MethodArg>,
    /// Find one lottery for each of these ranges of deadlines: 8-11, or 64- for no end
    #[arg(long, group = "programs", value_delimiter = ',', value_parser = flag_values::deadlines, help_heading = "Lotteries")]
    range: Vec<Deadlines>,
    /// The count of levels [default: 12]
    #[arg(long, value_name = "N", value_parser = flag_values::positive, help_heading = "Lotteries")]
    classes: Option<usize>,
    /// The count of rounds [default: 32]
    #[arg(long, value_name = "N", value_parser = flag_values::positive, help_heading = "Lotteries")]
    rounds: Option<usize>,
    /// The count of LPs to solve for each lottery [default: 120]
    #[arg(long, value_name = "N", value_parser = flag_values::positive, help_heading = "Lotteries")]
    steps: Option<usize>,
    /// Stop after this many seconds in all, and write the best certificates found
    #[arg(long, value_name = "S", value_parser = flag_values::duration)]
    time_limit: Option<Duration>,
    /// Write DIR/FAMILY/SIZE-REACH.json, or DIR/lottery/FROM-TO.json
    #[arg(long, value_name = "DIR", default_value = "certificates")]
    out: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FamilyArg {
    /// Covers by the paper's periodic permutations
    Periodic,
    /// Covers by sets of integers with all their translates
    Block,
    /// Tickets that decide between the edges of a batch
    Lottery,
}

impl FamilyArg {
    /// `None` for lotteries.
    fn of_covers(self) -> Option<Family> {
        match self {
            Self::Periodic => Some(Family::Periodic),
            Self::Block => Some(Family::Block),
            Self::Lottery => None,
        }
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodArg {
    /// Column generation
    Columns,
    /// One LP on the whole family, as in the paper; up to d = 7
    Enumerate,
}

/// One certificate to find.
trait Program: Sync {
    fn name(&self) -> String;

    /// Larger for one that takes longer.
    fn size(&self) -> (usize, usize);

    fn solve(&self, folder: &Path, control: &Control) -> Result<Solved, Error>;
}

struct Solved {
    claim: String,
    record: Value,
    path: PathBuf,
    written: bool,
    remark: Option<String>,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    match args.family.of_covers() {
        Some(family) => solve_all(&args, &cover::programs(&args, family)?),
        None => solve_all(&args, &lottery::programs(&args)?),
    }
}

fn solve_all<P: Program>(args: &Args, programs: &[P]) -> anyhow::Result<Status> {
    // Better to learn now than after the search.
    check_folder(&args.out.join(args.family.of_covers().map_or("lottery".into(), |family| family.to_string())))?;

    let bar = progress(programs.len(), "solving");
    let interrupt = solver_control::interrupt()?;
    let control = solver_control::control(interrupt.clone(), args.time_limit, &bar);
    // Under a time limit the small programs go first, and otherwise the large, which ends sooner.
    let mut queue = programs.iter().enumerate().sorted_by_key(|(_, program)| program.size()).collect_vec();
    if args.time_limit.is_none() {
        queue.reverse();
    }
    let one = |(index, program): (usize, &P)| {
        let solved = (!interrupt.load(Ordering::Relaxed)).then(|| program.solve(&args.out, &control));
        bar.inc(1);
        (index, solved)
    };
    let mut results: Vec<_> = queue.into_iter().par_bridge().map(one).collect();
    results.sort_by_key(|(index, _)| *index);
    bar.finish_and_clear();

    let (mut status, mut records) = (Status::Done, Vec::new());
    for (program, (_, result)) in programs.iter().zip(results) {
        match result {
            Some(Ok(Solved { claim, mut record, path, written, remark: why })) => {
                why.iter().for_each(remark);
                if !args.json {
                    say(format_args!(
                        "{claim} Certificate {} {}",
                        if written { "written to" } else { "already in" },
                        path.display()
                    ));
                }
                record["path"] = path.to_string_lossy().into();
                record["written"] = written.into();
                records.push(record);
            }
            Some(Err(error)) => {
                remark(format_args!("error: {}: {error}", program.name()));
                status = if matches!(error, Error::Write(..)) { Status::Unusable } else { Status::Unmet };
            }
            None => {
                remark(format_args!("{} was not started", program.name()));
                status = Status::Unmet;
            }
        }
    }
    if args.json {
        say_json(&json!({ "results": records }));
    }
    Ok(status)
}
