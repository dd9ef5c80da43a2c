//! `coverprove table`.

use crate::certificates::collection::{Choice, Collection};
use crate::output::decimal;
use crate::output::text_table::{TextTable, latex_text};
use crate::output::{Status, say, say_json};
use crate::paper::tables::{self, Row, Table};
use itertools::Itertools;
use serde_json::{Value, json};

/// Print the paper's tables beside ours
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove table
  coverprove table --format latex")]
pub struct Args {
    /// How to lay them out
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    choice: Choice,
    /// Print JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Latex,
    Csv,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let mut collection = Collection::open(&args.choice)?;
    // The built-in lower bounds pass `verify` before every release. Nothing vouches for others.
    if args.choice.certificates.is_some() {
        collection = collection.with_bounds_checked()?;
    }
    let tables = tables::all(&collection);
    if args.json {
        let rows = |table: &Table| (table.key.into(), table.rows.iter().map(record).collect());
        let mut all: serde_json::Map<String, Value> = tables.iter().map(rows).collect();
        all.insert("lower_bounds_checked".into(), collection.bounds_checked().into());
        say_json(&all.into());
        return Ok(Status::Done);
    }
    let note = tables::footnote(&collection);
    let each = |render: fn(&Table) -> String| tables.iter().map(render).join("\n\n");
    say(match args.format {
        Format::Text => format!("{}\n\n{note}", each(|table| format!("{}\n{}", table.title, table.table().text()))),
        Format::Markdown => {
            format!("{}\n\n{note}", each(|table| format!("### {}\n\n{}", table.title, table.table().markdown())))
        }
        Format::Latex => format!("% {note}\n{}", each(latex)),
        Format::Csv => {
            let rows = tables
                .iter()
                .flat_map(|table| table.rows.iter().map(|row| [vec![table.key.into()], row.cells()].concat()));
            TextTable::new(&["table", "index", "paper", "ours", "exact", "status", "from"], rows)
                .csv()
                .trim_end()
                .into()
        }
    });
    Ok(Status::Done)
}

fn latex(table: &Table) -> String {
    let title = latex_text(table.title).replace("alpha\\_d", "$\\alpha_d$").replace("alpha'\\_k", "$\\alpha'_k$");
    format!(
        "\\begin{{table}}\n\\centering\\footnotesize\n{}\n\\caption{{{title}}}\n\\end{{table}}",
        table.table().latex()
    )
}

fn record(Row { index, paper, ours }: &Row) -> Value {
    json!({
        "index": index,
        "paper": Some(paper).filter(|paper| !paper.is_empty()),
        "cost": ours.as_ref().map(|ours| ours.cost.to_string()),
        "decimal": ours.as_ref().map(|ours| decimal::number(&decimal::up(&ours.cost, 4))),
        "optimal": ours.as_ref().is_some_and(|ours| ours.optimal),
        "from": ours.as_ref().map(|ours| &ours.source),
    })
}
