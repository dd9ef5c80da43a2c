//! `coverprove prove`.

use crate::certificates::collection::{Choice, Collection};
use crate::certificates::verdicts::is_barrier;
use crate::commands::flag_values;
use crate::commands::solver_control::{self, FamilyArg};
use crate::output::decimal::{self, Typed};
use crate::output::{Status, count, progress, say, say_json};
use coverprove_check::Rational;
use coverprove_solve::{Outcome, prove};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

/// Find the covers that a ratio needs for every deadline, and write the theorem
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove prove --ratio 0.373 --out fresh
  coverprove prove --family periodic --ratio 0.279")]
pub struct Args {
    /// The competitive ratio, as a decimal or a fraction
    #[arg(long)]
    ratio: Typed,
    /// The kind of column; periodic is the paper's route, with contract and round only
    #[arg(long, default_value = "block")]
    family: FamilyArg,
    /// Give up after this many seconds; another run resumes
    #[arg(long, value_name = "S", default_value = "300", value_parser = flag_values::duration)]
    time_limit: Duration,
    /// Reuse the covers in DIR, and write DIR/batching-RATIO.json
    #[arg(long, value_name = "DIR", default_value = "certificates")]
    out: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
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
    if let Some(reason) = barrier(ratio)? {
        return fell_short(&reason, None, "");
    }

    let path = args.out.join(format!("batching-{}.json", text.replace('/', "_")));
    let bar = progress(0, "finding covers");
    let control = solver_control::control(solver_control::interrupt()?, Some(args.time_limit), &bar);
    let outcome = prove(ratio, args.family.into(), &path, &control);
    bar.finish_and_clear();
    match outcome? {
        Outcome::Proven { theorem, found, .. } if args.json => say_json(&json!({
            "proven": true,
            "ratio": theorem.ratio.to_string(),
            "path": path.to_string_lossy(),
            "covers": theorem.covers,
            "found": found,
        })),
        Outcome::Proven { theorem, found, .. } => say(format_args!(
            "Proven: {}. The theorem cites {} ({found} new), and is in {}",
            super::verify::claim(&theorem.ratio),
            count(theorem.covers.len(), "cover"),
            path.display()
        )),
        Outcome::FellShort { reason, reached, .. } => {
            let reach = reached.as_ref().map_or("no ratio".into(), decimal::exact);
            let sequel = format!("\nReached: the covers in {} prove {reach} for every d.", args.out.display());
            return fell_short(&reason, reached.as_ref(), &sequel);
        }
        other => anyhow::bail!("the prover ended in a way that this command does not know: {other:?}"),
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
            "it is above the barrier. At d = {} every cover costs at least {}, so none proves more than {}. \
             The proof is {}, which `coverprove verify --shipped` checks",
            named.cover.shape().reach,
            decimal::down(&bound, 6),
            decimal::up(&bound.recip(), 6),
            named.name
        )
    }))
}
