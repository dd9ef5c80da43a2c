//! `coverprove prove`.

use crate::certificates::collection::{Choice, Collection};
use crate::certificates::verdicts::is_barrier;
use crate::commands::flag_values;
use crate::commands::solver_control;
use crate::output::decimal::{self, Typed, fraction};
use crate::output::files::check_folder;
use crate::output::{Status, count, progress, say, say_json};
use coverprove_check::{Family, Rational};
use coverprove_solve::{Outcome, prove, prove_by_lotteries, prove_half};
use itertools::Itertools;
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

/// Find the certificates that a ratio needs for every deadline, and write the theorem
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove prove --ratio 0.5 --out mine
  coverprove prove --ratio 0.373
  coverprove prove --family periodic --ratio 0.279")]
pub struct Args {
    /// The competitive ratio, as a decimal or a fraction
    #[arg(long)]
    ratio: Typed,
    /// The kind of certificate [default: block up to 0.3735, lottery up to 0.456, and cells above]
    #[arg(long)]
    family: Option<Route>,
    /// Give up after this many seconds; another run resumes
    #[arg(long, value_name = "S", default_value = "300", value_parser = flag_values::duration)]
    time_limit: Duration,
    /// Reuse the certificates in DIR, and write DIR/batching-RATIO.json
    #[arg(long, value_name = "DIR", default_value = "certificates")]
    out: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Route {
    /// The paper's route: periodic covers, with contract and round only
    Periodic,
    /// Covers by sets of integers with all their translates
    Block,
    /// Tickets that decide between the edges of a batch
    Lottery,
    /// Cells, which reach 1/2
    Cells,
}

impl Route {
    /// The searches for covers and for lotteries succeed up to these ratios.
    fn usual(ratio: &Rational) -> Self {
        let limits = [(Self::Block, fraction(3735, 10_000)), (Self::Lottery, fraction(456, 1000))];
        limits.into_iter().find(|(_, most)| ratio <= most).map_or(Self::Cells, |(route, _)| route)
    }

    /// The folder of its certificates, what they are called, and the label of its progress bar.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Periodic => ["periodic", "covers", "finding covers"],
            Self::Block => ["block", "covers", "finding covers"],
            Self::Lottery => ["lottery", "lotteries", "finding lotteries"],
            Self::Cells => ["cells", "cells", "finding cells"],
        }
    }
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let Typed { value: ratio, text } = &args.ratio;
    let fell_short = |reason: &str, reached: Option<&Rational>, sequel: &str| {
        if args.json {
            let reached = reached.map(Rational::to_string);
            say_json(&json!({ "proven": false, "ratio": ratio.to_string(), "reason": reason, "reached": reached }));
        } else {
            say(format_args!("{text} is not proven: {reason}.{sequel}"));
        }
        Ok(Status::Unmet)
    };
    if *ratio > fraction(1, 2) {
        return fell_short(
            "the claim is false. A graph with one edge holds batching to 1/2 + O(1/n) at every deadline",
            None,
            "",
        );
    }
    let route = args.family.unwrap_or_else(|| Route::usual(ratio));
    if matches!(route, Route::Periodic | Route::Block)
        && let Some(reason) = barrier(ratio)?
    {
        return fell_short(&reason, None, "");
    }

    let path = args.out.join(format!("batching-{}.json", text.replace('/', "_")));
    let [folder, kind, label] = route.names();
    check_folder(&args.out.join(folder))?;
    check_folder(&args.out)?;
    let bar = progress(0, label);
    let control = solver_control::control(solver_control::interrupt()?, Some(args.time_limit), &bar);
    let outcome = match route {
        Route::Periodic => prove(ratio, Family::Periodic, &path, &control),
        Route::Block => prove(ratio, Family::Block, &path, &control),
        Route::Lottery => prove_by_lotteries(ratio, &path, &control),
        Route::Cells => prove_half(ratio, &path, &control),
    };
    bar.finish_and_clear();
    let (proven, [covers, cells, lotteries], found) = match outcome? {
        Outcome::Proven { theorem, found, .. } => (theorem.ratio, [theorem.covers, vec![], vec![]], found),
        Outcome::ProvenByLotteries { theorem, found, .. } => {
            (theorem.ratio, [vec![], vec![], theorem.lotteries], found)
        }
        Outcome::ProvenByCells { theorem, found, .. } => {
            (theorem.ratio, [vec![], theorem.cells, theorem.lotteries], found)
        }
        Outcome::FellShort { reason, reached, .. } => {
            let reach = reached.as_ref().map_or("no ratio".into(), decimal::exact);
            let sequel = format!("\nReached: the {kind} in {} prove {reach} for every d.", args.out.display());
            return fell_short(&reason, reached.as_ref(), &sequel);
        }
        other => anyhow::bail!("the prover ended in a way that this command does not know: {other:?}"),
    };
    if args.json {
        say_json(&json!({
            "proven": true,
            "ratio": proven.to_string(),
            "path": path.to_string_lossy(),
            "covers": covers,
            "lotteries": lotteries,
            "cells": cells,
            "found": found,
        }));
    } else {
        let kinds = [(covers, "cover", ""), (cells, "file", " of cells"), (lotteries, "lottery", "")];
        let cited = kinds.iter().filter(|(paths, ..)| !paths.is_empty());
        let cited = cited.map(|(paths, noun, of)| count(paths.len(), noun) + of).join(" and ");
        let claim = super::verify::claim(&proven);
        say(format_args!("Proven: {claim}. The theorem cites {cited} ({found} new), and is in {}", path.display()));
    }
    Ok(Status::Done)
}

/// Why no cover can prove `ratio`. This accepts nothing, so the built-in lower bound is taken as
/// stated, where checking it would take seconds.
fn barrier(ratio: &Rational) -> anyhow::Result<Option<String>> {
    let collection = Collection::open(&Choice::default())?;
    let barriers = collection.covers().filter(|named| is_barrier(named.cover));
    let highest =
        barriers.filter_map(|named| Some((named.stated_bound()?.clone(), named))).max_by(|a, b| a.0.cmp(&b.0));
    Ok(highest.filter(|(bound, _)| *bound > ratio.recip()).map(|(bound, named)| {
        format!(
            "it is above the barrier for covers. At d = {} every cover costs at least {}, so none proves more than {}. \
             The proof is {}, which `coverprove verify --shipped` checks. Other proofs go further: try --family lottery, or --family cells",
            named.cover.shape().reach,
            decimal::down(&bound, 6),
            decimal::up(&bound.recip(), 6),
            named.name
        )
    }))
}
