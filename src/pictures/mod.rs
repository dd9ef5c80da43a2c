//! The two HTML pages. They run no script and fetch nothing.

mod comparison;
mod cover;
mod lottery;
mod margin;
mod ratio;
mod saving;
mod svg;

use crate::certificates::collection::{Collection, Half, Named, NamedLottery};
use crate::commands::verify::{cells_claim, claim, lottery_claim};
use crate::output::decimal;
use crate::output::text_table::TextTable;
use crate::paper::tables;
use crate::simulation::account::{Account, warning};
use crate::simulation::section::Section;
use comparison::Measure;
use coverprove_check::Family;
use html_escape::encode_text;

const WIDE: f64 = 760.0;
const NARROW: f64 = 350.0;

/// Every text passes through here, so that it stays text.
fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{}>", encode_text(text), tag.split(' ').next().unwrap_or(tag))
}

fn note(text: &str) -> String {
    element("p class=\"note\"", text)
}

fn table(table: &TextTable) -> String {
    format!("{}\n{}", table.html(), element("p class=\"note narrow\"", "The table scrolls sideways."))
}

/// Drawn twice, since shrinking the wide picture to a phone would leave its text too small.
fn figure(draw: impl Fn(f64) -> String) -> String {
    format!("<figure class=\"wide\">{}</figure>\n<figure class=\"narrow\">{}</figure>", draw(WIDE), draw(NARROW))
}

fn page(title: &str, parts: &[String]) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         {}\n<style>\n{}</style>\n</head>\n<body>\n{}\n{}\n</body>\n</html>\n",
        element("title", title),
        include_str!("style.css"),
        element("h1", title),
        parts.join("\n")
    )
}

/// The certificates that [`proof_page`] draws.
#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub cover: Option<Named<'a>>,
    pub lottery: Option<NamedLottery<'a>>,
}

pub const STANDALONE: [&str; 4] = ["ratio.svg", "cover.svg", "lottery.svg", "margin.svg"];

/// The pictures of [`proof_page`] as files of their own.
pub fn standalone(collection: &Collection, drawn: Drawn) -> impl Iterator<Item = (&'static str, String)> {
    let cover = drawn.cover.map(|named| cover::draw(named.cover, WIDE));
    let lottery = drawn.lottery.map(|named| lottery::draw(named.lottery, WIDE));
    let pictures =
        [Some(ratio::draw(collection, WIDE)), cover, lottery, Some(margin::draw(collection.half().cells, WIDE))];
    STANDALONE.into_iter().zip(pictures).filter_map(|(name, picture)| Some((name, picture?)))
}

pub fn proof_page(collection: &Collection, drawn: Drawn) -> String {
    let bracket = collection.bracket();
    let proven = bracket.proven.map_or("These certificates hold no theorem for every deadline.".into(), |ratio| {
        format!("Proven: {}. The certificates were checked in exact arithmetic to make this page.", claim(ratio))
    });
    let mut parts = vec![
        element(
            "p",
            "Agents arrive one a period and leave after d periods. Batching matches each d+1 arrivals optimally.",
        ),
        element("p", &proven),
        element("h2", "The proven ratio at each deadline"),
        figure(|width| ratio::draw(collection, width)),
        note(
            "Each line shows one method's best bound, at a hundred deadlines a decade. Cells give 1/2 at every \
             deadline, and a graph with one edge shows that nothing higher is true.",
        ),
    ];
    parts.extend(bracket.barrier.map(|(cost, d)| {
        let text = format!(
            "At d = {d} no cover costs less than {}, so covers cannot prove more than {} for all deadlines at once. \
             That barrier limits covers alone, and not batching.",
            decimal::down(cost, 4),
            decimal::up(&cost.recip(), 4)
        );
        element("p", &text)
    }));

    parts.extend(cells_section(collection.half()));
    parts.extend(drawn.lottery.into_iter().flat_map(lottery_section));
    parts.extend(drawn.cover.into_iter().flat_map(cover_section));
    parts.extend([
        element("h2", "The tables"),
        element("p", "Each entry is the cost of a cover; lower is better, and the ratio is 1/cost."),
    ]);
    parts.extend(tables::all(collection).iter().flat_map(|each| [element("h3", each.title), table(&each.table())]));
    parts.push(note(&tables::footnote(collection)));
    parts.push(note(
        "The ratios are for a random order, with the limit in n taken first. No person has reviewed the proofs.",
    ));
    page("How well does batching match?", &parts)
}

fn cells_section(Half { name, cells }: Half) -> [String; 3] {
    let about = format!(
        "The proof by cells comes down to one inequality, (N), about the heavy edges at one vertex. Their mass is how many of them \
         a batch holds on average. Masses up to 1/12 are settled by hand. For the rest, {}; the theorem is {name}. \
         Each cell is as wide as (N) allows, so the margin dips at its ends, but never below 0.",
        cells_claim(cells)
    );
    [element("h2", "The certificate for 1/2"), element("p", &about), figure(|width| margin::draw(cells, width))]
}

fn lottery_section(drawn: NamedLottery) -> [String; 3] {
    let about = format!(
        "In {}, {}. An edge's level says how often the offline optimum uses it. Each edge draws a ticket with the chances \
         of its level, and wins if no edge beside it in the batch has one as early. The winners are a matching.",
        drawn.name,
        lottery_claim(drawn.lottery)
    );
    [element("h2", "One lottery"), element("p", &about), figure(|width| lottery::draw(drawn.lottery, width))]
}

fn cover_section(drawn: Named) -> [String; 3] {
    let shape = drawn.cover.shape();
    let halves = if shape.family == Family::Periodic {
        " A periodic column has two blocks, which split its weight."
    } else {
        ""
    };
    let winds = if drawn.cover.span().is_err() {
        " This cover winds: its batches are drawn cut open, and no theorem may cite it."
    } else {
        ""
    };
    let about = format!(
        "{} is a {} cover of size {} and reach {}. Its weights sum to a cost of {}. A block's share at distance t is \
         the fraction of its points that have another t further on, and the weighted shares must stack up to 1.{halves}{winds}",
        drawn.name,
        shape.family,
        shape.size,
        shape.reach,
        decimal::up(drawn.cover.cost(), 4)
    );
    [element("h2", "One cover"), element("p", &about), figure(|width| cover::draw(drawn.cover, width))]
}

pub fn simulation_page(Account { source, runs, opening, doubts, notes, sections, .. }: &Account) -> String {
    let mut parts = vec![element("p class=\"answer\"", opening)];
    parts.extend(doubts.iter().map(|doubt| element("p class=\"warning\"", &warning(doubt))));
    parts.extend(notes.iter().map(|line| note(line)));
    if saving::can_draw(source, runs) {
        parts.extend([element("h2", "What does waiting buy?"), figure(|width| saving::draw(source, runs, width))]);
    }
    if let [run] = runs {
        parts.extend([element("h2", "Which rule?"), figure(|width| comparison::ratios(run, width))]);
    } else {
        let value = Measure::Value(if source.in_metres() { "metres saved" } else { "total value" });
        for (title, measure) in [("Which rule?", Measure::Ratio), ("How long a wait?", value)] {
            parts.extend([element("h2", title), figure(|width| comparison::against_deadline(runs, measure, width))]);
        }
    }
    for Section { heading, tables, remarks } in sections {
        parts.push(element("h3", heading));
        parts.extend(tables.iter().map(table).chain(remarks.iter().map(|remark| note(remark))));
    }
    page("Online matching rules compared", &parts)
}
