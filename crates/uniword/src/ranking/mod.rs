//! Ranking and unranking: the table, the walk and blocks behind one interface.

mod automaton;
mod block;
mod blocks;
mod cache;
mod engine;
mod guess;
mod limbs;
mod lookup;
mod plan;
mod shortlex;
mod surplus;
mod table;
mod tail;
mod walk;
mod walker;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) use engine::Engine;
pub use plan::Plan;

use crate::big::{Natural, SignificantBits, natural};
use crate::count::Counts;
use crate::error::Result;
use crate::meter::Meter;
use crate::once::Once;
use crate::shape::Shape;
use crate::{Method, Options};
use automaton::Automaton;
use engine::Kind;
use plan::Costs;
use table::Table;
use walker::{Starts, Walker};

/// What a class in shortlex order may keep of the counts for its lengths.
const CACHE_BYTES: f64 = 3e6;

/// A bound of up to this many bits is replaced by the count's own length, to tell whether it fits
/// machine integers.
const EXACT_BITS_BELOW: f64 = 200.0;

/// A count that is expected to take longer is not made just for planning.
const QUICK_COUNT_NS: f64 = 1e7;

/// The engines of one class, each set up when it is first needed.
pub(crate) struct Ranker {
    pub shape: Shape,
    count: Once<Natural>,
    costs: Once<Costs>,
    table: Once<(Table, Option<Automaton>)>,
    starts: Starts,
    /// Queries answered without the table.
    answered: AtomicU64,
    /// The most bytes that a batch has been granted, which the process may still hold.
    granted: AtomicU64,
}

impl Ranker {
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            count: Once::new(),
            costs: Once::new(),
            table: Once::new(),
            starts: Starts::new(),
            answered: AtomicU64::new(0),
            granted: AtomicU64::new(0),
        }
    }

    pub fn count<'a>(&'a self, options: &'a Options) -> Result<&'a Natural> {
        if let Some(count) = self.count.get() {
            return Ok(count);
        }
        if options.method == Method::Table {
            return self.engine(1, 0, options)?.count();
        }
        let count = Counts::new(&self.shape, 0, 0, false, options).run(options)?;
        Ok(self.count.get_or_make(|| count))
    }

    fn costs(&self, options: &Options) -> &Costs {
        self.costs.get_or_make(|| {
            let bound = self.shape.count_bits();
            let counts = (bound < EXACT_BITS_BELOW).then(|| Counts::new(&self.shape, 0, 0, false, options));
            let count =
                counts.filter(|counts| counts.ns() < QUICK_COUNT_NS).and_then(|counts| counts.sum(Meter::SILENT).ok());
            Costs::new(&self.shape, count.map_or(bound, |count| count.significant_bits() as f64), options)
        })
    }

    fn method(&self, queries: usize, options: &Options) -> Method {
        if options.method == Method::Auto && self.table.get().is_some() {
            return Method::Table;
        }
        self.costs(options).pick(queries, self.answered.load(Relaxed).saturating_add(queries as u64), options)
    }

    pub fn plan(&self, queries: usize, options: &Options) -> Plan {
        self.costs(options).explain(self.method(queries, options), queries, options)
    }

    /// Picks and sets up the engine for a batch of `queries`, with `later` more to follow it.
    pub fn engine<'a>(&'a self, queries: usize, later: u64, options: &'a Options) -> Result<Engine<'a>> {
        if later > 0 {
            self.answered.fetch_add(later.min(u64::from(u32::MAX)), Relaxed);
        }
        let (costs, method) = (self.costs(options), self.method(queries, options));
        let cost = costs.of(method);
        let job = match method {
            Method::Table => "the table",
            Method::Blocks => "the blocks engine",
            _ => "the walk",
        };
        let bytes = costs.bytes(method, queries, options);
        let granted = self.granted.load(Relaxed) as f64;
        options.afford_holding(job, bytes, granted)?;
        if bytes > granted + 1.0 {
            self.granted.fetch_max(bytes as u64, Relaxed);
        }
        options.announce(costs.ns(method, queries, later.saturating_add(queries as u64), options));
        let mut query_ns = cost.query_ns;
        let kind = if method == Method::Table {
            let (table, automaton) = self.table.get_or_try(|| {
                let table = options.run_alone("building the table", |meter| Table::build(costs.layout, meter))?;
                let automaton = Automaton::new(&table);
                self.count.get_or_make(|| table.count().clone());
                Ok((table, automaton))
            })?;
            automaton.as_ref().map_or(Kind::Table(table), Kind::Automaton)
        } else {
            self.answered.fetch_add(queries as u64, Relaxed);
            let blocks_fit = || options.afford("", costs.bytes(Method::Blocks, queries, options)).is_ok();
            let handover = costs.handover.filter(|_| options.method == Method::Auto && blocks_fit());
            let walker = Walker {
                shape: self.shape,
                starts: &self.starts,
                options,
                coefficients: method == Method::Walk && costs.coefficients,
                single_steps: if method == Method::Blocks { 0 } else { handover.unwrap_or(usize::MAX) },
                bytes: (cost.query_bytes, costs.item_bytes),
            };
            match walker.has_started() {
                true => {}
                // Which length to start from is only known within a query.
                false if self.shape.is_shortlex() => query_ns += cost.setup_ns,
                false => {
                    let start = options.run("counting", cost.setup_ns, |meter| walker.start(self.shape.max, meter))?;
                    self.count.get_or_make(|| natural(start.completions.clone()));
                }
            }
            Kind::Walker(walker)
        };
        Ok(Engine { kind, options, query_ns, ranker: self })
    }
}
