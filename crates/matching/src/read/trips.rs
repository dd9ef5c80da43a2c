//! Trip records: a pickup time and four coordinates on each row.

use super::layout::Layout;
use super::names::{Role, TRIP};
use super::{Input, Options, TripRows, time};
use crate::error::require;
use crate::{Error, Instance, Place, Trip, limits};
use itertools::Itertools;

/// Why a row is skipped. The first reason that applies is the one counted.
const REASONS: [&str; 5] =
    ["missing coordinate", "unreadable coordinate", "zero coordinate", "impossible coordinate", "missing time"];

fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "-"]
        .iter()
        .any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// No coordinate reaches a thousand, so either mark is the decimal one.
fn degrees(cell: &str) -> f64 {
    cell.trim_end_matches('°').replace(',', ".").replace('\u{2212}', "-").parse().unwrap_or(f64::NAN)
}

pub(super) fn read(layout: &Layout, options: &Options) -> Result<Input, Error> {
    require!(options.vertices.is_none(), "--n is for edge lists and generated instances, and this file holds trips");
    let (mut skipped, mut first_skipped) = (REASONS.map(|reason| (reason, 0)), None);
    let (mut times, mut places) = (Vec::new(), Vec::new());
    layout.each_row(|row| {
        let cells = [1, 2, 3, 4].map(|index| layout.cell(row, TRIP[index]));
        let values = cells.map(degrees);
        let ends = [0, 2].map(|index| Place { longitude: values[index], latitude: values[index + 1] });
        let (date, time) = (layout.cell(row, Role::Date), layout.cell(row, Role::Time));
        let apart = !date.is_empty() && time::is_clock_only(time);
        let faults = [
            cells.into_iter().any(is_missing),
            values.iter().any(|value| value.is_nan()),
            values.contains(&0.0),
            !ends.iter().all(|end| end.exists()),
            is_missing(time),
        ];
        if let Some(reason) = faults.iter().position(|&fault| fault) {
            skipped[reason].1 += 1;
            first_skipped.get_or_insert(row.line);
            return Ok(true);
        }
        times.push((row.line, if apart { format!("{date} {time}") } else { time.into() }));
        places.push(ends);
        limits::at_most("the count of trips", times.len(), limits::VERTICES).map(|()| true)
    })?;

    let counts =
        skipped.iter().filter(|(_, count)| *count > 0).map(|(reason, count)| format!("{count} {reason}")).join(", ");
    let notes = first_skipped.map(|line| format!("Rows skipped: {counts}. The first is on line {line}."));
    require!(
        !times.is_empty(),
        "the file has no usable trips. {}",
        notes.unwrap_or("It has no rows below its header.".into())
    );
    let (moments, has_clock) = time::read(&times, options)?;
    let order = (0..times.len()).sorted_by_key(|&row| moments[row]).collect_vec();
    let trips =
        order.iter().map(|&row| Trip { time: moments[row], origin: places[row][0], destination: places[row][1] });
    let rows = TripRows { lines: order.iter().map(|&row| times[row].0).collect(), skipped: skipped.into(), has_clock };
    let instance = Instance::from_trips(&trips.collect_vec())?;
    Ok(Input { instance, decimals: 0, trips: Some(rows), notes: notes.into_iter().collect() })
}
