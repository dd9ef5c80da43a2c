//! `coverprove report`.

use crate::certificates::collection::{Choice, Collection, Named};
use crate::output::{Status, keep_apart, say, say_json, write_file};
use crate::pictures;
use anyhow::{Context, bail};
use coverprove_check::{Certificate, Family, ValidCover};
use serde_json::json;
use std::path::{Path, PathBuf};

/// Verify the certificates in full, and draw them on one self-contained HTML page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  coverprove report --out report.html
  coverprove report --cover block/61-61.json --svg pictures")]
pub struct Args {
    /// The page to write
    #[arg(long, value_name = "FILE", default_value = "report.html")]
    out: PathBuf,
    /// The cover to draw: a file, or a built-in one such as periodic/4-4.json [default: block/8-7.json]
    #[arg(long, value_name = "FILE")]
    cover: Option<PathBuf>,
    /// Also write the pictures as DIR/ratio.svg and DIR/cover.svg
    #[arg(long, value_name = "DIR")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    choice: Choice,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let collection = Collection::open(&args.choice)?;
    // A mistyped name should fail before the slow checks, not after.
    let (name, cover) = chosen(&collection, args.cover.as_deref())?;
    args.cover.iter().try_for_each(|cover| keep_apart(cover, &args.out))?;
    let collection = collection.with_bounds_checked()?;
    let cover = Named { name: &name, cover: &cover };

    let mut files = vec![(args.out, pictures::proof_page(&collection, cover))];
    if let Some(folder) = args.svg {
        files.extend(pictures::standalone(&collection, cover).map(|(name, svg)| (folder.join(name), svg)));
    }
    files.iter().try_for_each(|(path, text)| write_file(path, text.as_bytes()))?;
    let written: Vec<_> = files.iter().map(|(path, _)| path.to_string_lossy()).collect();
    if args.json {
        say_json(&json!({ "written": written }))
    } else {
        say(format_args!("Wrote {}", written.join(", ")))
    }
    Ok(Status::Done)
}

fn chosen(collection: &Collection, wanted: Option<&Path>) -> anyhow::Result<(String, ValidCover)> {
    let held = match wanted {
        Some(path) if path.exists() => {
            let name = path.display().to_string();
            let read = || match Certificate::read(path)? {
                Certificate::Cover(cover) => Ok(cover.check()?),
                _ => bail!("it is not a cover"),
            };
            return Ok((name.clone(), read().context(name)?));
        }
        Some(path) => (collection.covers().find(|named| Path::new(named.name).ends_with(path)))
            .with_context(|| format!("{} is neither a file nor one of the covers in hand", path.display()))?,
        // Large enough to show the idea, and small enough to count the points.
        None => (collection.covers().min_by_key(|named| {
            let shape = named.cover.shape();
            (shape.family != Family::Block, shape.size.abs_diff(8), shape.reach)
        }))
        .context("there is no cover to draw")?,
    };
    Ok((held.name.into(), held.cover.clone()))
}
