//! The planner: what each engine would cost on a class, and the one place that picks.

use std::fmt;

use super::blocks::blocking;
use super::table::Layout;
use crate::big::cost;
use crate::count::{Counting, Counts, WORKSPACE, coefficient_bits};
use crate::error::size;
use crate::options::{Method, Options, with_base_memory};
use crate::parallel::thread_count;
use crate::shape::Shape;

/// Building the table: for each cell, and for each limb with the page faults that it causes.
const TABLE_CELL_NS: f64 = 8.0;
const TABLE_LIMB_NS: f64 = 8.0;

/// One letter of a query on the table, besides its limbs and the letters that it scans.
const TABLE_LETTER_NS: f64 = 10.0;

/// Passes over the numbers in one step of the walk: for the weights and rank, and for each pole.
const WALK_PASSES: f64 = 11.0;
const WALK_PASSES_PER_POLE: f64 = 5.0;

/// Guessing one letter of a block, for each letter of the alphabet.
const GUESS_NS_PER_LETTER: f64 = 300.0;

/// The walk may keep all coefficients instead of the poles while they take at most this many bytes.
const COEFFICIENTS_MAX_BYTES: f64 = 32e6;

/// What each further thread is worth.
const THREAD_GAIN: f64 = 0.6;

/// The planner's own choice spends at most this much memory on a table.
const AUTO_TABLE_MAX_BYTES: f64 = 2e9;

/// Searching for the length of a shortlex rank counts about this often.
const SHORTLEX_COUNTS: f64 = 2.0;

/// What one engine would take on one class.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub setup_ns: f64,
    pub query_ns: f64,
    pub setup_bytes: f64,
    /// What setting up holds for a while, besides what it keeps.
    pub passing_bytes: f64,
    /// For each query that is being worked on.
    pub query_bytes: f64,
}

/// The costs of all engines on one class.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    pub layout: Layout,
    pub table: Cost,
    pub walk: Cost,
    pub blocks: Cost,
    /// Whether the walk keeps all coefficients instead of the poles.
    pub coefficients: bool,
    /// After how many letters a word has shown itself to be slow for the walk and fit for blocks.
    pub handover: Option<usize>,
    /// The bytes of one word and its rank.
    pub item_bytes: f64,
}

impl Costs {
    pub fn new(shape: &Shape, bits: f64, options: &Options) -> Self {
        let (sigma, n, goal) = (shape.sigma as f64, shape.max as f64, shape.goal as f64);
        let (poles, slack) = (sigma - 1.0, n - goal);
        let counts = Counts::new(&shape.layer(shape.max), 0, 0, true, options);
        let terms = counts.terms.iter().filter(|count| count.term.goal > 0).count() as f64;
        // A random arch takes σ·H(σ) letters, and only the letters up to the last arch take steps.
        let steps = if shape.exact { n } else { n.min(goal * (sigma.ln() + 0.7)) };
        let mean_bits = |steps: f64| bits * (1.0 - steps / (2.0 * n.max(1.0)));
        let tail_ns =
            n + if shape.sigma.is_power_of_two() { 0.0 } else { cost::conversion(bits * (1.0 - steps / n.max(1.0))) };
        let number = bits / 8.0 + 48.0;
        let item_bytes = 2.0 * n + number;
        let working = 2.0 * item_bytes + WORKSPACE * number + if shape.lex { 5.0 * n } else { 0.0 };

        let layout = Layout::new(*shape, bits);
        let (cells, limbs) = layout.size();
        let table = Cost {
            setup_ns: TABLE_CELL_NS * cells + TABLE_LIMB_NS * limbs,
            query_ns: steps * (TABLE_LETTER_NS + sigma.min(64.0) + 1.5 * mean_bits(steps) / 64.0) + tail_ns,
            setup_bytes: layout.bytes(),
            passing_bytes: 0.0,
            query_bytes: working,
        };

        let state = terms * poles * number;
        let searches = if shape.is_shortlex() { SHORTLEX_COUNTS } else { 1.0 };
        let setup_ns = counts.ns() * searches;
        let setup_bytes = state + if shape.is_shortlex() { super::CACHE_BYTES + 2.0 * state } else { 0.0 };
        // In the last arch, half of the poles are gone on average.
        let live = poles * (1.0 - 0.7 * sigma / (shape.top() as f64).max(sigma));
        let walk_ns =
            |steps: f64| steps * (WALK_PASSES + terms * live * WALK_PASSES_PER_POLE) * cost::pass(mean_bits(steps));
        let on_poles = Cost {
            setup_ns,
            query_ns: walk_ns(steps) + tail_ns,
            setup_bytes,
            passing_bytes: counts.working_bytes(),
            query_bytes: working + 1.5 * state,
        };

        let order = shape.top() / shape.sigma + 1;
        let short = coefficient_bits(shape.sigma, order, true, slack as usize).min(bits + 64.0 * sigma);
        let all = terms * (slack + 1.0) * (short / 14.0 + 48.0);
        // Most new letters of an arch come before its repeats, so few arches spend their slack late.
        let spent = (steps - goal) / (2.0 * slack.max(1.0)) * (1.0 - 1.0 / order as f64);
        let lowering = terms * (shape.top() as f64).min(steps) * slack * (1.0 - spent) * cost::pass(short / 2.7);
        let reading = terms * cost::product(short / 2.0, (bits - short).max(0.0) / 2.0);
        let on_coefficients = Cost {
            setup_ns: searches * terms * slack * (3.0 * poles + 5.0) * cost::pass(short / 2.0),
            query_ns: lowering + steps * (reading + (WALK_PASSES + 2.0) * cost::pass(mean_bits(steps))) + tail_ns,
            setup_bytes: if shape.is_shortlex() { super::CACHE_BYTES + 2.0 * all } else { all },
            passing_bytes: 1.5 * poles * (short / 8.0 + 96.0),
            query_bytes: working + all,
        };
        let once = |cost: &Cost| cost.setup_ns + cost.query_ns;
        let coefficients = (all <= COEFFICIENTS_MAX_BYTES || all <= state) && once(&on_coefficients) < once(&on_poles);

        let (blocking, threads) = (blocking(shape), thread_count(options.threads) as f64);
        let blocks_ns = |steps: f64| {
            let trees = blocking.ns(steps, mean_bits(steps)) / (1.0 + THREAD_GAIN * (threads - 1.0).min(poles));
            terms * (trees + steps * sigma * GUESS_NS_PER_LETTER)
        };
        let trees = terms * blocking.bytes(n, bits) + (threads.min(sigma + 1.0) - 1.0) * WORKSPACE * number;
        let blocks =
            Cost { query_ns: blocks_ns(steps) + tail_ns, query_bytes: working + 3.0 * state + trees, ..on_poles };
        let handover =
            (!coefficients && steps < n && 2.0 * blocks_ns(n) < walk_ns(n)).then_some(2 * steps as usize + shape.sigma);
        let walk = if coefficients { on_coefficients } else { on_poles };
        Self { layout, table, walk, blocks, coefficients, handover, item_bytes }
    }

