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
    /// Covers by the paper's periodic permutations
    Periodic,
    /// Covers by sets of integers with all their translates
    Block,
    /// Tickets that decide between the edges of a batch
    Lottery,
}

impl FamilyArg {
    /// `None` for lotteries.
    pub fn of_covers(self) -> Option<Family> {
        match self {
            Self::Periodic => Some(Family::Periodic),
            Self::Block => Some(Family::Block),
            Self::Lottery => None,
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
        Event::Ratio(deadlines, ratio) => bar.set_message(format!("{deadlines}: {ratio:.6}")),
        Event::Planned(searches) => bar.inc_length(searches as u64),
        Event::Finished => bar.inc(1),
        _ => {}
    });
    control.with_time_limit(limit.unwrap_or(Duration::MAX))
}
