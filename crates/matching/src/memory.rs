//! Whether a run will fit. Running out of memory half way would end the process with no result and no reason.

use crate::Error;
use std::fs::read_to_string;

/// The bytes that the machine, and any container around us, allow. Known only on Linux.
fn allowed() -> Option<u64> {
    let kilobytes = |key: &str| {
        let table = read_to_string("/proc/meminfo").ok()?;
        table.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<u64>().ok())
    };
    let machine = kilobytes("MemTotal:").map(|total| 1024 * (total + kilobytes("SwapTotal:").unwrap_or(0)));
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own = groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or_default();
    let files = [
        &format!("/sys/fs/cgroup{own}/memory.max"),
        "/sys/fs/cgroup/memory.max",
        "/sys/fs/cgroup/memory/memory.limit_in_bytes",
    ];
    files.into_iter().filter_map(|file| read_to_string(file).ok()?.trim().parse().ok()).chain(machine).min()
}

/// Refuses unless `copies` lots of `bytes` can be had.
pub(crate) fn require_room(bytes: usize, copies: usize) -> Result<(), Error> {
    let total = bytes.saturating_mul(copies);
    // Reserving touches nothing, and finds a cap on the address space.
    let reserves = || {
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(total).is_ok();
        std::hint::black_box(&mut probe);
        reserved
    };
    if total < 1 << 26 || reserves() && allowed().is_none_or(|allowed| total as u64 <= allowed) {
        return Ok(());
    }
    let each = if copies > 1 {
        format!(" ({:.1} GB for each of {copies} --threads)", bytes as f64 / 1e9)
    } else {
        String::new()
    };
    Err(Error::TooLarge(format!("{:.1} GB{each}", total as f64 / 1e9)))
}
