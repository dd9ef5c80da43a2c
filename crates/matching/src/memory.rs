//! Whether a run will fit. Running out of memory half way would end the process with no result and no reason.

use crate::Error;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// The bytes that the machine, and any container around us, allow. Known only on Linux.
fn allowed() -> Option<u64> {
    let kilobytes = |key: &str| {
        let table = read_to_string("/proc/meminfo").ok()?;
        table.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<u64>().ok())
    };
    let machine = kilobytes("MemTotal:").map(|total| 1024 * (total + kilobytes("SwapTotal:").unwrap_or(0)));
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    limit_files(&groups)
        .into_iter()
        .filter_map(|file| read_to_string(file).ok()?.trim().parse().ok())
        .chain(machine)
        .min()
}

/// Where the limits of these control groups are. A limit on any group above one binds it too.
fn limit_files(groups: &str) -> Vec<PathBuf> {
    let files = |wanted: fn(&str) -> bool, root: &'static str, name: &'static str| {
        let own =
            groups.lines().find_map(|line| line.split_once(':')?.1.split_once(':').filter(|(kinds, _)| wanted(kinds)));
        let own = Path::new(own.map_or("", |(_, path)| path.trim_start_matches('/')));
        own.ancestors().map(move |group| Path::new(root).join(group).join(name))
    };
    let version_1 =
        files(|kinds| kinds.split(',').any(|kind| kind == "memory"), "/sys/fs/cgroup/memory", "memory.limit_in_bytes");
    files(str::is_empty, "/sys/fs/cgroup", "memory.max").chain(version_1).collect()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limits_of_every_group_above_count_in_both_versions() {
        let files = limit_files("7:cpu:/other\n4:hugetlb,memory:/job/7\n0::/user.slice/a:b.scope\n");
        let expected = [
            "user.slice/a:b.scope/memory.max",
            "user.slice/memory.max",
            "memory.max",
            "memory/job/7/memory.limit_in_bytes",
            "memory/job/memory.limit_in_bytes",
            "memory/memory.limit_in_bytes",
        ];
        assert_eq!(files, expected.map(|file| Path::new("/sys/fs/cgroup").join(file)));
    }
}
