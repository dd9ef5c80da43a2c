//! One table that comes in several files.

use crate::Error;
use crate::error::{quoted, require};
use crate::table::{Head, SAMPLE, Skipped, Stretch, Table, Visit};

pub struct Joined {
    /// Each after its name.
    parts: Vec<(String, Box<dyn Table>)>,
    head: Head,
}

/// Says which part an error is in.
pub fn in_part(name: &str) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::Line { line, problem } => Error::Line { line, problem: format!("in {}, {problem}", quoted(name)) },
        Error::Invalid(problem) => Error::Invalid(format!("{}: {problem}", quoted(name))),
        limit => limit,
    }
}

impl Joined {
    /// There must be a part.
    pub fn new(parts: Vec<(String, Box<dyn Table>)>) -> Self {
        let mut head = parts[0].1.head().clone();
        for own in parts[1..].iter().map(|(_, part)| part.head()) {
            let room = if own.names == head.names { SAMPLE.saturating_sub(head.sample.len()) } else { 0 };
            head.sample.extend(own.sample.iter().take(room).cloned());
            head.footer = head.footer.zip(own.footer.as_ref()).map(|(footer, other)| footer.joined(other));
        }
        Self { parts, head }
    }
}

impl Table for Joined {
    fn head(&self) -> &Head {
        &self.head
    }

    fn each_row(&self, used: &[usize], visit: Visit) -> Result<Skipped, Error> {
        self.each_row_in(None, used, visit).map(|(skipped, _)| skipped)
    }

    fn each_row_in(&self, stretch: Option<&Stretch>, used: &[usize], visit: Visit) -> Result<(Skipped, usize), Error> {
        let (mut all, mut outside, mut goes_on) = (Skipped::default(), 0, true);
        for (name, part) in &self.parts {
            let (own, first) = (part.head(), quoted(&self.parts[0].0));
            let same = |column| {
                own.names.get(column) == self.head.names.get(column)
                    && own.systems.get(&column) == self.head.systems.get(&column)
            };
            require!(
                used.iter().copied().all(same),
                "{} has other columns than {first}: take them one at a time",
                quoted(name)
            );
            let rows = part.each_row_in(stretch, used, &mut |row| visit(row).inspect(|&more| goes_on = more));
            let (skipped, left_out) = rows.map_err(in_part(name))?;
            (all, outside) =
                (Skipped { count: all.count + skipped.count, first: all.first.or(skipped.first) }, outside + left_out);
            if !goes_on {
                break;
            }
        }
        Ok((all, outside))
    }
}
