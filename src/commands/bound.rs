//! `coverprove bound`.

use crate::bounds::cover::{self, Derived};
use crate::bounds::{Bound, Bounds, Method, half};
use crate::certificates::collection::{Choice, Collection, Named};
use crate::commands::flag_values;
use crate::output::decimal::{self, fraction};
use crate::output::{Status, one_line, say, say_json};
use coverprove_check::{Column, Cover, Family, Rational, Shape, ValidCover, limits};
use serde_json::{Value, json};

const ADJACENT: &str = "one block of adjacent points";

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
    let made: Vec<_> = made.iter().map(|(name, cover)| Named { name, cover }).collect();
    let bounds = Bounds::new(&collection, &made, d, l);
    let (best, interval) = (bounds.best(), cover::interval_ratio(d, l));

    if args.json {
        let mut record = record(&bounds, d, n);
        if lookahead.is_some() {
            record["lookahead"] = l.into();
            record["paper"] = ratio_record(&interval);
            record["paper"]["finite"] = n.map(|n| ratio_record(&cover::interval_ratio_at(d, l, n))).into();
        }
        say_json(&record);
        return Ok(Status::Done);
    }
    if lookahead.is_some() {
        say(format_args!("Deadline d = {d} with look-ahead {l}: batches of {}, in random order.\n", d + l + 1));
        say(format_args!("On real edges only, the paper's (l+1)/(d+l+1) holds: at least {}.", shown(&interval)));
        if let Some(n) = n {
            say(format_args!("For n = {n}: at least {}.", shown(&cover::interval_ratio_at(d, l, n))));
        }
        say(format_args!(
            "\nAs written in the paper, the algorithm may match any two vertices of a batch, even more than d apart.\n\
             For that version only, the ratio is at least {}.",
            credited(&best)
        ));
    } else {
        say(format_args!("At d = {d}, batching's competitive ratio in random order is at least {}.", credited(&best)));
    }
    if let Some(n) = n {
        explain_finite(&bounds.best_at(n), n, d + l);
    }
    explain(&bounds);
    say("Coq checks the theorems for every d, by all three methods: see scripts/check-proofs.");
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
        covers.push((ADJACENT, Cover { shape, cost, columns, lower_bound: None }.check()?));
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

/// The fraction is left out where it is too long to be of use.
fn shown(ratio: &Rational) -> String {
    let exact = if ratio.denom().bits() <= 48 { format!(" ({ratio})") } else { String::new() };
    format!("{}{exact}", decimal::down(ratio, 6))
}

fn credited(Bound { ratio, method, .. }: &Bound) -> String {
    format!("{}, by {}{}", shown(ratio), if *method == Method::Cells { "" } else { "a " }, method.name())
}

fn explain(bounds: &Bounds) {
    say("\nBy each method as n grows, from certificates that were checked just now:");
    for Bound { ratio, method, source } in bounds.each() {
        let source = one_line(source.unwrap_or_default());
        let about = match (method, bounds.cover(), bounds.lottery) {
            (Method::Cover, Some(cover), _) => format!("{source}: {}", derivation(cover)),
            (Method::Lottery, _, Some(named)) => format!("{source}: it holds {}", named.lottery.deadlines),
            _ => format!("{source}: it holds every d"),
        };
        say(format_args!("  {:<9}  {}  {about}", method.name(), decimal::down(&ratio, 6)));
    }
    if bounds.cover().is_none() && bounds.lottery.is_none() {
        say("No cover or lottery here gives a bound for this deadline.");
    }
}

fn derivation(Derived { from, contraction, via, last_step, size, reach, cost, span }: &Derived) -> String {
    let (shape, start, cost) = (from.cover.shape(), decimal::up(from.cover.cost(), 6), decimal::up(cost, 6));
    let mut lines = vec![format!("{}, size {}, reach {}, cost {start}", shape.family, shape.size, shape.reach)];
    if *contraction > 1 {
        lines.push(format!("contract: each point becomes {contraction}, for size {via} at the same cost"));
    }
    lines.extend(
        last_step.iter().map(|(rule, factor)| format!("{rule}: from size {via} to {size}, the cost grows by {factor}")),
    );
    lines.push(format!("result: size {size}, reach {reach}, span at most {span}, cost {cost}; the ratio is 1/cost"));
    lines.join(&format!("\n{:23}", ""))
}

fn explain_finite(best: &Bound, n: usize, d: usize) {
    say(format_args!("For n = {n}: at least {}.", credited(best)));
    let formula = match best.method {
        _ if n <= d => return say("  With no full batch, these arguments prove nothing."),
        Method::Cover => format!("(1/cost) * D*floor(n/D)/(n+span) for {}", one_line(best.source.unwrap_or(ADJACENT))),
        Method::Lottery => "its ratio * D*floor(n/D)/n * (n-2d)/(n-1)".into(),
        Method::Cells => format!("1/2 * {}", half::FORMULA),
    };
    say(format_args!("  That is {formula}, with batch size D = d+1 = {}.", d + 1));
}

fn ratio_record(ratio: &Rational) -> Value {
    json!({ "ratio": ratio.to_string(), "decimal": decimal::number(&decimal::down(ratio, 6)) })
}

fn bound_record(Bound { ratio, method, source }: &Bound) -> Value {
    let mut record = ratio_record(ratio);
    record["method"] = method.key().into();
    record["certificate"] = (*source).into();
    record
}

/// `cost`, `cover`, `steps` and `finite.span` describe the cheapest cover, whichever method is best.
fn record(bounds: &Bounds, d: usize, n: Option<usize>) -> Value {
    let steps = |best: &Derived| -> Value {
        let contract = json!({ "rule": "contract", "size": best.via, "factor": "1" });
        let last = best
            .last_step
            .iter()
            .map(|(rule, factor)| json!({ "rule": rule.to_string(), "size": best.size, "factor": factor.to_string() }));
        (best.contraction > 1).then_some(contract).into_iter().chain(last).collect()
    };
    let about = |Derived { from, .. }: &Derived| {
        let (shape, cost) = (from.cover.shape(), from.cover.cost().to_string());
        json!({ "name": from.name, "size": shape.size, "reach": shape.reach, "cost": cost })
    };
    let (mut record, cover) = (bound_record(&bounds.best()), bounds.cover());
    record["d"] = d.into();
    record["methods"] = bounds.each().map(|bound| bound_record(&bound)).collect();
    record["cost"] = cover.map(|cover| cover.cost.to_string()).into();
    record["cover"] = cover.map(about).into();
    record["steps"] = cover.map_or(json!([]), steps);
    if let Some(n) = n {
        let span =
            |cover: &Derived| u64::try_from(cover.span).map_or_else(|_| cover.span.to_string().into(), Value::from);
        record["finite"] = bound_record(&bounds.best_at(n));
        record["finite"]["n"] = n.into();
        record["finite"]["span"] = cover.map(span).into();
        record["finite"]["cover_ratio"] = cover.map(|cover| cover.ratio_at(n).to_string()).into();
    }
    record
}
