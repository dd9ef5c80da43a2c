//! What the checker will take on. Past a limit it gives no verdict, true or false.

use crate::Error;

/// Bytes in a file.
pub const FILE_BYTES: usize = 64 << 20;
/// Decimal digits in a numerator or denominator.
pub const DIGITS: usize = 10_000;
/// Bits in the common denominator of a cover's weights, of its dual, or of a lottery's numbers.
pub const DENOMINATOR_BITS: usize = 70_000;
/// The size and the reach of a cover.
pub const SIZE: usize = 100_000;
/// The span of a block.
pub const SPAN: usize = 10_000_000;
/// Elementary steps to add up one cover's shares, or to check one lottery.
pub const STEPS: u64 = 20_000_000_000;
/// Files cited by one theorem.
pub const CITATIONS: usize = 10_000;
/// Bytes in all the files that one theorem cites.
pub const THEOREM_BYTES: u64 = 1 << 30;
/// Elementary steps to check all the files that one theorem cites, and again for its derivations.
pub const THEOREM_STEPS: u64 = 100_000_000_000;
/// Classes in a lottery.
pub const CLASSES: usize = 256;
/// Rounds in a lottery.
pub const ROUNDS: usize = 256;
/// The first deadline of a lottery, which sets the length of its powers.
pub const FROM: usize = 100_000;
/// Cells in one file, over all its ranges.
pub const CELLS: usize = 100_000;
/// The ends of a range of cells.
pub const CELL_DEADLINE: usize = 100_000;
/// Bits in the numerator or denominator of a cell's number, in lowest terms.
pub const CELL_BITS: u64 = 64;
/// The batch size at which a theorem's tail starts.
pub const TAIL: usize = 10_000_000;
/// The size of a periodic cover whose lower bound is checked.
pub const PERIODIC_BOUND_SIZE: usize = 17;
/// The size of a block cover whose lower bound is checked.
pub const BLOCK_BOUND_SIZE: usize = 64;
/// Bytes in the tables of the search behind a block lower bound.
pub const BLOCK_BOUND_BYTES: usize = 2 << 30;
/// The size of a periodic cover whose lower bound needs more than 64-bit integers.
pub const PERIODIC_LONG_BOUND_SIZE: usize = 12;

pub(crate) fn at_most<T>(what: &'static str, value: T, limit: T) -> Result<(), Error>
where
    T: Ord + ToString,
{
    if value <= limit {
        return Ok(());
    }
    Err(Error::Limit { what, value: value.to_string(), limit: limit.to_string() })
}
