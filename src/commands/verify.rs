//! `coverprove verify`.

use crate::certificates::verdicts::{self, Bracket, Fact, Verdict, is_optimal};
use crate::output::decimal::{self, Typed};
use crate::output::{Status, count, one_line, say, say_json};
use coverprove_check::{Error, Lottery, Rational, ValidCells, ValidCover, compare};
use itertools::Itertools;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Check certificates in exact arithmetic
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove verify certificates/batching-0.5.json
  coverprove verify certificates/ --at-least 0.5
  coverprove verify --shipped")]
pub struct Args {
    /// Certificates, or folders to search for .json files
    #[arg(value_name = "PATH", required_unless_present = "shipped")]
    paths: Vec<PathBuf>,
    /// Check the certificates built into this binary
    #[arg(long)]
    shipped: bool,
    /// Also fail unless a theorem with at least this ratio is verified
    #[arg(long, value_name = "RATIO")]
    at_least: Option<Typed>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let shipped = args.shipped.then(verdicts::shipped).unwrap_or_default();
    let sources = shipped.into_iter().chain(args.paths.iter().flat_map(|path| verdicts::sources(path))).collect_vec();
    anyhow::ensure!(!sources.is_empty(), "this binary was built with no certificates");
    let mut verdicts = verdicts::check(&sources);
    verdicts::check_lower_bounds(&mut verdicts);

    let bracket = Bracket::of(&verdicts);
    let failures = verdicts.iter().filter_map(|verdict| verdict.fact.as_ref().err()).collect_vec();
    let reached = |target: &Typed| bracket.proven.is_some_and(|proven| compare(proven, &target.value).is_ge());
    let missed = args.at_least.as_ref().filter(|target| !reached(target));
    let status = match failures.iter().map(|error| error.is_false()).max() {
        Some(true) => Status::Unmet,
        Some(false) => Status::Unusable,
        None if missed.is_some() => Status::Unmet,
        None => Status::Done,
    };

    if args.json {
        say_json(&json!({
            "verified": status == Status::Done,
            "proven": bracket.proven.map(Rational::to_string),
            "barrier": bracket.barrier.map(|(bound, d)| {
                json!({ "d": d, "lower_bound": bound.to_string(), "ratio": bound.recip().to_string() })
            }),
            "at_least_met": args.at_least.as_ref().map(reached),
            "files": verdicts.iter().map(record).collect_vec(),
        }));
        return Ok(status);
    }
    verdicts.iter().for_each(|verdict| say(one_line(sentence(verdict))));
    match failures.len() {
        0 => say(format_args!("\n{} checked, and none failed.", count(verdicts.len(), "certificate"))),
        failed => say(format_args!("\nFAILED: {failed} of {}.", count(verdicts.len(), "file"))),
    }
    if let Some(ratio) = bracket.proven {
        say(format_args!("Proven for every d: {}.", decimal::exact(ratio)));
    }
    if let Some((bound, d)) = bracket.barrier {
        let (most, bound) = (decimal::up(&bound.recip(), 4), decimal::down(bound, 4));
        say(format_args!(
            "The most that covers can prove: {most} (the barrier: at d = {d} they cost at least {bound})."
        ));
    }
    if let Some(target) = missed {
        say(format_args!("FAILED: no theorem here proves a ratio of at least {}.", target.text));
    }
    Ok(status)
}

/// What a theorem with this ratio says.
pub fn claim(ratio: &Rational) -> String {
    format!("for every d >= 1, batching is ({} - O(1/n))-competitive in random order", decimal::exact(ratio))
}

fn failure(error: &Error) -> &'static str {
    if error.is_false() { "rejected" } else { "unchecked" }
}

