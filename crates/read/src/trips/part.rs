//! Taking the part of a file that lies in a window, and refusing a file that is too large without one.

use super::times::Times;
use super::window::Window;
use crate::cell::moment::written;
use crate::guess::names::{Role, WHEN};
use crate::table::{Columns, Head, Row, Stamps, Stretch};
use crate::{Error, limits};

pub struct Part {
    window: Option<Window>,
    /// The column of the time, if it holds all of it, and what the footer says of it.
    column: Option<(usize, Option<Stamps>)>,
    pub outside: usize,
    /// The first and the last time that was left out.
    span: Option<(i128, i128)>,
    /// Whether the window was read as UTC, since the file has no other clock.
    in_utc: bool,
}

impl Part {
    pub fn new(window: Option<Window>, head: &Head, columns: &Columns) -> Self {
        let alone = WHEN.iter().filter(|role| columns.contains_key(role)).count() == 1;
        let column = columns.get(&Role::Time).filter(|_| alone).map(|&column| (column, head.stamps(column)));
        Self { window, column, outside: 0, span: column.and_then(|(_, stamps)| stamps?.span), in_utc: false }
    }

    pub fn is_universal(&self) -> bool {
        self.column.is_some_and(|(_, stamps)| stamps.is_some_and(|stamps| stamps.universal))
    }

    /// What the table may leave out by itself.
    pub fn stretch(&self) -> Option<Stretch> {
        let window = self.window.as_ref().filter(|window| !window.is_universal() || self.is_universal())?;
        Some(Stretch { column: self.column?.0, range: window.range() })
    }

    pub fn holds(&mut self, times: &Times, row: &Row) -> Result<bool, Error> {
        let Some(window) = &self.window else { return Ok(true) };
        let (moment, in_utc) = times.on_clock(row, window, self.is_universal())?;
        let inside = window.range().contains(&moment);
        self.in_utc |= in_utc;
        if !inside {
            self.outside += 1;
            self.span = Some(self.span.map_or((moment, moment), |(first, last)| (first.min(moment), last.max(moment))));
        }
        Ok(inside)
    }

    fn span(&self) -> String {
        let shown = |moment| written(moment, "%F %R");
        self.span
            .map(|(first, last)| format!(" The file's times run from {} to {}.", shown(first), shown(last)))
            .unwrap_or_default()
    }

    /// The refusal of `count` trips or rows, which are past the limit.
    pub fn too_many(&self, what: &'static str, count: usize) -> Error {
        let remedy = if self.window.is_some() {
            "Bring --from and --until closer"
        } else {
            "Choose a part with --from and --until"
        };
        let span = if self.window.is_some() { String::new() } else { self.span() };
        Error::Limit { what, value: count.to_string(), limit: format!("{} trips. {remedy}.{span}", limits::VERTICES) }
    }

    /// Refuses at once a file whose footer shows too many rows, if `usable` of those in the sample are trips.
    pub fn check_footer(&self, head: &Head, usable: usize) -> Result<(), Error> {
        let rows = head.footer.as_ref().filter(|_| self.window.is_none()).map_or(0, |footer| footer.rows);
        // Under a tenth, the sample says little of the rest.
        let share = (usable as f64 / head.sample.len() as f64).max(0.1);
        if rows as f64 * share > limits::VERTICES as f64 {
            Err(self.too_many("the count of rows in the file", rows))
        } else {
            Ok(())
        }
    }

    pub fn note(&self, is_empty: bool) -> Option<String> {
        let clock = if self.in_utc {
            " in UTC, as the file's times are (an offset such as -05:00 sets another clock)"
        } else {
            ""
        };
        let span = if is_empty { self.span() } else { String::new() };
        Some(format!("Taken: the trips {}{clock}. Rows outside: {}.{span}", self.window.as_ref()?.words, self.outside))
    }
}
