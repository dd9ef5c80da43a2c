//! `coverprove report`.

use crate::certificates::collection::{Choice, Collection, Named, NamedLottery};
use crate::output::files::{check_file, keep_apart, write_file};
use crate::output::{Status, say, say_json};
use crate::pictures::{self, Drawn};
use anyhow::{Context, bail};
use coverprove_check::{Certificate, Family, Lottery, ValidCover};
use itertools::Itertools;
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
    /// The lottery to draw: a file, or a built-in one such as lottery/7-7.json [default: the first with no last deadline]
    #[arg(long, value_name = "FILE")]
    lottery: Option<PathBuf>,
    /// Also write the pictures as DIR/ratio.svg, DIR/margin.svg, DIR/cover.svg and DIR/lottery.svg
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
    let cover = chosen_cover(&collection, args.cover.as_deref())?;
    let lottery = chosen_lottery(&collection, args.lottery.as_deref())?;
    let pictures = args.svg.iter().flat_map(|folder| pictures::STANDALONE.map(|name| folder.join(name)));
    let outputs = pictures.chain([args.out.clone()]).collect_vec();
    keep_apart([&args.cover, &args.lottery].into_iter().flatten(), &outputs)?;
    outputs.iter().try_for_each(|path| check_file(path))?;
    let collection = collection.with_bounds_checked()?;
    let drawn = Drawn {
        cover: cover.as_ref().map(|(name, cover)| Named { name, cover }),
        lottery: lottery.as_ref().map(|(name, lottery)| NamedLottery { name, lottery }),
    };

    let mut files = vec![(args.out, pictures::proof_page(&collection, drawn))];
    if let Some(folder) = args.svg {
        files.extend(pictures::standalone(&collection, drawn).map(|(name, svg)| (folder.join(name), svg)));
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

fn chosen_cover(collection: &Collection, wanted: Option<&Path>) -> anyhow::Result<Option<(String, ValidCover)>> {
    // Large enough to show the idea, and small enough to count the points.
    let held = collection.covers().sorted_by_key(|named| {
        let shape = named.cover.shape();
        (shape.family != Family::Block, shape.size.abs_diff(8), shape.reach)
    });
    chosen(held.map(|named| (named.name, named.cover)), wanted, |certificate| match certificate {
        Certificate::Cover(cover) => Ok(cover.check()?),
        _ => bail!("it is not a cover"),
    })
}

fn chosen_lottery(collection: &Collection, wanted: Option<&Path>) -> anyhow::Result<Option<(String, Lottery)>> {
    let held = collection
        .lotteries()
        .sorted_by_key(|named| (named.lottery.deadlines.to.is_some(), named.lottery.deadlines.from == 1));
    chosen(held.map(|named| (named.name, named.lottery)), wanted, |certificate| match certificate {
        Certificate::Lottery(lottery) => Ok(lottery.check()?.lottery().clone()),
        _ => bail!("it is not a lottery"),
    })
}

/// The file `wanted`, or the certificate of that name in hand, or with no wish the first in hand.
fn chosen<'a, T: Clone + 'a>(
    mut held: impl Iterator<Item = (&'a str, &'a T)>,
    wanted: Option<&Path>,
    check: impl Fn(Certificate) -> anyhow::Result<T>,
) -> anyhow::Result<Option<(String, T)>> {
    let found = match wanted {
        Some(path) if path.exists() => {
            let name = path.display().to_string();
            let checked = Certificate::read(path).map_err(Into::into).and_then(check).context(name.clone())?;
            return Ok(Some((name, checked)));
        }
        Some(path) => Some(
            held.find(|(name, _)| Path::new(name).ends_with(path))
                .with_context(|| format!("{} is neither a file nor one of that kind in hand", path.display()))?,
        ),
        None => held.next(),
    };
    Ok(found.map(|(name, certificate)| (name.into(), certificate.clone())))
}
