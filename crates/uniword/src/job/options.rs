//! How a job may run. No option changes an answer.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use super::limits;
use super::note::{Note, Topic};
use super::vocabulary::Vocabulary;
use crate::error::{Error, Result, choose};

/// An engine for ranking, unranking and sampling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Let the planner pick the engine that it expects to be fastest.
    #[default]
    Auto,
    /// The paper's table of completions: costly to build, fastest for each query. If it is
    /// forced, the class is counted with it too.
    Table,
    /// One step for each letter on about σ numbers: no table, quadratic time.
    Walk,
    /// Many steps of the walk at once: nearly linear time, for long words.
    Blocks,
    /// Under a rule, where the walk and blocks have no meaning: the rows of the table are made
    /// again for each batch, and few are kept.
    Sweep,
    /// Under a rule without a wide bound on content: each half of a word by itself, in nearly linear time. It suits
    /// long words and small automata.
    Halves,
}

impl Method {
    const NAMES: [(&str, Self); 6] = [
        ("auto", Self::Auto),
        ("table", Self::Table),
        ("walk", Self::Walk),
        ("blocks", Self::Blocks),
        ("sweep", Self::Sweep),
        ("halves", Self::Halves),
    ];

    /// Refuses a forced engine that the paper's family lacks.
    pub(crate) fn check_without_rule(self) -> Result<()> {
        self.require([Self::Table, Self::Walk, Self::Blocks], "without a rule")
    }

    /// Refuses a forced engine that the family under a rule lacks.
    pub(crate) fn check_under_rule(self) -> Result<()> {
        self.require([Self::Table, Self::Sweep, Self::Halves], "under a rule")
    }

    /// Refuses a forced engine that is not among those of a `family`.
    #[inline]
    pub(crate) fn require<const N: usize>(self, engines: [Self; N], family: &'static str) -> Result<()> {
        if self == Self::Auto || engines.contains(&self) {
            return Ok(());
        }
        let choices = engines.map(|engine| engine.to_string()).join(", ");
        Err(Error::NoSuchEngine { method: Self::NAMES[self as usize].0, family, choices })
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("method", name, &Self::NAMES)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize].0)
    }
}

/// What a hook is told about a running job.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words for people. A call may pass through several stages.
    pub stage: &'static str,
    /// The estimated share of this stage that is done, from 0 to 1.
    pub fraction: f64,
}

pub(crate) type Hook = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

type LongJobHook = dyn Fn(Duration) + Send + Sync;

type NoteHook = dyn Fn(&Note) + Send + Sync;

/// The memory that a job may plan for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryBudget {
    /// The budget in bytes.
    pub bytes: u64,
    /// The system's cap that has lowered it, if one has, in words for people.
    pub capped_by: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
enum MaxMemory {
    Default,
    /// The caller knows the cgroup better than we do: swap, or an estimate that is too high.
    Given(u64),
    /// For calls that have no way to report a refusal.
    Unlimited,
}

/// The engine, memory budget, threads and hooks of a job.
///
/// ```
/// use std::ops::ControlFlow;
/// use uniword::{Alphabet, Error, Options, UniversalWords};
///
/// let options = Options::new().threads(1).hook(|_| ControlFlow::Break(()));
/// let class = UniversalWords::new(100_000, 12_000, Alphabet::dna())?.with_options(options);
/// assert_eq!(class.count(), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) method: Method,
    max_memory: MaxMemory,
    pub(crate) threads: usize,
    pub(crate) verify: bool,
    pub(crate) vocabulary: &'static Vocabulary,
    pub(crate) hook: Option<Arc<Hook>>,
    long_job_hook: Option<Arc<LongJobHook>>,
    note_hook: Option<Arc<NoteHook>>,
}

/// What a process holds before any job: code, stacks and buffers. Every estimate includes it.
const BASE_MEMORY: f64 = 12.0 * 1024.0 * 1024.0;

/// A job that takes less fresh memory than this does not ask the system about its caps.
const UNCAPPED_BYTES: f64 = 1024.0 * 1024.0;

/// The memory estimate for a job that itself holds `bytes`.
pub(crate) fn with_base_memory(bytes: f64) -> u64 {
    (bytes + BASE_MEMORY) as u64
}

impl Options {
    /// The memory budget unless another is set, or the system allows less: 4 GiB.
    pub const DEFAULT_MAX_MEMORY: u64 = 4 << 30;

    /// A job is long if it is expected to take more than this: ten minutes.
    pub const LONG_JOB: Duration = Duration::from_secs(600);

    /// The planner's engine, the default budget, every core and no hooks.
    pub fn new() -> Self {
        Self {
            method: Method::Auto,
            max_memory: MaxMemory::Default,
            threads: 0,
            verify: false,
            vocabulary: &Vocabulary::RUST,
            hook: None,
            long_job_hook: None,
            note_hook: None,
        }
    }

    /// The same threads, with nothing that could refuse or end a job.
    pub(crate) fn unlimited(&self) -> Self {
        Self { max_memory: MaxMemory::Unlimited, threads: self.threads, ..Self::new() }
    }

