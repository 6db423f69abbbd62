//! The family under a rule as a class sees it: the table, the sweep and the halves on offer.

use std::sync::Arc;

use super::by_length::{ByLength, COUNTS_BYTES, Kept, Rows};
use super::count::Counting;
use super::graph::PrefixStack;
use super::halves::RingSizes;
use super::model::Model;
use super::prefix::RulePrefix;
use super::rows::{Size, Viable};
use super::sweep;
use super::table::{self, RuleTable};
use crate::automata::{Effort, USELESS};
use crate::error::Result;
use crate::family::{Cursor, Engine, Family, Listing, Pace, Paths, Span};
use crate::job::planner::{Cost, Demand, Offer, Planner, Task};
use crate::job::{Meter, Method, Once, Options, Plan};
use crate::letters::Batch;
use crate::numbers::{Natural, Zero};
use crate::rules::Compiled;
use crate::sizes::Letter;
use crate::verify::Unmerged;

/// Where each length needs a table of its own, the class keeps about this many bytes of them.
const TABLES_BYTES: f64 = 256e6;

/// The queries of a batch in shortlex order fall on about this many lengths.
const USUAL_LENGTHS: usize = 8;

/// Refuses the engines that rest on the paper's symmetry.
/// What the engines' estimates start from.
struct Basis {
    /// Of the longest words' layer.
    size: Size,
    /// One query on its rows, and the setting up that any engine needs unless it has one table for
    /// all: the model, and in shortlex order the counts that find the length of a rank.
    query: Cost,
    table: Offer,
    /// How many tables are kept.
    tables: usize,
}

impl Basis {
    fn new(model: &Model, options: &Options) -> Self {
        let longest = model.span.layer(model.span.max);
        let size = model.size(longest);
        let mut query = Cost { setup_bytes: model.bytes, ..table::query_cost(model, &size) };
        if model.span.is_shortlex() {
            let count = Counting::up_to(model, model.span.max, options).estimate;
            query = Cost { setup_ns: count.ns, setup_bytes: count.bytes + COUNTS_BYTES, ..query };
        }

        let mut tables = 1;
        let table = if model.has_one_layer() {
            let mut offer = table::estimate(model, model.span, &model.table_size());
            offer.cost.setup_bytes += model.bytes;
            offer
        } else {
            let mut offer = table::estimate(model, longest, &size);
            tables = ((TABLES_BYTES / offer.cost.setup_bytes) as usize).clamp(1, model.span.max - model.span.min + 1);
            offer.cost.setup_ns = tables.min(USUAL_LENGTHS) as f64 * (offer.cost.setup_ns + query.setup_ns);
            // One more is being built while the others are kept.
            offer.cost.setup_bytes = (tables + 1) as f64 * offer.cost.setup_bytes + query.setup_bytes;
            offer
        };
        Self { query, size, table, tables }
    }
}

pub(crate) struct Regular {
    model: Arc<Model>,
    viable: Arc<Viable>,
    count: Once<Natural>,
    basis: Once<Basis>,
    /// `None` where the halves cannot serve.
    ring_sizes: Once<Option<RingSizes>>,
    planner: Planner,
    /// If one serves all lengths.
    table: Once<RuleTable>,
    kept: Kept,
    /// For the double check: k, whether it is exact, and the longest length, as they were asked for.
    asked: (u64, bool, usize),
    unmerged: Once<Option<Unmerged>>,
}

/// That table as an engine.
struct OneTable<'a> {
    model: &'a Model,
    table: &'a RuleTable,
    query_ns: f64,
}

impl Engine for OneTable<'_> {
    fn pace(&self) -> Pace {
        Pace { query_ns: self.query_ns, group: table::GROUP, reports: false }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, _: Meter<'_>) -> Result<()> {
        self.table.rank(self.model, words, ranks);
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, _: Meter<'_>) -> Result<()> {
        self.table.unrank(self.model, ranks, words);
        Ok(())
    }
}

