//! `coverprove bound`.

use crate::bounds::cover::{self, Derived};
use crate::certificates::collection::{Choice, Collection, Named};
use crate::commands::flag_values;
use crate::output::decimal::{self, fraction};
use crate::output::{Status, Unmet, one_line, say, say_json};
use coverprove_check::{Column, Cover, Family, Rational, Rule, Shape, ValidCover, limits};
use serde_json::{Value, json};

/// Give the best proven ratio of batching at one deadline, with its derivation
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove bound --d 50
  coverprove bound --d 1000 --n 1000000
  coverprove bound --d 10 --lookahead 5")]
pub struct Args {
    /// The deadline, in arrivals
    #[arg(long, value_parser = flag_values::positive)]
    d: usize,
    /// Also give the guarantee for exactly this many arrivals
    #[arg(long, value_parser = flag_values::positive)]
    n: Option<usize>,
    /// Bound batching that sees L arrivals ahead
    #[arg(long, value_name = "L", value_parser = flag_values::whole)]
    lookahead: Option<usize>,
    #[command(flatten)]
    choice: Choice,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let Args { d, n, lookahead, .. } = args;
    let collection = Collection::open(&args.choice)?;
    let l = lookahead.unwrap_or(0);
    let made = if l > 0 { made_to_measure(d, l)? } else { Vec::new() };
    let covers = collection.covers().chain(made.iter().map(|(name, cover)| Named { name, cover }));
    let best = if l > 0 { cover::for_lookahead(covers, d, l) } else { cover::for_deadline(covers, d, Rule::ALL) };
    let best = best.ok_or_else(|| Unmet(format!("no cover here gives a bound for d = {d}")))?;

    let interval = cover::interval_ratio(d, l);
    if args.json {
        let mut record = record(&best, n);
        if lookahead.is_some() {
            record["lookahead"] = l.into();
            record["paper"] = ratio_record(&interval);
            record["paper"]["finite"] = n.map(|n| ratio_record(&cover::interval_ratio_at(d, l, n))).into();
        }
        say_json(&record);
    } else if lookahead.is_some() {
        say(format_args!("Deadline d = {d} with look-ahead {l}: batches of {}, in random order.\n", best.size));
        say(format_args!("On real edges only, the paper's (l+1)/(d+l+1) holds: at least {}.", shown(&interval)));
        if let Some(n) = n {
            say(format_args!("For n = {n}: at least {}.", shown(&cover::interval_ratio_at(d, l, n))));
        }
        say(format_args!(
            "\nAs written in the paper, the algorithm may match any two vertices of a batch, even more than d apart.\n\
             For that version only, a block cover gives at least {}.",
            shown(&best.ratio())
        ));
        explain(&best, n);
    } else {
        say(format_args!(
            "At d = {d}, batching's competitive ratio in random order is at least {}.",
            shown(&best.ratio())
        ));
        explain(&best, n);
    }
    Ok(Status::Done)
}

/// Covers for a look-ahead, which has too many shapes to ship. Large ones are found at a smaller
/// scale, and contracted back.
fn made_to_measure(d: usize, l: usize) -> anyhow::Result<Vec<(&'static str, ValidCover)>> {
    let size = d + l + 1;
    let scaled = |by: usize| Shape { family: Family::Block, size: size.div_ceil(by).max(2), reach: d.div_ceil(by) };
    let mut covers = Vec::new();
    let shape = scaled(size.div_ceil(limits::SIZE));
    if shape.size > shape.reach {
        let cost = fraction(shape.size, shape.size - shape.reach);
        let columns = vec![(cost.clone(), Column::Runs(vec![shape.size]))];
        covers.push(("one block of adjacent points", Cover { shape, cost, columns, lower_bound: None }.check()?));
    }
    #[cfg(feature = "solver")]
    {
        // Of the scales that solve in about a second, take the one that rounds up least, but not a coarse one.
        let loss = |by: usize| {
            let excess = |length: usize| (length.next_multiple_of(by) - length) as f64 / length as f64;
            if by == 1 { 0.0 } else { excess(size) + excess(d) + (scaled(by).reach as f64).powi(-2) }
        };
        let scales = (2..=160).map(|smaller| size.div_ceil(smaller)).filter(|&by| scaled(by).reach <= 50);
        if let Some(by) = scales.min_by(|&a, &b| loss(a).total_cmp(&loss(b))) {
            covers.push(("a cover found just now", coverprove_solve::find_cover(scaled(by), &Default::default())?));
        }
    }
    Ok(covers)
}

fn shown(ratio: &Rational) -> String {
    format!("{} ({ratio})", decimal::down(ratio, 6))
}

fn explain(best: &Derived, n: Option<usize>) {
    let Derived { from, contraction, via, size, reach, span, .. } = best;
    let (shape, start) = (from.cover.shape(), decimal::up(from.cover.cost(), 6));
    say(format_args!(
        "  cover     {}, checked: {}, size {}, reach {}, cost {start}",
        one_line(from.name),
        shape.family,
        shape.size,
        shape.reach
    ));
    if *contraction > 1 {
        say(format_args!("  contract  each point becomes {contraction}: size {via}, at the same cost"));
    }
    let cost = decimal::up(&best.cost, 6);
    if let Some((rule, factor)) = &best.last_step {
        say(format_args!("  {:<9} from size {via} to {size}: the cost grows by {factor}, to {cost}", rule.to_string()));
    }
    say(format_args!(
        "  result    size {size}, reach {reach}, cost {cost}; as n grows, the ratio tends to 1/cost or more"
    ));
    if let Some(n) = n {
        say(format_args!("For n = {n}: at least {}.", shown(&best.ratio_at(n))));
        say(format_args!("  That is (1/cost) * D*floor(n/D) / (n+L), with batch size D = {size} and span L = {span}."));
        if n < *size {
            say("  With no full batch, this argument proves nothing.");
        }
    }
}

fn ratio_record(ratio: &Rational) -> Value {
    json!({ "ratio": ratio.to_string(), "decimal": decimal::number(&decimal::down(ratio, 6)) })
}

fn record(best: &Derived, n: Option<usize>) -> Value {
    let contract = json!({ "rule": "contract", "size": best.via, "factor": "1" });
    let last = best
        .last_step
        .iter()
        .map(|(rule, factor)| json!({ "rule": rule.to_string(), "size": best.size, "factor": factor.to_string() }));
    let mut record = ratio_record(&best.ratio());
    record["d"] = best.reach.into();
    record["cost"] = best.cost.to_string().into();
    record["cover"] = json!({
        "name": best.from.name,
        "size": best.from.cover.shape().size,
        "reach": best.from.cover.shape().reach,
        "cost": best.from.cover.cost().to_string(),
    });
    record["steps"] = (best.contraction > 1).then_some(contract).into_iter().chain(last).collect();
    if let Some(n) = n {
        record["finite"] = ratio_record(&best.ratio_at(n));
        record["finite"]["n"] = n.into();
        record["finite"]["span"] = u64::try_from(best.span).map_or_else(|_| best.span.to_string().into(), Value::from);
    }
    record
}
