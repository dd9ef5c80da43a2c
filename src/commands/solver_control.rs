//! What `solve` and `prove` share: Ctrl-C, the time limit and progress.

use crate::output::{Status, remark};
use coverprove_solve::{Control, Event};
use indicatif::ProgressBar;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The signals that ask for a stop. One that our parent has us ignore, as `nohup` does a hang-up, stays ignored.
fn stopping_signals() -> Vec<i32> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let mut signals = vec![SIGINT, SIGTERM];
    // Where we cannot tell, a hang-up is best left as it is.
    #[cfg(unix)]
    signals.extend(ignored.map(|_| signal_hook::consts::SIGHUP));
    signals.retain(|signal| ignored.unwrap_or(0) >> (signal - 1) & 1 == 0);
    signals
}

/// Set by the first Ctrl-C. A second one quits, which is safe since every write is atomic.
pub fn interrupt() -> anyhow::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in stopping_signals() {
        signal_hook::flag::register_conditional_shutdown(signal, Status::Unmet as i32, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    // A signal handler may not print.
    let seen = flag.clone();
    std::thread::spawn(move || {
        while !seen.load(Ordering::Relaxed) {
            std::thread::sleep(Duration::from_millis(20));
        }
        remark("\nStopping, and keeping what was found. Press Ctrl-C again to quit at once.");
    });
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