impl Regular {
    /// `None` if there are no members.
    pub fn new(rule: Arc<Compiled>, span: Span, k: u64, exact: bool, options: &Options) -> Result<Option<Self>> {
        let Some(mut model) = Effort::run(options, |effort| Model::new(rule, span, k, exact, effort))? else {
            return Ok(None);
        };

        // In dictionary order one layer holds all lengths, whatever their bounds on content.
        let all = Span { lex: model.span.lex || !model.has_one_layer(), ..model.span };
        let viable = match model.acyclic {
            Some(_) => Viable::Everything,
            None => Viable::new(&model.layer(all), &model.size(all), options)?,
        };
        if !viable.has_words(model.start_lump(), all, &model.letter_graph.graph.lumps) {
            return Ok(None);
        }
        model.bytes += viable.bytes();
        Ok(Some(Self {
            model: Arc::new(model),
            viable: Arc::new(viable),
            count: Once::new(),
            basis: Once::new(),
            ring_sizes: Once::new(),
            planner: Planner::default(),
            table: Once::new(),
            kept: Kept::new(),
            asked: (k, exact, span.max),
            unmerged: Once::new(),
        }))
    }

    fn basis(&self, options: &Options) -> &Basis {
        self.basis.get_or_make(|| Basis::new(&self.model, options))
    }

    /// The engines that can serve, and the levels of the sweep.
    fn offers(&self, demand: Demand, options: &Options) -> Result<(Vec<Offer>, u32)> {
        options.method.check_under_rule()?;
        let basis = self.basis(options);
        let span = self.model.span;
        let lengths = if span.is_shortlex() { USUAL_LENGTHS.min(span.max - span.min + 1) } else { 1 };
        let lengths = lengths.min(demand.batch.max(1));
        let (sweep, levels) = sweep::estimate(&basis.size, &basis.query, lengths, demand, options);

        let sizes = || RingSizes::new(&self.model, &self.kept.rings, sweep.cost.once_ns(), options);
        let is_wanted = matches!(options.method, Method::Auto | Method::Halves);
        let sizes = is_wanted.then(|| *self.ring_sizes.get_or_make(sizes)).flatten();
        if sizes.is_none() {
            options
                .method
                .require([Method::Table, Method::Sweep], "under a wide bound on content, or so large a rule")?;
        }
        let halves = sizes.map(|sizes| sizes.offer(&self.model, &basis.query, demand.task));
        Ok(([basis.table, sweep].into_iter().chain(halves).collect(), levels))
    }

    fn pick<'a>(&self, offers: &'a [Offer], demand: Demand, options: &Options) -> &'a Offer {
        self.planner.pick(offers, self.table.get().map(|_| Method::Table), demand, options)
    }

    fn table(&self, demand: Demand, options: &Options) -> Result<&RuleTable> {
        let offer = &self.basis(options).table;
        self.planner.admit(offer, self.table.get().is_some(), demand, options)?;
        self.table.get_or_try(|| {
            let build = |meter: Meter<'_>| RuleTable::build(&self.model, self.model.span, meter);
            let table = options.run("building the table", offer.cost.setup_ns, build)?;
            self.count.get_or_make(|| table.count().clone());
            Ok(table)
        })
    }

    fn by_length<'a>(
        &'a self,
        offer: &Offer,
        rows: Rows,
        demand: Demand,
        options: &'a Options,
    ) -> Result<ByLength<'a>> {
        self.planner.admit(offer, false, demand, options)?;
        // Where there are rows, a batch is not cut into parts, since each part would have to make them again.
        let group = if matches!(rows, Rows::Halves) { 1 } else { demand.batch.max(1) };
        let pace = Pace { query_ns: offer.cost.query_ns, group, reports: true };
        let engine = ByLength { model: &self.model, viable: &self.viable, kept: &self.kept, rows, pace, options };
        let span = self.model.span;
        if let (Rows::Sweep(levels), Task::Unrank, false) = (rows, demand.task, span.is_shortlex()) {
            let first =
                options.run("counting", offer.cost.setup_ns, |meter| engine.checkpoints(span, levels, meter))?;
            self.count.get_or_make(|| first.count.clone());
        }
        if let (Rows::Halves, Task::Unrank, true) = (rows, demand.task, span.min == span.max) {
            let count = |meter: Meter<'_>| engine.rings().count(&self.model, meter);
            self.count.get_or_try(|| options.run("counting", offer.cost.setup_ns, count))?;
        }
        Ok(engine)
    }

    fn counts_by_table(&self, options: &Options) -> bool {
        options.method == Method::Table && self.model.has_one_layer()
    }

    /// Adds the size of the graph to an explanation.
    fn explained(&self, plan: Plan) -> Plan {
        let graph = &self.model.letter_graph.graph;
        plan.with_remark(format_args!(
            "the rule has {} states, which count as {}",
            graph.states() - 1,
            graph.lumps.count()
        ))
    }
}

