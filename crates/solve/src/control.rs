//! Stopping a search, and watching it.

use coverprove_check::{Deadlines, Shape};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, mpsc};
use std::time::{Duration, Instant};

/// After a stop, what is already on disk may be checked for this long.
const GRACE: Duration = Duration::from_millis(500);

/// A step of a search, for progress displays.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The floating-point cost of this shape's best cover so far.
    Cost(Shape, f64),
    /// The exact search behind this shape's lower bound has begun.
    Proving(Shape),
    /// The floating-point ratio of the best lottery so far, or of the cells, for these deadlines.
    Ratio(Deadlines, f64),
    /// `prove` is about to look for this many more covers, lotteries or ranges of cells.
    Planned(usize),
    /// `prove` is done with one of them.
    Finished,
}

/// When a search must stop, and who hears of its progress. The default never stops.
#[derive(Default)]
pub struct Control {
    interrupted: Arc<AtomicBool>,
    deadline: Option<Instant>,
    first_seen_stopped: OnceLock<Instant>,
    listener: Option<Box<dyn Fn(Event) + Send + Sync>>,
}

impl Control {
    /// Stops once `limit` has passed, counting from now.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops once `flag` is set.
    pub fn with_interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupted: flag, ..self }
    }

    /// Reports progress to `listener`, from any thread.
    pub fn with_listener(self, listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Box::new(listener)), ..self }
    }

    /// Whether the interrupt or the time limit has come.
    pub fn is_stopped(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed) || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether the stop has come, and its grace is over too.
    fn is_overdue(&self) -> bool {
        self.is_stopped() && self.first_seen_stopped.get_or_init(Instant::now).elapsed() >= GRACE
    }

    pub(crate) fn seconds_left(&self) -> f64 {
        self.deadline.map_or(f64::INFINITY, |deadline| deadline.saturating_duration_since(Instant::now()).as_secs_f64())
    }

    pub(crate) fn report(&self, event: Event) {
        if let Some(listener) = &self.listener {
            listener(event);
        }
    }

    /// Runs `work`, which cannot be interrupted, on a thread that is abandoned on a stop.
    /// That keeps any notion of stopping out of the checker.
    pub(crate) fn unless_stopped<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
        wait_for(work, || self.is_stopped())
    }

    /// The same, but it is abandoned only after the grace, which is enough to judge any ordinary file.
    pub(crate) fn within_grace<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
        wait_for(work, || self.is_overdue())
    }
}

fn wait_for<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static, too_late: impl Fn() -> bool) -> Option<T> {
    if too_late() {
        return None;
    }
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()).is_ok());
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Err(mpsc::RecvTimeoutError::Timeout) if !too_late() => {}
            result => return result.ok(),
        }
    }
}
