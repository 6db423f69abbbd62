//! The one place that picks among ways to do a job. Each way states its own cost; this only compares.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::note::Topic;
use super::options::{Method, Options, with_base_memory};
use super::parallel::thread_count;
use crate::error::{Result, size};

/// What each further thread is worth.
const THREAD_GAIN: f64 = 0.6;

/// The planner's own choice spends at most this much memory on setting up.
const AUTO_SETUP_MAX_BYTES: f64 = 2e9;

/// A batch holds each word and rank about this often: as given, in a part, and in the growing result.
const ITEM_COPIES: f64 = 2.5;

/// From this much time, a job tells if more memory would make it this many times faster.
const ADVISED_FROM_NS: f64 = 6e10;
const ADVISED_GAIN: f64 = 2.0;

/// How many times faster work goes on `threads` threads than on one.
pub(crate) fn speed_up(threads: usize) -> f64 {
    1.0 + THREAD_GAIN * threads.saturating_sub(1) as f64
}

/// The expected time and peak memory of some work.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    pub ns: f64,
    pub bytes: f64,
}

/// What some queries would take on one thread of a usual processor. It is the same on every machine, and under any budget.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forecast {
    pub ns: f64,
    /// The time that has to be spent on planning for a forecast that may be lower.
    pub sharper_from_ns: f64,
}

impl Forecast {
    /// One that no more planning would change.
    pub fn settled(ns: f64) -> Self {
        Self { ns, sharper_from_ns: f64::INFINITY }
    }

    /// Nothing is known until `planning_ns` have been spent.
    pub fn unknown_until(planning_ns: f64) -> Self {
        Self { ns: f64::INFINITY, sharper_from_ns: planning_ns }
    }
}

/// The fastest of some ways, whatever their memory.
pub(crate) fn fastest<T>(ways: impl IntoIterator<Item = (T, f64)>) -> T {
    ways.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a way").0
}

/// The fastest way that fits the budget. Failing that the smallest, so that the refusal names the least need.
pub(crate) fn best<T>(ways: impl Iterator<Item = (T, Estimate)>, options: &Options) -> (T, Estimate) {
    // Ways that fit come first, by their time. The others follow, by their memory.
    let judged = ways.map(|(way, estimate)| {
        let is_too_large = !options.fits(estimate.bytes);
        let cost = if is_too_large { estimate.bytes } else { estimate.ns };
        (is_too_large, cost, (way, estimate))
    });
    let (.., chosen) = judged.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).expect("there is a way");
    chosen
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Rank,
    Unrank,
}

/// The queries that an engine is wanted for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    pub task: Task,
    /// Those that are answered now, together.
    pub batch: usize,
    /// Those that are known to follow.
    pub later: u64,
}

impl Demand {
    pub fn ranks(batch: usize) -> Self {
        Self { task: Task::Rank, batch, later: 0 }
    }

    pub fn unranks(batch: usize) -> Self {
        Self { task: Task::Unrank, batch, later: 0 }
    }
}

/// What one engine would take on one class.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub setup_ns: f64,
    pub query_ns: f64,
    /// Whether one query already keeps all threads busy.
    pub is_threaded: bool,
    pub setup_bytes: f64,
    /// What setting up holds for a while, besides what it keeps.
    pub passing_bytes: f64,
    /// For each query that is being worked on.
    pub query_bytes: f64,
    /// For each other query of a batch: one word and its rank.
    pub item_bytes: f64,
}

impl Cost {
    /// The time to set up and answer one query.
    pub fn once_ns(&self) -> f64 {
        self.setup_ns + self.query_ns
    }

    /// The memory for a batch, which is shared among the threads.
    pub fn bytes(&self, batch: usize, options: &Options) -> f64 {
        let working = at_once(batch, options) as f64 * self.query_bytes;
        let waiting = ITEM_COPIES * batch.saturating_sub(1) as f64 * self.item_bytes;
        self.setup_bytes + working.max(self.passing_bytes) + waiting
    }

