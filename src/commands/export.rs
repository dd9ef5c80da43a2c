//! `coverprove export`.

use crate::output::files::{keep_apart, write_file};
use crate::output::{Status, say};
use anyhow::{Context, bail};
use coverprove_check::{Certificate, Cover};
use itertools::Itertools;
use std::path::PathBuf;

/// Write the LP on a cover's columns in CPLEX LP format, with integer coefficients
#[derive(clap::Args)]
#[command(after_help = "Example:
  coverprove export certificates/periodic/8-7.json --out lp7.lp
  glpsol --exact --lp lp7.lp")]
pub struct Args {
    /// A cover certificate
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let read = || match Certificate::read(&args.file)? {
        Certificate::Cover(cover) => program(cover.check()?.cover()),
        _ => bail!("only a cover has an LP, and this file is a theorem or a lottery"),
    };
    let text = read().with_context(|| args.file.display().to_string())?;
    match &args.out {
        Some(out) => keep_apart([&args.file], [out]).and_then(|()| write_file(out, (text + "\n").as_bytes()))?,
        None => say(text),
    }
    Ok(Status::Done)
}

fn program(Cover { shape, cost, columns, .. }: &Cover) -> anyhow::Result<String> {
    let pairs: Vec<Vec<usize>> = columns.iter().map(|(_, column)| column.pairs(*shape)).try_collect()?;
    // Some readers take only short lines.
    let sum = |terms: Vec<String>| terms.chunks(8).map(|line| line.join(" + ")).join("\n   + ");
    let row = |t: usize| {
        let terms = (1..).zip(&pairs).filter(|(_, pairs)| pairs[t] > 0).map(|(j, pairs)| format!("{} x{j}", pairs[t]));
        format!(" t{}: {} >= {}", t + 1, sum(terms.collect()), shape.points())
    };
    Ok(format!(
        "\\ A {} cover of size {} and reach {}, whose certificate costs {}.\n\
         \\ xJ is the weight of column J. Row tT counts the pairs at distance T.\n\
         Minimize\n cost: {}\nSubject To\n{}\nEnd",
        shape.family,
        shape.size,
        shape.reach,
        crate::output::decimal::up(cost, 9),
        sum((1..=pairs.len()).map(|j| format!("x{j}")).collect()),
        (0..shape.reach).map(row).join("\n"),
    ))
}
