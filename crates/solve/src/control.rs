//! Stopping a search, and watching it.

use coverprove_check::{Deadlines, Shape};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

const GRACE: Duration = Duration::from_millis(500);

/// A step of a search, for progress displays.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The floating-point cost of this shape's best cover so far.
    Cost(Shape, f64),
    /// The exact search behind this shape's lower bound has begun.
    Proving(Shape),
    /// The floating-point ratio of the best lottery so far for these deadlines.
    Ratio(Deadlines, f64),
    /// `prove` is about to look for this many more covers or lotteries.
    Planned(usize),
    /// `prove` is done with one of them.
    Finished,
}

/// When a search must stop, and who hears of its progress. The default never stops.
#[derive(Default)]
pub struct Control {
    interrupted: Arc<AtomicBool>,
    deadline: Option<Instant>,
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
        if self.is_stopped() { None } else { self.wait_for(Duration::ZERO, work) }
    }

    /// The same, but `work` gets a moment even after a stop. That is enough to judge any ordinary file.
    pub(crate) fn within_grace<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
        self.wait_for(GRACE, work)
    }

    fn wait_for<T: Send + 'static>(&self, least: Duration, work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
        let (start, (sender, receiver)) = (Instant::now(), mpsc::channel());
        std::thread::spawn(move || sender.send(work()).is_ok());
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Err(mpsc::RecvTimeoutError::Timeout) if !self.is_stopped() || start.elapsed() < least => {}
                result => return result.ok(),
            }
        }
    }
}
