//! Cells are valid when they leave no mass out, and (N) holds at each of their corners.
//! The letters are those of section 5 of `docs/half.md`.

mod corners;
pub(crate) mod format;
pub(crate) mod theorem;

use crate::error::require;
use crate::{Deadlines, Error, Rational, compare, limits};
use corners::corners;
use num_traits::{One, Signed};
use std::fmt;

/// Which upper bound on ν a cell uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nu {
    /// 1.
    One,
    /// (1 − 1/d₁)·x.
    Linear,
}

/// The masses from u to v, where u is the end of the cell before, or [`Cells::start`].
#[derive(Clone, Debug)]
pub struct Cell {
    /// v, or `None` for no end.
    pub end: Option<Rational>,
    /// A fixed plan (x₁, x₂), or `None` for (x, 0).
    pub plan: Option<[Rational; 2]>,
    /// The bound on ν.
    pub nu: Nu,
    /// r, which bounds t, and r', which bounds κ.
    pub roots: [Rational; 2],
}

/// One list of cells, and the deadlines that it serves.
#[derive(Clone, Debug)]
pub struct CellRange {
    /// d₀ and d₁.
    pub deadlines: Deadlines,
    /// In order of mass.
    pub cells: Vec<Cell>,
}

/// The claim that (N) holds, and so that batching is (1/2 − O(1/n))-competitive, at a run of deadlines.
#[derive(Clone, Debug)]
pub struct Cells {
    /// Each starts where the last one ended.
    pub ranges: Vec<CellRange>,
}

/// Cells that passed [`Cells::check`].
#[derive(Clone, Debug)]
pub struct ValidCells(Cells);

impl Cells {
    /// 1/12: smaller masses need no certificate.
    pub fn start() -> Rational {
        Rational::new(1.into(), 12.into())
    }

    /// Checks every range.
    pub fn check(self) -> Result<ValidCells, Error> {
        self.steps()?;
        require!(!self.ranges.is_empty(), "the file has no ranges");
        let mut next = Some(self.ranges[0].deadlines.from);
        for (index, range) in (1..).zip(&self.ranges) {
            let (place, Deadlines { from, to }) = (format!("range {index} ({})", range.deadlines), range.deadlines);
            let Some(d) = next else { return Err(Error::Invalid(format!("{place} follows one with no end"))) };
            require!(from <= d, "no range holds d = {d}: {place} starts later");
            require!(from == d, "{place} overlaps the one before, and must start at d = {d}");
            range.check().map_err(|error| error.at(place))?;
            next = to.map(|to| to + 1);
        }
        Ok(ValidCells(self))
    }

    /// The limits on numbers make every cell about as much work as any other.
    pub(crate) fn steps(&self) -> Result<u64, Error> {
        let cells = self.ranges.iter().map(|range| range.cells.len()).sum();
        limits::at_most("the count of cells", cells, limits::CELLS)?;
        Ok(100_000 * cells as u64)
    }
}

impl CellRange {
    /// Each cell with its u.
    fn starts(&self) -> impl Iterator<Item = (Rational, &Cell)> {
        let ends = self.cells.iter().map_while(|cell| cell.end.clone());
        [Cells::start()].into_iter().chain(ends).zip(&self.cells)
    }

    fn check(&self) -> Result<(), Error> {
        let Deadlines { from, to } = self.deadlines;
        self.deadlines.check(2)?;
        require!(from >= 4 || to == Some(from), "a range of several deadlines must start at 4 or more");
        limits::at_most("a deadline of cells", to.unwrap_or(from), limits::CELL_DEADLINE)?;
        for (index, (u, cell)) in (1..).zip(self.starts()) {
            let last = index == self.cells.len();
            cell.check(self.deadlines, &u, last).map_err(|error| error.at(format!("cell {index}")))?;
        }
        // No mass exceeds the deadline.
        if let Some(v) = self.cells.last().map_or(Some(Cells::start()), |cell| cell.end.clone()) {
            require!(to == Some(from) && compare(&v, &whole(from)).is_eq(), "no cell holds the masses above {v}");
        }
        Ok(())
    }
}

fn whole(count: usize) -> Rational {
    Rational::from_integer(count.into())
}

impl Cell {
    fn check(&self, deadlines: Deadlines, u: &Rational, last: bool) -> Result<(), Error> {
        self.check_form(deadlines.from, u, last)?;
        let sides = [u].into_iter().chain(&self.end).map(|x| corners(deadlines, self, x));
        sides.collect::<Result<Vec<_>, _>>()?.iter().flatten().try_for_each(|corner| corner.check())
    }

    fn check_form(&self, d0: usize, u: &Rational, last: bool) -> Result<(), Error> {
        for number in self.end.iter().chain(self.plan.iter().flatten()).chain(&self.roots) {
            require!(!number.is_negative(), "{number} is negative");
            let bits = number.numer().bits().max(number.denom().bits());
            limits::at_most("the count of bits in a cell's number", bits, limits::CELL_BITS)?;
        }
        for root in &self.roots {
            require!(compare(root, &Rational::one()).is_le(), "the root {root} is above 1");
        }
        if let Some([x1, x2]) = &self.plan {
            require!(compare(x1, &Rational::one()).is_ge(), "the plan's x1 is {x1}, below 1");
            require!(compare(&(x1 + x2), u).is_le(), "the plan's x1 + x2 is {}, above the cell's start, {u}", x1 + x2);
        }
        if let Some(v) = &self.end {
            require!(compare(v, u).is_gt(), "it ends at {v}, and must end above its start, {u}");
            require!(compare(v, &whole(d0)).is_le(), "it ends at {v}, above the first deadline, {d0}");
        } else {
            require!(last, "it has no end, so it must be the last");
            require!(self.plan.is_some(), "it has no end, so it needs a fixed plan");
            require!(self.nu == Nu::One, "it has no end, so its nu must be one");
        }
        Ok(())
    }
}

impl fmt::Display for Nu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::One { "one" } else { "linear" })
    }
}

impl ValidCells {
    /// The certificate that was checked.
    pub fn cells(&self) -> &Cells {
        &self.0
    }

    /// All that its ranges hold.
    pub fn deadlines(&self) -> Deadlines {
        let ranges = &self.0.ranges;
        Deadlines { from: ranges[0].deadlines.from, to: ranges[ranges.len() - 1].deadlines.to }
    }

    /// The cell that serves the mass `x` at the deadline `d`, and its least margin in (N) at that mass.
    pub fn margin(&self, d: usize, x: &Rational) -> Option<(&Cell, Rational)> {
        let range = self.0.ranges.iter().find(|range| range.deadlines.holds(d))?;
        let holds = |u, cell: &Cell| compare(&u, x).is_le() && cell.end.as_ref().is_none_or(|v| compare(x, v).is_le());
        let cell = range.starts().find_map(|(u, cell)| holds(u, cell).then_some(cell))?;
        let corners = corners(range.deadlines, cell, x).ok()?;
        let least =
            corners.iter().map(|corner| corner.margin()).reduce(|a, b| if (&a - &b).is_positive() { b } else { a });
        Some((cell, least?.reduced()))
    }
}