    /// The time for `total` queries that come in batches of `batch`, without setting up.
    fn queries_ns(&self, batch: usize, total: u64, options: &Options) -> f64 {
        let threads = if self.is_threaded { 1 } else { at_once(batch, options) };
        total as f64 * self.query_ns / speed_up(threads)
    }

    /// The time to set up and answer all queries of a demand on one thread.
    pub fn alone_ns(&self, demand: Demand) -> f64 {
        self.setup_ns + (demand.batch as f64 + demand.later as f64) * self.query_ns
    }

    /// The time to set up and answer all queries of a demand, on the threads of the `options`.
    pub fn ns(&self, demand: Demand, options: &Options) -> f64 {
        self.setup_ns + self.queries_ns(demand.batch, demand.later.saturating_add(demand.batch as u64), options)
    }

    fn estimate(&self, batch: usize, total: u64, options: &Options) -> Estimate {
        Estimate { ns: self.setup_ns + self.queries_ns(batch, total, options), bytes: self.bytes(batch, options) }
    }
}

fn at_once(batch: usize, options: &Options) -> usize {
    if batch > 1 { thread_count(options.threads).min(batch) } else { 1 }
}

/// An engine that a family has, and its cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer {
    pub method: Method,
    /// What a refusal calls it.
    pub job: &'static str,
    /// Follows the name of the method in an explanation.
    pub detail: &'static str,
    pub cost: Cost,
}

/// What the planner remembers of one class.
#[derive(Default)]
pub(crate) struct Planner {
    /// The queries that were asked or announced so far.
    asked: AtomicU64,
    /// The most bytes that a batch has been granted, which the process may still hold.
    granted: AtomicU64,
}

impl Planner {
    /// The engine for a demand. A forced method must be among the offers; `built` is one that has been paid for.
    ///
    /// Earlier queries count too, so a class that is asked one query at a time builds its table
    /// once the time lost without it matches the time to build it.
    pub fn pick<'a>(&self, offers: &'a [Offer], built: Option<Method>, demand: Demand, options: &Options) -> &'a Offer {
        let settled = if options.method == Method::Auto { built } else { Some(options.method) };
        if let Some(offer) = offers.iter().find(|offer| Some(offer.method) == settled) {
            return offer;
        }
        let total = self.asked.load(Relaxed).saturating_add(demand.batch as u64).saturating_add(demand.later);
        let judge = |offer: &'a Offer| {
            let estimate = offer.cost.estimate(demand.batch, total, options);
            let is_greedy = offer.method == Method::Table && offer.cost.setup_bytes > AUTO_SETUP_MAX_BYTES;
            (offer, Estimate { ns: if is_greedy { f64::INFINITY } else { estimate.ns }, ..estimate })
        };
        best(offers.iter().map(judge), options).0
    }

    /// The [`best`] of some forms of one engine, for a batch. If the fastest has been granted before, the system is not asked again.
    pub fn pick_form<'a, T>(&self, forms: &'a [(T, Offer)], batch: usize, options: &Options) -> &'a (T, Offer) {
        let estimate = |offer: &Offer| Estimate { ns: offer.cost.once_ns(), bytes: offer.cost.bytes(batch, options) };
        let fastest_form = fastest(forms.iter().map(|form| (form, form.1.cost.once_ns())));
        let (_, offer) = fastest_form;
        let granted = self.granted.load(Relaxed) as f64;
        if options.afford_holding(offer.job, estimate(offer).bytes, granted).is_ok() {
            return fastest_form;
        }
        best(forms.iter().map(|form| (form, estimate(&form.1))), options).0
    }

    /// Lets an engine serve a demand, or refuses it. `is_built` tells that setting up has been paid for.
    pub fn admit(&self, offer: &Offer, is_built: bool, demand: Demand, options: &Options) -> Result<()> {
        let bytes = offer.cost.bytes(demand.batch, options);
        let granted = self.granted.load(Relaxed);
        options.afford_holding(offer.job, bytes, granted as f64)?;
        if bytes as u64 > granted {
            self.granted.fetch_max(bytes as u64, Relaxed);
        }

        let queries = demand.later.saturating_add(demand.batch as u64);
        let setup_ns = if is_built { 0.0 } else { offer.cost.setup_ns };
        options.announce(setup_ns + offer.cost.queries_ns(demand.batch, queries, options));
        if !is_built {
            self.asked.fetch_add(queries.min(u32::MAX.into()), Relaxed);
        }
        Ok(())
    }
}