impl Family for Regular {
    fn count(&self, options: &Options) -> Result<&Natural> {
        options.method.check_under_rule()?;
        self.count.get_or_try(|| match self.counts_by_table(options) {
            true => Ok(self.table(Demand::unranks(1), options)?.count().clone()),
            false => Counting::up_to(&self.model, self.model.span.max, options).run(options),
        })
    }

    fn count_prefix(&self, prefix: &[Letter], options: &Options) -> Result<Natural> {
        options.method.check_under_rule()?;
        let reached = self.model.reached_by(prefix);
        if prefix.len() > self.model.span.max || self.model.letter_graph.lump(reached) == USELESS {
            return Ok(Natural::ZERO);
        }
        Counting::after_prefix(&self.model, reached, prefix.len(), options).run(options)
    }

    fn count_bits(&self) -> f64 {
        self.model.count_bits()
    }

    fn engine<'a>(&'a self, demand: Demand, options: &'a Options) -> Result<Box<dyn Engine + 'a>> {
        options.method.check_under_rule()?;
        let one_table = || {
            let query_ns = self.basis(options).query.query_ns;
            Ok(Box::new(OneTable { model: &self.model, table: self.table(demand, options)?, query_ns }) as _)
        };
        if self.table.get().is_some() && matches!(options.method, Method::Auto | Method::Table) {
            return one_table();
        }
        let (offers, levels) = self.offers(demand, options)?;
        let offer = self.pick(&offers, demand, options);
        let rows = match offer.method {
            Method::Table if self.model.has_one_layer() => return one_table(),
            Method::Table => Rows::Tables(self.basis(options).tables),
            Method::Halves => Rows::Halves,
            _ => Rows::Sweep(levels),
        };
        Ok(Box::new(self.by_length(offer, rows, demand, options)?))
    }

    fn plan(&self, demand: Demand, options: &Options) -> Plan {
        match self.offers(demand, options) {
            Ok((offers, _)) => {
                self.explained(Plan::for_engine(self.pick(&offers, demand, options), &offers, demand, options))
            }
            Err(refusal) => Plan::without_engine(refusal),
        }
    }

    fn count_plan(&self, options: &Options) -> Plan {
        match self.counts_by_table(options) {
            true => self.plan(Demand::unranks(1), options),
            false => self.explained(Counting::up_to(&self.model, self.model.span.max, options).plan()),
        }
    }

    fn paths(&self, options: &Options) -> Result<Option<&dyn Paths>> {
        let (k, exact, longest) = self.asked;
        let build = || Unmerged::new(&self.model.rule, k, exact, longest, self.model.check_steps(), options);
        if let Some(unmerged) = self.unmerged.get_or_try(build)? {
            return Ok(Some(unmerged));
        }
        options.note("the class is too large for the double check to build its own states, so it uses the engines'");
        Ok(Some(&*self.model))
    }

    fn longest(&self) -> usize {
        self.model.span.max
    }

    fn cursor(&self, options: &Options) -> Result<Box<dyn Listing>> {
        // An iterator has a cursor at each end, and a jump makes a third.
        options.afford("listing", 3.0 * PrefixStack::BYTES_PER_LETTER as f64 * self.longest() as f64)?;
        Ok(Box::new(Cursor::new(RulePrefix::new(Arc::clone(&self.model), Arc::clone(&self.viable)))))
    }
}