    /// For small calls within one long stage. The hook hears what `progress` says in place of their own stages.
    pub(crate) fn within_stage(&self, progress: impl Fn() -> Progress + Send + Sync + 'static) -> Self {
        let hook = self.hook.clone().map(|hook| Arc::new(move |_| hook(progress())) as Arc<Hook>);
        Self { hook, long_job_hook: None, ..self.clone() }
    }

    /// Forces an engine.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Refuses, before it starts, a job whose estimated memory is above `bytes`.
    ///
    /// Any budget is lowered to fit the process's limits on address space and data. The default
    /// one also fits the memory limit of its cgroup.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: MaxMemory::Given(bytes), ..self }
    }

    /// Uses at most this many threads; 0 means one for each core. A call made from inside a
    /// rayon pool works in that pool instead.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Checks each count, rank, unranked word and sample of a class, and each table of counts and distribution, by an independent route, modulo a
    /// random prime. An answer that fails is never given: the call ends with [`Error::Mismatch`].
    ///
    /// That takes O(nσ) machine operations for a word, and under a rule one pass over its automaton for a batch.
    /// A word of a quick sample is tested against its length, its index and each rule, and fails with [`Error::NoMember`].
    /// It does not cover listing, nor the functions on given words.
    #[must_use]
    pub fn verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Calls `hook` now and then during long work, from any of the job's threads.
    /// [`ControlFlow::Break`] ends the call with [`Error::Cancelled`] and leaves the class usable.
    #[must_use]
    pub fn hook(self, hook: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { hook: Some(Arc::new(hook)), ..self }
    }

    /// Calls `hook` with the estimated time before the work of a [long job](Self::LONG_JOB) starts.
    /// A call of several stages may do so more than once.
    #[must_use]
    pub fn on_long_job(self, hook: impl Fn(Duration) + Send + Sync + 'static) -> Self {
        Self { long_job_hook: Some(Arc::new(hook)), ..self }
    }

    /// Calls `hook` with each [`Note`]. One may come several times.
    #[must_use]
    pub fn on_note(self, hook: impl Fn(&Note) + Send + Sync + 'static) -> Self {
        Self { note_hook: Some(Arc::new(hook)), ..self }
    }

    /// Makes messages use the names of a front end.
    #[doc(hidden)]
    #[must_use]
    pub fn with_vocabulary(self, vocabulary: &'static Vocabulary) -> Self {
        Self { vocabulary, ..self }
    }

    pub(crate) fn note(&self, topic: Topic, text: impl fmt::Display) {
        if let Some(hook) = &self.note_hook {
            hook(&Note::new(topic, text));
        }
    }

    /// Tells the caller of work that is expected to take `ns`, if that is long.
    #[inline]
    pub(crate) fn announce(&self, ns: f64) {
        if ns > Self::LONG_JOB.as_nanos() as f64
            && let Some(hook) = &self.long_job_hook
        {
            hook(Duration::try_from_secs_f64(ns / 1e9).unwrap_or(Duration::MAX));
        }
    }

    fn chosen_budget(&self) -> u64 {
        match self.max_memory {
            MaxMemory::Default => Self::DEFAULT_MAX_MEMORY,
            MaxMemory::Given(bytes) => bytes,
            MaxMemory::Unlimited => u64::MAX,
        }
    }

    /// The budget for a job that the process already holds `held` bytes of.
    fn budget_holding(&self, held: f64) -> MemoryBudget {
        let chosen = MemoryBudget { bytes: self.chosen_budget(), capped_by: None };
        let room = match self.max_memory {
            MaxMemory::Default => limits::room(true),
            MaxMemory::Given(_) => limits::room(false),
            MaxMemory::Unlimited => None,
        };
        let Some(room) = room else { return chosen };
        let capped = MemoryBudget { bytes: room.bytes.saturating_add(held as u64), capped_by: Some(room.cap) };
        if capped.bytes < chosen.bytes { capped } else { chosen }
    }

    /// The budget that a job would have now, after the system's caps.
    pub fn memory_budget(&self) -> MemoryBudget {
        self.budget_holding(0.0)
    }

    /// Refuses a `job` of `bytes` if that is above the budget. It has been granted `held` of them before.
    pub(crate) fn afford_holding(&self, job: &'static str, bytes: f64, held: f64) -> Result<()> {
        let needed = with_base_memory(bytes);
        let budget = if bytes - held < UNCAPPED_BYTES { self.chosen_budget() } else { self.budget_holding(held).bytes };
        if needed > budget {
            return Err(Error::OverBudget { job, needed, budget, is_running_total: false });
        }
        Ok(())
    }

    pub(crate) fn fits(&self, bytes: f64) -> bool {
        self.afford("a job", bytes).is_ok()
    }

    /// Refuses a `job` of `bytes` if that is above the budget.
    pub(crate) fn afford(&self, job: &'static str, bytes: f64) -> Result<()> {
        self.afford_holding(job, bytes, 0.0)
    }

    /// The same for a job that has grown to `bytes`, and whose end is not known.
    pub(crate) fn afford_so_far(&self, job: &'static str, bytes: f64) -> Result<()> {
        match self.afford(job, bytes) {
            Err(Error::OverBudget { needed, budget, .. }) => Err(Error::outgrown(job, needed, budget)),
            other => other,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("max_memory", &self.chosen_budget())
            .field("threads", &self.threads)
            .field("verify", &self.verify)
            .finish_non_exhaustive()
    }
}
