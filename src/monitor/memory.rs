//! How much memory the process can count on.

use std::path::Path;
use std::sync::OnceLock;

/// Assumed where the system does not tell.
const UNKNOWN: u64 = 1 << 34;

/// In bytes: the machine's, or less where the process or its control group has a limit. It is read once and ignores what
/// is in use, so that runs repeat.
pub(crate) fn usable_memory() -> usize {
    static BYTES: OnceLock<u64> = OnceLock::new();
    let least = || system_limits().into_iter().chain(control_group_limits()).min().unwrap_or(UNKNOWN);
    usize::try_from(*BYTES.get_or_init(least)).unwrap_or(usize::MAX)
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library has neither call")]
fn system_limits() -> Vec<u64> {
    // SAFETY: it only reads a setting.
    let [pages, page] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    let machine = if pages > 0 && page > 0 { (pages as u64).saturating_mul(page as u64) } else { UNKNOWN };
    let of_process = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is to a value of the type that it writes.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
    });
    of_process.chain([machine]).collect()
}

#[cfg(not(unix))]
fn system_limits() -> Vec<u64> {
    Vec::new()
}

fn control_group_limits() -> Vec<u64> {
    let memberships = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    limits_of_groups(&memberships, Path::new("/sys/fs/cgroup"))
}

/// Those of each group that a line names, and of all groups above it, in either version of Linux's interface.
fn limits_of_groups(memberships: &str, root: &Path) -> Vec<u64> {
    let mut limits = Vec::new();
    for line in memberships.lines() {
        let (tree, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("", "memory.max", group),
            [_, "memory", group] => ("memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let read = |group: &Path| std::fs::read_to_string(root.join(tree).join(group).join(file)).ok();
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        limits.extend(groups.filter_map(|group| read(group)?.trim().parse::<u64>().ok()));
    }
    limits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_on_any_enclosing_group_counts() {
        let root = std::env::temp_dir().join(format!("anyplex-groups-{}", std::process::id()));
        for (file, text) in [
            ("queue/job/memory.max", "max\n"),
            ("queue/memory.max", "4096\n"),
            ("memory/old/memory.limit_in_bytes", "8192\n"),
        ] {
            std::fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            std::fs::write(root.join(file), text).unwrap();
        }
        let limits = limits_of_groups("0::/queue/job\n3:cpu:/old\n4:memory:/old\n", &root);
        std::fs::remove_dir_all(root).unwrap();
        assert_eq!(limits, [4096, 8192]);
    }
}
