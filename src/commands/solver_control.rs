//! What `solve` and `prove` share: the choice of family, Ctrl-C, the time limit and progress.

use crate::output::{Status, remark};
use coverprove_check::Family;
use coverprove_solve::{Control, Event};
use indicatif::ProgressBar;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum FamilyArg {
    /// The paper's periodic permutations
    Periodic,
    /// Sets of integers with all their translates
    Block,
}

impl From<FamilyArg> for Family {
    fn from(family: FamilyArg) -> Self {
        match family {
            FamilyArg::Periodic => Self::Periodic,
            FamilyArg::Block => Self::Block,
        }
    }
}

/// Set by the first Ctrl-C. A second one quits, which is safe since every write is atomic.
pub fn interrupt() -> anyhow::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    let seen = flag.clone();
    ctrlc::set_handler(move || {
        if seen.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Unmet as i32);
        }
        remark("\nStopping, and keeping what was found. Press Ctrl-C again to quit at once.");
    })?;
    Ok(flag)
}

pub fn control(interrupt: Arc<AtomicBool>, limit: Option<Duration>, bar: &ProgressBar) -> Control {
    let bar = bar.clone();
    let control = Control::default().with_interrupt(interrupt).with_listener(move |event| match event {
        Event::Cost(shape, cost) => bar.set_message(format!("size {}, reach {}: {cost:.6}", shape.size, shape.reach)),
        Event::Proving(shape) => bar.set_message(format!("size {}, reach {}: exact search", shape.size, shape.reach)),
        Event::Planned(covers) => bar.inc_length(covers as u64),
        Event::Finished => bar.inc(1),
        _ => {}
    });
    control.with_time_limit(limit.unwrap_or(Duration::MAX))
}
