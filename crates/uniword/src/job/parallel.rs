//! Threads. Work is split only inside [`within`]; elsewhere it runs in order.
//!
//! Rayon's global pool is never used: it would ignore the thread option, and hang in a forked
//! child, which inherits the pool without its threads.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use arc_swap::ArcSwapOption;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::limits;
use super::once::Once;

const HAS_THREADS: bool = !cfg!(target_family = "wasm");

/// More threads than this for each core only cost memory.
const MAX_THREADS_PER_CORE: usize = 4;

/// The number of threads that the option `threads` stands for.
pub(crate) fn thread_count(threads: usize) -> usize {
    static CORES: Once<usize> = Once::new();
    if threads == 1 || !HAS_THREADS {
        return 1;
    }
    let cores = *CORES.get_or_make(|| std::thread::available_parallelism().map_or(1, usize::from));
    let wanted = if threads == 0 { cores } else { threads.min(cores * MAX_THREADS_PER_CORE) };
    wanted.min(limits::most_threads())
}

struct Pool {
    /// The process that started the threads.
    owner: u32,
    threads: ThreadPool,
}

/// The latest pool is kept without a lock, which a forked child might inherit while it is held.
fn pool(threads: usize) -> Option<Arc<Pool>> {
    static LATEST: ArcSwapOption<Pool> = ArcSwapOption::const_empty();
    let process = std::process::id();
    match LATEST.load_full() {
        // Dropping the parent's pool would signal threads that the child does not have.
        Some(inherited) if inherited.owner != process => std::mem::forget(inherited),
        Some(latest) if latest.threads.current_num_threads() == threads => return Some(latest),
        _ => {}
    }
    let pool = Arc::new(Pool { owner: process, threads: ThreadPoolBuilder::new().num_threads(threads).build().ok()? });
    LATEST.store(Some(Arc::clone(&pool)));
    Some(pool)
}

/// A thread that panics ends the whole job, so what it leaves behind a lock needs no second report.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether this thread can share work.
pub(crate) fn active() -> bool {
    HAS_THREADS && rayon::current_thread_index().is_some()
}

/// The threads that work from here is shared among.
pub(crate) fn at_hand() -> usize {
    if active() { rayon::current_num_threads() } else { 1 }
}

/// Runs `work` with `threads` threads at hand, or alone if the system refuses to start them.
pub(crate) fn within<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let threads = thread_count(threads);
    if threads > 1
        && !active()
        && let Some(pool) = pool(threads)
    {
        return pool.threads.install(work);
    }
    work()
}

pub(crate) fn join<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if active() { rayon::join(a, b) } else { (a(), b()) }
}

/// `f(0), …, f(count − 1)`, shared among the threads if that is `worthwhile`.
pub(crate) fn map<T: Send>(worthwhile: bool, count: usize, f: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    if worthwhile && active() { (0..count).into_par_iter().map(f).collect() } else { (0..count).map(f).collect() }
}

/// Calls `f` with the number and the items of each chunk, shared among the threads if there are several.
pub(crate) fn for_chunks<T: Send>(items: &mut [T], size: usize, f: impl Fn(usize, &mut [T]) + Send + Sync) {
    if items.len() > size && active() {
        items.par_chunks_mut(size).with_max_len(1).enumerate().for_each(|(index, chunk)| f(index, chunk));
    } else {
        for (index, chunk) in items.chunks_mut(size).enumerate() {
            f(index, chunk);
        }
    }
}
