//! The crates for Parquet and for shapes panic on some damaged files, where we owe an error.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local!(static GUARDED: Cell<bool> = const { Cell::new(false) });

/// Whether a panic on this thread, now, would come from a damaged file and be returned as an error.
/// A panic hook can then keep quiet.
pub fn is_guarded() -> bool {
    GUARDED.get()
}

/// `None` after a panic.
pub(crate) fn guarded<T>(read: impl FnOnce() -> T) -> Option<T> {
    let before = GUARDED.replace(true);
    let result = catch_unwind(AssertUnwindSafe(read)).ok();
    GUARDED.set(before);
    result
}