fn sentence(Verdict { name, fact }: &Verdict) -> String {
    match fact {
        Err(error) => format!("{} {name}: {error}", failure(error).to_uppercase()),
        Ok(Fact::Theorem { theorem, proof }) => format!(
            "verified {name}: {}. It rests on {} and the rules {}; each d below {} was checked, and the tail serves the rest.",
            claim(&theorem.ratio),
            count(theorem.covers.len(), "cover"),
            theorem.rules.iter().join(", "),
            proof.tail_start - 1,
        ),
        Ok(Fact::LotteryTheorem(theorem)) => format!(
            "verified {name}: {}. It rests on {}, which between them hold every d.",
            claim(&theorem.ratio),
            count(theorem.lotteries.len(), "lottery"),
        ),
        Ok(Fact::HalfTheorem(theorem)) => format!(
            "verified {name}: {}. It rests on {} of cells and {}, which between them hold every d.",
            claim(&theorem.ratio),
            count(theorem.cells.len(), "file"),
            count(theorem.lotteries.len(), "lottery"),
        ),
        Ok(Fact::Cells(valid)) => format!("verified {name}: {}.", cells_claim(valid)),
        Ok(Fact::Lottery(valid)) => format!("verified {name}: {}.", lottery_claim(valid.lottery())),
        Ok(Fact::Cover { cover, lower_bound }) => {
            let (shape, cost) = (cover.shape(), cover.cost());
            let bound = match lower_bound {
                _ if is_optimal(cover, lower_bound.as_ref()) => ", which is optimal".into(),
                Some(bound) => format!(", and none costs less than {bound} ({})", decimal::down(bound, 6)),
                None => ", an upper bound".to_owned(),
            };
            let winds = if cover.span().is_err() {
                " It winds round the cycle, so it bounds this LP, and theorems cite other covers."
            } else {
                ""
            };
            format!(
                "verified {name}: a {} cover of size {} and reach {} costs {cost} ({}){bound}.{winds}",
                shape.family,
                shape.size,
                shape.reach,
                decimal::up(cost, 6)
            )
        }
    }
}

fn cell_count(valid: &ValidCells) -> usize {
    valid.cells().ranges.iter().map(|range| range.cells.len()).sum()
}

/// What valid cells show.
pub fn cells_claim(valid: &ValidCells) -> String {
    let (cells, ranges) = (count(cell_count(valid), "cell"), count(valid.cells().ranges.len(), "range"));
    format!("{cells} in {ranges} prove the ratio 1/2 for {}", valid.deadlines())
}

/// What a valid lottery shows.
pub fn lottery_claim(Lottery { deadlines, ratio, classes }: &Lottery) -> String {
    let (size, rounds) = (count(classes.len(), "class"), count(classes[0].tickets.len(), "round"));
    format!("a lottery of {size} and {rounds} proves the ratio {} for {deadlines}", decimal::exact(ratio))
}

/// A valid lottery, in JSON.
pub fn lottery_record(Lottery { deadlines, ratio, classes }: &Lottery) -> Value {
    json!({
        "family": "lottery",
        "from": deadlines.from,
        "to": deadlines.to,
        "ratio": ratio.to_string(),
        "classes": classes.len(),
        "rounds": classes[0].tickets.len(),
    })
}

/// A checked cover and its checked lower bound, in JSON.
pub fn cover_record(cover: &ValidCover, lower_bound: Option<&Rational>) -> Value {
    json!({
        "family": cover.shape().family.to_string(),
        "size": cover.shape().size,
        "reach": cover.shape().reach,
        "cost": cover.cost().to_string(),
        "lower_bound": lower_bound.map(Rational::to_string),
        "optimal": is_optimal(cover, lower_bound),
        "winds": cover.span().is_err(),
    })
}

fn record(Verdict { name, fact }: &Verdict) -> Value {
    match fact {
        Err(error) => json!({ "path": name, "status": failure(error), "error": error.to_string() }),
        Ok(Fact::Cover { cover, lower_bound }) => {
            json!({ "path": name, "status": "verified", "cover": cover_record(cover, lower_bound.as_ref()) })
        }
        Ok(Fact::Theorem { theorem, proof }) => json!({ "path": name, "status": "verified", "theorem": {
            "ratio": theorem.ratio.to_string(),
            "rules": theorem.rules.iter().map(ToString::to_string).collect_vec(),
            "covers": theorem.covers.len(),
            "tail_start": proof.tail_start,
        }}),
        Ok(Fact::Lottery(valid)) => {
            json!({ "path": name, "status": "verified", "lottery": lottery_record(valid.lottery()) })
        }
        Ok(Fact::Cells(valid)) => json!({ "path": name, "status": "verified", "cells": {
            "from": valid.deadlines().from,
            "to": valid.deadlines().to,
            "ranges": valid.cells().ranges.len(),
            "cells": cell_count(valid),
        }}),
        Ok(Fact::HalfTheorem(theorem)) => {
            let mut record = coverless_record(name, &theorem.ratio, &theorem.lotteries);
            record["theorem"]["cells"] = theorem.cells.len().into();
            record
        }
        Ok(Fact::LotteryTheorem(theorem)) => coverless_record(name, &theorem.ratio, &theorem.lotteries),
    }
}

/// It has the keys of a theorem from covers, for programs that read those from every theorem.
fn coverless_record(name: &str, ratio: &Rational, lotteries: &[String]) -> Value {
    json!({ "path": name, "status": "verified", "theorem": {
        "ratio": ratio.to_string(),
        "rules": [],
        "covers": 0,
        "tail_start": null,
        "lotteries": lotteries.len(),
    }})
}