    pub fn of(&self, method: Method) -> Cost {
        match method {
            Method::Table => self.table,
            Method::Blocks => self.blocks,
            _ => self.walk,
        }
    }

    /// The memory for a batch of `queries`, which are shared among the threads.
    pub fn bytes(&self, method: Method, queries: usize, options: &Options) -> f64 {
        let cost = self.of(method);
        let at_once = if queries > 1 { thread_count(options.threads).min(queries) } else { 1 };
        cost.setup_bytes
            + (at_once as f64 * cost.query_bytes).max(cost.passing_bytes)
            + 2.5 * queries.saturating_sub(1) as f64 * self.item_bytes
    }

    /// The time for `total` queries that come in batches of `batch`.
    pub fn ns(&self, method: Method, batch: usize, total: u64, options: &Options) -> f64 {
        // The cost of blocks already counts on the threads.
        let at_once = if method == Method::Blocks || batch < 2 { 1 } else { thread_count(options.threads).min(batch) };
        self.of(method).setup_ns + total as f64 * self.of(method).query_ns / (1.0 + THREAD_GAIN * (at_once - 1) as f64)
    }

    /// The engine for a `batch` of queries, on a class that is to answer `total` in all.
    ///
    /// Since `total` includes the queries answered so far, a class that is asked one query at a
    /// time builds its table once the time lost without it matches the time to build it.
    pub fn pick(&self, batch: usize, total: u64, options: &Options) -> Method {
        if options.method != Method::Auto {
            return options.method;
        }
        let bytes = |method| self.bytes(method, batch, options);
        let ns = |method| self.ns(method, batch, total, options);
        let fits = |&method: &Method| {
            options.afford("", bytes(method)).is_ok()
                && (method != Method::Table || self.table.setup_bytes <= AUTO_TABLE_MAX_BYTES)
        };
        let fastest = ENGINES.into_iter().filter(fits).min_by(|&a, &b| ns(a).total_cmp(&ns(b)));
        fastest.or(ENGINES.into_iter().min_by(|&a, &b| bytes(a).total_cmp(&bytes(b)))).unwrap_or(Method::Walk)
    }

    pub fn explain(&self, method: Method, queries: usize, options: &Options) -> Plan {
        let describe = |engine: Method| {
            let bytes = with_base_memory(self.bytes(engine, queries, options));
            format!("{engine} {:.1e} s, {}", self.ns(engine, queries, queries as u64, options) / 1e9, size(bytes))
        };
        let why = if options.method == Method::Auto { "expected to be fastest within the budget" } else { "forced" };
        let cells = match self.layout.width {
            width @ (1 | 2) if method == Method::Table => format!(" on {}-bit integers", 64 * width),
            _ => String::new(),
        };
        let (estimates, memory) =
            (ENGINES.map(describe).join("; "), with_base_memory(self.bytes(method, queries, options)));
        let reason =
            format!("{method}{cells}: {why}, needs about {} (for {queries} at once: {estimates})", size(memory));
        Plan { method: Some(method), memory, reason }
    }
}

const ENGINES: [Method; 3] = [Method::Table, Method::Walk, Method::Blocks];

/// What the planner would do for a job. It is displayed as one line that says why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The engine, if the job needs one.
    pub method: Option<Method>,
    /// The estimated peak memory of a process that runs the job, in bytes.
    pub memory: u64,
    reason: String,
}

impl Plan {
    pub(crate) fn for_empty_class() -> Self {
        Self { method: None, memory: with_base_memory(0.0), reason: "no engine: the class is empty".to_owned() }
    }

    pub(crate) fn for_counts(counts: &Counts) -> Self {
        let way = match counts.terms.first().map(|count| count.way) {
            Some(Counting::Recurrence) => "the recurrence",
            Some(Counting::Splitting) => "binary splitting",
            _ => "the closed form",
        };
        let memory = with_base_memory(counts.bytes());
        let reason = format!("counting by {way}: expected to be fastest, needs about {}", size(memory));
        Self { method: None, memory, reason }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}
