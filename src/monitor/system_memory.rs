//! What the system says of the process's memory: its limits, and how much it has.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

/// Assumed where the system does not tell.
const UNKNOWN: u64 = 1 << 34;

/// In bytes: the machine's, or less where the process or its control group has a limit. It ignores what is in use, so that runs
/// repeat.
pub(crate) fn usable_memory() -> usize {
    let machine = machine().map_or(UNKNOWN, |[pages, page]| pages.saturating_mul(page));
    let least = [address_limit(), control_group_limit()].into_iter().flatten().fold(machine, u64::min);
    usize::try_from(least).unwrap_or(usize::MAX)
}

/// In bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    pub(super) mapped: u64,
    pub(super) resident: u64,
}

/// Zero where the system does not tell. It allocates nothing.
pub(super) fn usage() -> Usage {
    let read = || {
        let (mut text, [_, page]) = ([0; 128], machine()?);
        let length = File::open("/proc/self/statm").ok()?.read(&mut text).ok()?;
        let mut sizes =
            str::from_utf8(&text[..length]).ok()?.split(' ').map(|pages| pages.parse::<u64>().ok());
        Some(Usage { mapped: sizes.next()?? * page, resident: sizes.next()?? * page })
    };
    read().unwrap_or_default()
}

/// Its pages, and the bytes of one.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library has no such call")]
fn machine() -> Option<[u64; 2]> {
    static SIZES: OnceLock<[libc::c_long; 2]> = OnceLock::new();
    // SAFETY: it only reads a setting.
    let ask = |name| unsafe { libc::sysconf(name) };
    let [pages, page] = *SIZES.get_or_init(|| [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(ask));
    (pages > 0 && page > 0).then_some([pages as u64, page as u64])
}

/// The limit at which allocations fail, as `ulimit -v` and `ulimit -d` set it. The host may change it at any time.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library has no such call")]
pub(super) fn address_limit() -> Option<u64> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is to a value of the type that it writes.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
    });
    limits.min()
}

#[cfg(not(unix))]
fn machine() -> Option<[u64; 2]> {
    None
}

#[cfg(not(unix))]
pub(super) fn address_limit() -> Option<u64> {
    None
}

/// The resident memory at which the process is killed, if that is less than the machine has. It is read once.
pub(super) fn control_group_limit() -> Option<u64> {
    static BYTES: OnceLock<Option<u64>> = OnceLock::new();
    *BYTES.get_or_init(|| {
        let memberships = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let least = limits_of_groups(&memberships, Path::new("/sys/fs/cgroup")).into_iter().min();
        least.filter(|&bytes| machine().is_none_or(|[pages, page]| bytes / page < pages))
    })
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
