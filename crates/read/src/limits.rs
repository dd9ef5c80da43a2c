//! The sizes past which a file is refused, rather than run out of memory or overflow.

use crate::Error;
use crate::error::require;

/// Trips in a file, or vertices, and so the largest id.
pub const VERTICES: usize = 5_000_000;
/// Edges in a file.
pub const EDGES: usize = 100_000_000;
/// The weight of an edge.
pub const WEIGHT: u64 = 100_000_000_000_000_000;
/// Bytes in a file.
pub const FILE_BYTES: usize = 2 << 30;
/// The same, if `from` or `until` picks a part of it.
pub const WINDOWED_BYTES: u64 = 64 << 30;
/// Rows in a file of zones.
pub const ZONES: usize = 20_000_000;

/// Refuses a file that is nearly all rows of no use. A few megabytes of gzip or Parquet can hold a billion of them.
pub(crate) struct Idle {
    what: &'static str,
    idle: usize,
    /// It grows by three for each row of use.
    allowed: usize,
}

impl Idle {
    pub fn empty_rows() -> Self {
        Self { what: "empty, or hold only a comment", idle: 0, allowed: 2_000_000 }
    }

    pub fn unusable_rows() -> Self {
        Self { what: "of no use", idle: 0, allowed: 10_000_000 }
    }

    pub fn count(&mut self, is_idle: bool) -> Result<(), Error> {
        if is_idle {
            self.idle += 1
        } else {
            self.allowed += 3
        }
        require!(
            self.idle <= self.allowed,
            "{} rows so far are {}, which is most of them: remove those",
            self.idle,
            self.what
        );
        Ok(())
    }
}

pub(crate) fn at_most<T: Ord + ToString>(what: &'static str, value: T, limit: T) -> Result<(), Error> {
    if value <= limit { Ok(()) } else { Err(Error::Limit { what, value: value.to_string(), limit: limit.to_string() }) }
}

fn no_memory(count: usize, what: &str) -> Error {
    Error::Invalid(format!(
        "there is not enough memory for {count} {what}: take a part of the input, or allow more memory"
    ))
}

/// Refuses unless `count` things of this many `bytes` would fit under any cap on the address space.
pub(crate) fn room_for(count: usize, what: &str, bytes: usize) -> Result<(), Error> {
    let (total, mut probe) = (count.saturating_mul(bytes), Vec::<u8>::new());
    let fits = total < 1 << 20 || probe.try_reserve_exact(total).is_ok();
    std::hint::black_box(&mut probe);
    if fits { Ok(()) } else { Err(no_memory(count, what)) }
}

/// Adds an item, or refuses where running out of memory would abort.
pub(crate) fn push<T>(what: &str, list: &mut Vec<T>, item: T) -> Result<(), Error> {
    // Doubling a list of gigabytes would ask for far more than is needed.
    if list.len() == list.capacity() && list.try_reserve_exact(1 + list.len() / 4).is_err() {
        return Err(no_memory(list.len() + 1, what));
    }
    list.push(item);
    Ok(())
}