/// Tells what more memory would give, if the budget has made a job of `ns` far slower. `plan` plans it under other options.
pub(crate) fn advise_on_budget(ns: f64, options: &Options, plan: impl FnOnce(&Options) -> Plan) {
    if ns < ADVISED_FROM_NS || options.method != Method::Auto {
        return;
    }
    let Plan { ns: least_ns, memory, .. } = plan(&options.unlimited());
    let gain = ns / least_ns;
    if least_ns > 0.0 && gain >= ADVISED_GAIN && memory > options.memory_budget().bytes {
        // A size is rounded to nearest, and must not fall below the need.
        let (budget, name) = (size(memory.saturating_add(memory / 16)), options.vocabulary.max_memory);
        options
            .note(Topic::FasterWay, format_args!("{budget} for {name} would make this about {gain:.0} times faster"));
    }
}

/// Which engines a forecast is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engines {
    Any,
    /// Only one table for all lengths.
    SharedTable,
}

/// The work that a [`Plan`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Job {
    /// Counting the members.
    Count,
    /// A batch of this many ranks. Under a rule they need less than unranks do.
    Ranks(usize),
    /// A batch of this many unranks or samples.
    Unranks(usize),
}

/// What the planner would do for a job. It is displayed as one line that says why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The engine, if the job needs one.
    pub method: Option<Method>,
    /// The estimated peak memory of a process that runs the job, in bytes.
    pub memory: u64,
    /// The estimated time of all queries, with setting up.
    pub(crate) ns: f64,
    /// What is said before the memory, and after it. Without an engine, the memory is not mentioned.
    reason: String,
    details: Option<String>,
}

impl Plan {
    /// For a class on which there is nothing to run.
    pub(crate) fn without_engine(why: impl fmt::Display) -> Self {
        Self {
            method: None,
            memory: with_base_memory(0.0),
            ns: 0.0,
            reason: format!("no engine: {why}"),
            details: None,
        }
    }

    pub(crate) fn for_counting(way: &str, Estimate { ns, bytes }: Estimate) -> Self {
        let reason = format!("counting by {way}: expected to be fastest");
        Self { method: None, memory: with_base_memory(bytes), ns, reason, details: Some(String::new()) }
    }

    pub(crate) fn with_remark(mut self, remark: impl fmt::Display) -> Self {
        let last_part = self.details.as_mut().unwrap_or(&mut self.reason);
        last_part.push_str(&format!("; {remark}"));
        self
    }

    /// For a process that holds `bytes` before the job starts.
    pub(crate) fn beside(self, bytes: u64) -> Self {
        Self { memory: self.memory.saturating_add(bytes), ..self }
    }

    /// Explains why `chosen` was picked from the `offers` for a batch.
    pub(crate) fn for_engine(chosen: &Offer, offers: &[Offer], demand: Demand, options: &Options) -> Self {
        let batch = demand.batch;
        let ns = chosen.cost.ns(demand, options);
        let describe = |offer: &Offer| {
            let estimate = offer.cost.estimate(batch, batch as u64, options);
            format!("{} {:.1e} s, {}", offer.method, estimate.ns / 1e9, size(with_base_memory(estimate.bytes)))
        };
        let estimates = offers.iter().map(describe).collect::<Vec<_>>().join("; ");
        let why = if options.method == Method::Auto { "expected to be fastest within the budget" } else { "forced" };
        let memory = with_base_memory(chosen.cost.bytes(batch, options));
        let Offer { method, detail, .. } = *chosen;
        let details = Some(format!(" (for {batch} at once: {estimates})"));
        Self { method: Some(method), memory, ns, reason: format!("{method}{detail}: {why}"), details }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)?;
        if let Some(details) = &self.details {
            write!(f, ", needs about {}{details}", size(self.memory))?;
        }
        Ok(())
    }
}
