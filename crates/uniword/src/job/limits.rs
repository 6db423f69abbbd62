//! The caps that the system puts on this process's memory: `ulimit -v`, `ulimit -d` and a cgroup's.
//!
//! Past one of them the process is aborted or killed, so a job must be refused before that.

use std::fs;
use std::path::Path;

use super::once::Once;

/// The share of what a cap leaves that jobs may plan for. Threads and the allocator reserve the rest.
const JOB_SHARE: f64 = 0.75;

/// What one more thread takes of the address space: its stack, and the heap that glibc reserves for it.
const THREAD_ADDRESS_BYTES: f64 = 70.0 * 1024.0 * 1024.0;

/// What it takes of the data segment: its stack, and a little of that heap.
const THREAD_DATA_BYTES: f64 = 4.0 * 1024.0 * 1024.0;

/// The first version of cgroups writes "no limit" as a number above this.
const NO_LIMIT_FROM: u64 = 1 << 62;

/// One cap, in bytes.
#[derive(Clone, Copy)]
struct Cap {
    name: &'static str,
    bytes: u64,
    /// The field of `/proc/self/statm` that tells how much of it is in use.
    field: usize,
    thread_bytes: f64,
}

/// What the tightest cap leaves for a job.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub bytes: u64,
    pub cap: &'static str,
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn process_caps() -> impl Iterator<Item = Cap> {
    use rustix::process::{Resource, getrlimit};

    let cap = |resource, name, field, thread_bytes| {
        getrlimit(resource).current.map(|bytes| Cap { name, bytes, field, thread_bytes })
    };
    let address_space = cap(Resource::As, "limit on address space (ulimit -v)", 0, THREAD_ADDRESS_BYTES);
    let data = cap(Resource::Data, "limit on data (ulimit -d)", 5, THREAD_DATA_BYTES);
    address_space.into_iter().chain(data)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn process_caps() -> impl Iterator<Item = Cap> {
    std::iter::empty()
}

fn cgroup_cap() -> Option<Cap> {
    static LIMIT: Once<Option<u64>> = Once::new();
    let read = || {
        let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
        let mounts = fs::read_to_string("/proc/self/mountinfo").ok()?;
        cgroup_limit(&groups, &mounts)
    };
    LIMIT.get_or_make(read).map(|bytes| Cap { name: "cgroup limit", bytes, field: 1, thread_bytes: 0.0 })
}

/// The least memory limit on the process's cgroups and their ancestors. The texts are as in proc(5).
fn cgroup_limit(groups: &str, mounts: &str) -> Option<u64> {
    let has_memory = |names: &str| names.split(',').any(|name| name == "memory");
    let own_group = |is_wanted: &dyn Fn(&str) -> bool| {
        let mut entries = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
        entries.find(|(controllers, _)| is_wanted(controllers)).map(|(_, group)| Path::new(group))
    };
    let limit_under = |mount: &str| {
        let (place, system) = mount.split_once(" - ")?;
        let (group, file) = match system.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => (own_group(&str::is_empty)?, "memory.max"),
            ["cgroup", _, options] if has_memory(options) => (own_group(&has_memory)?, "memory.limit_in_bytes"),
            _ => return None,
        };
        // A container sees only the part of the tree that starts at the mount's root.
        let [_, _, _, root, folder, ..] = place.split(' ').collect::<Vec<_>>()[..] else { return None };
        let within = group.strip_prefix(root).ok()?;
        let limit = |group| fs::read_to_string(Path::new(folder).join(group).join(file)).ok()?.trim().parse().ok();
        within.ancestors().filter_map(limit).min()
    };
    mounts.lines().filter_map(limit_under).min().filter(|&bytes| bytes < NO_LIMIT_FROM)
}

/// The bytes that a field of `/proc/self/statm` stands for; 0 on a system that does not tell.
fn in_use(field: usize) -> u64 {
    #[cfg(unix)]
    let page = rustix::param::page_size() as u64;
    #[cfg(not(unix))]
    let page = 0;
    let pages = || fs::read_to_string("/proc/self/statm").ok()?.split(' ').nth(field)?.parse::<u64>().ok();
    pages().unwrap_or(0) * page
}

/// What a job may still take, if there is any cap.
pub(crate) fn room(with_cgroup: bool) -> Option<Room> {
    let left = |cap: Cap| {
        let unused = cap.bytes.saturating_sub(in_use(cap.field));
        Room { bytes: (JOB_SHARE * unused as f64) as u64, cap: cap.name }
    };
    let cgroup = with_cgroup.then(cgroup_cap).flatten();
    process_caps().chain(cgroup).map(left).min_by_key(|room| room.bytes)
}

/// The most threads that fit into the share of the caps that jobs leave free.
pub(crate) fn most_threads() -> usize {
    static MOST: Once<usize> = Once::new();
    let fitting = |cap: Cap| {
        let unused = cap.bytes.saturating_sub(in_use(cap.field));
        ((1.0 - JOB_SHARE) * unused as f64 / cap.thread_bytes) as usize
    };
    // Read once: threads that have started would otherwise count against themselves.
    *MOST.get_or_make(|| process_caps().map(fitting).min().unwrap_or(usize::MAX).max(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_on_the_way_to_the_root_counts() {
        let tree = tempfile::tempdir().unwrap();
        for (path, limit) in [
            ("v2/slurm/memory.max", "8000\n"),
            ("v2/slurm/job/memory.max", "3000\n"),
            ("v2/slurm/job/step/memory.max", "max\n"),
            ("v2/other/memory.max", "10\n"),
            ("v1/memory.limit_in_bytes", "5000\n"),
            ("free/memory.limit_in_bytes", "9223372036854771712\n"),
        ] {
            let path = tree.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }
        for (groups, mount, expected) in [
            ("0::/slurm/job/step", "/ TREE/v2 rw shared:9 - cgroup2 cgroup2 rw", Some(3000)),
            ("0::/slurm", "/ TREE/v2 rw - cgroup2 cgroup2 rw", Some(8000)),
            ("0::/", "/ TREE/v2 rw - cgroup2 cgroup2 rw", None),
            ("0::/", "/ TREE/v2/slurm/job rw - cgroup2 cgroup2 rw", Some(3000)),
            ("5:cpu:/\n4:memory:/docker/a:b\n0::/", "/docker/a:b TREE/v1 ro - cgroup cgroup rw,memory", Some(5000)),
            ("4:memory:/docker/a", "/docker/b TREE/v1 ro - cgroup cgroup rw,memory", None),
            ("5:cpu:/\n4:memory:/", "/ TREE/v1 ro - cgroup cgroup rw,cpu", None),
            ("4:memory:/", "/ TREE/free rw - cgroup cgroup rw,memory", None),
        ] {
            let mounts = format!("1 0 8:1 / / rw - ext4 /dev/sda rw\n36 32 0:33 {mount}\n");
            let mounts = mounts.replace("TREE", tree.path().to_str().unwrap());
            assert_eq!(cgroup_limit(groups, &mounts), expected, "{groups} {mount}");
        }
    }
}
