//! `coverprove prove`.

use crate::certificates::collection::{Choice, Collection};
use crate::certificates::verdicts::is_barrier;
use crate::commands::flag_values;
use crate::commands::solver_control::{self, FamilyArg};
use crate::output::decimal::{self, Typed, fraction};
use crate::output::files::check_folder;
use crate::output::{Status, count, progress, say, say_json};
use coverprove_check::{Family, Rational};
use coverprove_solve::{Outcome, prove, prove_by_lotteries};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

/// Find the covers or lotteries that a ratio needs for every deadline, and write the theorem
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove prove --ratio 0.45 --out fresh
  coverprove prove --ratio 0.373
  coverprove prove --family periodic --ratio 0.279")]
pub struct Args {
    /// The competitive ratio, as a decimal or a fraction
    #[arg(long)]
    ratio: Typed,
    /// The kind of certificate; periodic is the paper's route, with contract and round only
    /// [default: block up to 0.3735, and lottery above]
    #[arg(long)]
    family: Option<FamilyArg>,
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
    // The search for covers succeeds up to here, though their barrier is a little higher.
    let usual = (*ratio <= fraction(3735, 10_000)).then_some(Family::Block);
    let family = args.family.map_or(usual, FamilyArg::of_covers);
    if let Some(reason) = family.map_or(Ok(None), |_| barrier(ratio))? {
        return fell_short(&reason, None, "");
    }

    let path = args.out.join(format!("batching-{}.json", text.replace('/', "_")));
    check_folder(&args.out.join(solver_control::folder(family)))?;
    check_folder(&args.out)?;
    let bar = progress(0, if family.is_some() { "finding covers" } else { "finding lotteries" });
    let control = solver_control::control(solver_control::interrupt()?, Some(args.time_limit), &bar);
    let outcome = match family {
        Some(family) => prove(ratio, family, &path, &control),
        None => prove_by_lotteries(ratio, &path, &control),
    };
    bar.finish_and_clear();
    let (proven, covers, lotteries, found) = match outcome? {
        Outcome::Proven { theorem, found, .. } => (theorem.ratio, theorem.covers, Vec::new(), found),
        Outcome::ProvenByLotteries { theorem, found, .. } => (theorem.ratio, Vec::new(), theorem.lotteries, found),
        Outcome::FellShort { reason, reached, .. } => {
            let reach = reached.as_ref().map_or("no ratio".into(), decimal::exact);
            let kind = if family.is_some() { "covers" } else { "lotteries" };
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
            "found": found,
        }));
    } else {
        let cited = if covers.is_empty() { count(lotteries.len(), "lottery") } else { count(covers.len(), "cover") };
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
             The proof is {}, which `coverprove verify --shipped` checks. Lotteries go further: try --family lottery",
            named.cover.shape().reach,
            decimal::down(&bound, 6),
            decimal::up(&bound.recip(), 6),
            named.name
        )
    }))
}
