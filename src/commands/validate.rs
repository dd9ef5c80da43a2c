//! `coverprove validate`.

use crate::certificates::collection::{Choice, Collection};
use crate::output::decimal::{self, float};
use crate::output::text_table::TextTable;
use crate::output::{Status, count, one_line, progress, say, say_json};
use crate::simulation::algorithms::AlgorithmName;
use crate::validate::{Bench, Row};
use itertools::Itertools;
use serde_json::json;

/// Hold every proven guarantee against the algorithms
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove validate --quick
  coverprove validate --seed 7 --json")]
pub struct Args {
    /// Search a tenth as long
    #[arg(long)]
    quick: bool,
    /// Fixes the searches and samples
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    #[command(flatten)]
    choice: Choice,
    /// Print JSON, with the worst instance of each claim
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let collection = Collection::open(&args.choice)?;
    let bar = progress(1, "searching for bad instances");
    let effort = if args.quick { 1 } else { 10 };
    let rows = Bench { collection: &collection, algorithm: &AlgorithmName::algorithm, seed: args.seed, effort }.rows();
    bar.finish_and_clear();

    let broken = rows.iter().filter(|row| !row.holds).collect_vec();
    if args.json {
        let record = |Row { claim, bound, seen, holds, evidence }: &Row| {
            let bound = Some(bound).filter(|bound| !bound.is_empty());
            // Programs know these rows by the name that the proof has in Coq.
            let claim = claim.replace("by cells", "Theorem B");
            json!({ "claim": claim, "bound": bound, "worst": seen.as_ref().map(float), "holds": holds, "evidence": evidence })
        };
        say_json(&json!({ "valid": broken.is_empty(), "claims": rows.iter().map(record).collect_vec() }));
    } else {
        let cells = |Row { claim, bound, seen, holds, .. }: &Row| {
            let (bound, verdict) = if bound.is_empty() { ("none", "no claim") } else { (&bound[..], "holds") };
            let seen = seen.as_ref().map_or("-".into(), |seen| decimal::down(seen, 6));
            vec![claim.clone(), bound.into(), seen, if *holds { verdict } else { "VIOLATED" }.into()]
        };
        say(format_args!(
            "{}\n",
            TextTable::new(&["claim", "bound", "worst seen", "verdict"], rows.iter().map(cells)).text()
        ));
        broken.iter().for_each(|row| say(one_line(format_args!("VIOLATED: {}. {}", row.claim, row.evidence))));
        say(format_args!("{} in {}.", count(broken.len(), "violation"), count(rows.len(), "row")));
    }
    Ok(if broken.is_empty() { Status::Done } else { Status::Unmet })
}
