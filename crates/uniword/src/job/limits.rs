//! The caps that the system puts on this process's memory: `ulimit -v`, `ulimit -d`, a cgroup's, and the size of an address.
//!
//! Past one of them the process is aborted or killed, so a job must be refused before that.

use std::fs;
use std::path::{Path, PathBuf};

use super::once::Once;

/// The share of what a cap leaves that jobs may plan for. Threads and the allocator reserve the rest.
const JOB_SHARE: f64 = 0.75;

/// The first version of cgroups writes "no limit" as a number above this.
const NO_LIMIT_FROM: u64 = 1 << 62;

/// The field of `/proc/self/statm` for the memory that is resident.
const RESIDENT_FIELD: usize = 1;

/// One cap on the process, in bytes.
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

    /// What one more thread takes of the address space: its stack, and the heap that glibc reserves for it.
    const THREAD_ADDRESS_BYTES: f64 = 70.0 * 1024.0 * 1024.0;

    /// What it takes of the data segment: its stack, and a little of that heap.
    const THREAD_DATA_BYTES: f64 = 4.0 * 1024.0 * 1024.0;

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

/// A cgroup that has a memory limit.
struct Cgroup {
    limit: u64,
    folder: PathBuf,
}

impl Cgroup {
    /// What all its processes hold that the system cannot take back. Cached files are left out.
    fn in_use(&self) -> u64 {
        let statistics = fs::read_to_string(self.folder.join("memory.stat")).unwrap_or_default();
        let field = |name: &str| statistics.lines().find_map(|line| line.strip_prefix(name)?.parse::<u64>().ok());
        // The first version of cgroups has other names.
        let [private, shared] =
            if field("total_rss ").is_some() { ["total_rss ", "total_shmem "] } else { ["anon ", "shmem "] };
        field(private).unwrap_or(0) + field(shared).unwrap_or(0)
    }
}

/// What the process's cgroups leave, if any has a limit.
fn unused_in_cgroups() -> Option<u64> {
    static GROUPS: Once<Vec<Cgroup>> = Once::new();
    let read = |name| fs::read_to_string(Path::new("/proc/self").join(name)).unwrap_or_default();
    let groups = GROUPS.get_or_make(|| limited_groups(&read("cgroup"), &read("mountinfo")));
    groups.iter().map(|group| group.limit.saturating_sub(group.in_use().max(in_use(RESIDENT_FIELD)))).min()
}

/// A path in mountinfo has octal escapes for these characters.
fn unescaped(path: &str) -> String {
    path.replace(r"\040", " ").replace(r"\011", "\t").replace(r"\012", "\n").replace(r"\134", r"\")
}

fn has_memory(controllers: &str) -> bool {
    controllers.split(',').any(|name| name == "memory")
}

/// The process's cgroup in the hierarchy whose controllers are wanted. A line of `groups` is `number:controllers:path`.
fn own_group(groups: &str, is_wanted: fn(&str) -> bool) -> Option<&Path> {
    let mut entries = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
    let (_, path) = entries.find(|(controllers, _)| is_wanted(controllers))?;
    Some(Path::new(path))
}

/// The cgroup of a folder, if its `file` sets a limit.
fn limited_group(folder: PathBuf, file: &str) -> Option<Cgroup> {
    let limit = fs::read_to_string(folder.join(file)).ok()?.trim().parse().ok()?;
    (limit < NO_LIMIT_FROM).then_some(Cgroup { limit, folder })
}

/// The limited cgroups that one line of mountinfo shows. `None` if it is no mount of the process's cgroup.
fn limited_under(mount: &str, groups: &str) -> Option<Vec<Cgroup>> {
    let (place, system) = mount.split_once(" - ")?;
    let (group, file) = match system.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => (own_group(groups, str::is_empty)?, "memory.max"),
        ["cgroup", _, options] if has_memory(options) => (own_group(groups, has_memory)?, "memory.limit_in_bytes"),
        _ => return None,
    };
    // A container sees only the part of the tree that starts at the mount's root.
    let [_, _, _, root, top, ..] = place.split(' ').collect::<Vec<_>>()[..] else { return None };
    let within = group.strip_prefix(unescaped(root)).ok()?;
    let top = PathBuf::from(unescaped(top));
    Some(within.ancestors().filter_map(|group| limited_group(top.join(group), file)).collect())
}

/// Those of the process's cgroups and their ancestors that have a memory limit. The texts are as in proc(5).
fn limited_groups(groups: &str, mounts: &str) -> Vec<Cgroup> {
    mounts.lines().filter_map(|mount| limited_under(mount, groups)).flatten().collect()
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
    let in_process = process_caps().map(|cap| (cap.bytes.saturating_sub(in_use(cap.field)), cap.name));
    let in_cgroups = if with_cgroup { unused_in_cgroups() } else { None };
    // No list is larger than this, so a size that is within the budget does not wrap.
    let in_32_bits = (usize::BITS == 32).then_some((isize::MAX as u64, "32-bit address space"));
    let (unused, cap) = in_process.chain(in_cgroups.map(|unused| (unused, "cgroup limit"))).chain(in_32_bits).min()?;
    Some(Room { bytes: (JOB_SHARE * unused as f64) as u64, cap })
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
    fn the_least_room_on_the_way_to_the_root_counts() {
        let tree = tempfile::tempdir().unwrap();
        for (path, limit) in [
            ("v2/slurm/memory.max", "8000\n"),
            ("v2/slurm/job/memory.max", "3000\n"),
            ("v2/slurm/job/step/memory.max", "max\n"),
            ("v2/other/memory.max", "10\n"),
            ("a b\\/memory.max", "8000\n"),
            ("a b\\/memory.stat", "anon 6000\nfile 1500\nshmem 500\nanon_thp 4000\n"),
            ("a b\\/task/memory.max", "4000\n"),
            ("busy/memory.limit_in_bytes", "5000\n"),
            ("busy/memory.stat", "rss 10\nshmem 1\ntotal_cache 900\ntotal_rss 3000\ntotal_shmem 100\n"),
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
            ("0::/my job/task", r"/my\040job TREE/a\040b\134 rw - cgroup2 cgroup2 rw", Some(1500)),
            ("4:memory:/", "/ TREE/busy rw - cgroup cgroup rw,memory", Some(1900)),
            ("4:memory:/", "/ TREE/free rw - cgroup cgroup rw,memory", None),
        ] {
            let mounts = format!("1 0 8:1 / / rw - ext4 /dev/sda rw\n36 32 0:33 {mount}\n");
            let mounts = mounts.replace("TREE", tree.path().to_str().unwrap());
            let room = limited_groups(groups, &mounts).iter().map(|group| group.limit - group.in_use()).min();
            assert_eq!(room, expected, "{groups} {mount}");
        }
    }
}
