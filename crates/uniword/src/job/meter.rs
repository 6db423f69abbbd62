//! Carries progress from the loops of a job to the caller's hook, and a cancellation back.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::options::{Hook, Options, Progress};
use super::pacer::Pacer;
use super::parallel;
use crate::error::{Error, Result};

/// A whole stage, in the fixed-point unit that threads add up.
const WHOLE: f64 = (1u64 << 56) as f64;

/// Jobs expected to take less than this stay on the calling thread.
const THREADS_FROM_NS: f64 = 500_000.0;

/// Loops with little work for each letter report once in this many.
pub(crate) const TICK_ROUNDS: usize = 1 << 14;

struct Stage<'a> {
    name: &'static str,
    hook: &'a Hook,
    pacer: Pacer,
    done: AtomicU64,
    cancelled: AtomicBool,
}

impl Stage<'_> {
    fn progress(&self, done: u64) -> Progress {
        Progress { stage: self.name, fraction: (done as f64 / WHOLE).min(1.0) }
    }
}

/// A share of one stage. Whoever holds it reports fractions of that share.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    stage: Option<&'a Stage<'a>>,
    share: f64,
}

impl Meter<'_> {
    /// A meter that nobody watches.
    pub const SILENT: Meter<'static> = Meter { stage: None, share: 0.0 };

    pub fn part(self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self }
    }

    /// For work that can be cancelled, but that counts for nothing in the progress.
    pub fn without_progress(self) -> Self {
        self.part(0.0)
    }

    /// Lets the caller cancel the job here.
    pub fn check_cancelled(self) -> Result<()> {
        self.add(0.0)
    }

    /// Lets the caller cancel in some of the rounds of a loop, since each is too cheap for it.
    #[inline]
    pub fn check_cancelled_at(self, round: usize) -> Result<()> {
        self.without_progress().tick(round, 1)
    }

    /// Records that another `fraction` of this share is done.
    pub fn add(self, fraction: f64) -> Result<()> {
        let Some(stage) = self.stage else { return Ok(()) };
        let step = (self.share * fraction * WHOLE) as u64;
        let done = stage.done.fetch_add(step, Relaxed).saturating_add(step);
        if stage.pacer.is_due() && (stage.hook)(stage.progress(done)).is_break() {
            stage.cancelled.store(true, Relaxed);
        }
        if stage.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Reports for round `round` of `rounds` cheap ones.
    #[inline]
    pub fn tick(self, round: usize, rounds: usize) -> Result<()> {
        if round % TICK_ROUNDS == TICK_ROUNDS - 1 { self.add(TICK_ROUNDS as f64 / rounds as f64) } else { Ok(()) }
    }
}

impl Options {
    /// Runs one stage of a job, with threads if it is expected to take long enough.
    pub(crate) fn run<T: Send>(
        &self,
        name: &'static str,
        expected_ns: f64,
        work: impl FnOnce(Meter<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        self.announce(expected_ns);
        let stage = self.hook.as_deref().map(|hook| Stage {
            name,
            hook,
            pacer: Pacer::new(),
            done: AtomicU64::new(0),
            cancelled: AtomicBool::new(false),
        });
        let meter = Meter { stage: stage.as_ref(), share: 1.0 };
        let threads = if expected_ns < THREADS_FROM_NS { 1 } else { self.threads };
        let result = parallel::within(threads, || work(meter))?;
        // A hook that was told of a stage also hears how far it got.
        if let Some(stage) = stage
            && stage.pacer.has_reported()
        {
            // The work is done, so a wish to stop changes nothing.
            _ = (stage.hook)(stage.progress(stage.done.load(Relaxed)));
        }
        Ok(result)
    }

    /// Runs one stage of a job that has no use for threads.
    pub(crate) fn run_alone<T: Send>(
        &self,
        name: &'static str,
        work: impl FnOnce(Meter<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        self.run(name, 0.0, work)
    }
}
