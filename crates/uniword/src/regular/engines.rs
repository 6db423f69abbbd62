//! The members of a class under a rule: the table, the sweep and the halves on offer.

use std::sync::Arc;

use super::basis::Basis;
use super::by_length::{ByLength, LayerEngine};
use super::count::Counting;
use super::graph::PrefixStack;
use super::halves::RingSizes;
use super::model::Model;
use super::outline::Outline;
use super::prefix::RulePrefix;
use super::rows::Viable;
use super::table::{OnTable, RuleTable};
use crate::automata::Lump;
use crate::error::Result;
use crate::family::{Cursor, Engine, Listing, Members, Pace, Paths};
use crate::job::planner::{Demand, Offer, Planner, Task, advise_on_budget};
use crate::job::{Meter, Method, Once, Options, Plan, Topic};
use crate::numbers::{Natural, Zero};
use crate::sizes::Letter;
use crate::verify::Unmerged;

pub(crate) struct Regular {
    outline: Arc<Outline>,
    model: Arc<Model>,
    viable: Arc<Viable>,
    count: Once<Natural>,
    basis: Once<Basis>,
    /// `None` where the halves cannot serve.
    ring_sizes: Once<Option<RingSizes>>,
    planner: Planner,
    /// If one serves all lengths.
    table: Once<RuleTable>,

    unmerged: Once<Option<Unmerged>>,
}

impl Regular {
    /// `None` if there are no members.
    pub fn new(outline: &Arc<Outline>, options: &Options) -> Result<Option<Self>> {
        let Some(viable) = outline.viable(options)? else { return Ok(None) };
        Ok(Some(Self {
            outline: Arc::clone(outline),
            model: Arc::clone(&outline.model),
            viable: Arc::clone(viable),
            count: Once::new(),
            basis: Once::new(),
            ring_sizes: Once::new(),
            planner: Planner::default(),
            table: Once::new(),

            unmerged: Once::new(),
        }))
    }

    fn basis(&self, options: &Options) -> &Basis {
        self.basis.get_or_make(|| Basis::new(&self.model, options))
    }

    /// What the halves' estimates start from. `None` where those cannot serve, or another engine is forced.
    fn ring_sizes(&self, demand: Demand, options: &Options) -> Result<Option<&RingSizes>> {
        if !matches!(options.method, Method::Auto | Method::Halves) {
            return Ok(None);
        }
        let find = || {
            let (sweep, _) = self.basis(options).sweep(&self.model, 0.0, demand, options);
            RingSizes::new(&self.model, &self.outline.kept.rings, sweep.cost.once_ns(), options)
        };
        let sizes = self.ring_sizes.get_or_try(find)?;
        if sizes.is_none() {
            options.method.require([Method::Table, Method::Sweep], "under a wide bound on content")?;
        }
        Ok(sizes.as_ref())
    }

    /// The engines that can serve, and the levels of the sweep.
    fn offers(&self, demand: Demand, options: &Options) -> Result<(Vec<Offer>, u32)> {
        options.method.check_under_rule()?;
        let basis = self.basis(options);
        let ring_sizes = self.ring_sizes(demand, options)?;
        let held_bytes = ring_sizes.map_or(0.0, |sizes| sizes.searched_bytes);

        let mut table = basis.table;
        table.cost.setup_bytes += held_bytes;
        let (sweep, levels) = basis.sweep(&self.model, held_bytes, demand, options);
        let mut offers = vec![table, sweep];
        if let Some(sizes) = ring_sizes {
            offers.push(sizes.offer(&self.model, &basis.query, demand.task));
        }
        Ok((offers, levels))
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
        engine: LayerEngine,
        demand: Demand,
        options: &'a Options,
    ) -> Result<ByLength<'a>> {
        self.planner.admit(offer, false, demand, options)?;
        // Where there are rows, a batch is not cut into parts, since each part would have to make them again.
        let group = if matches!(engine, LayerEngine::Halves) { 1 } else { demand.batch.max(1) };
        let pace = Pace { query_ns: offer.cost.query_ns, group, reports: true };
        let by_length =
            ByLength { model: &self.model, viable: &self.viable, kept: &self.outline.kept, engine, pace, options };
        if demand.task == Task::Unrank {
            self.count_on_the_way(&by_length, offer.cost.setup_ns, options)?;
        }
        Ok(by_length)
    }

    /// Unranking needs the count. In a single layer, that comes from what the sweep sets up anyway.
    fn count_on_the_way(&self, by_length: &ByLength<'_>, setup_ns: f64, options: &Options) -> Result<()> {
        let span = self.model.span;
        if let LayerEngine::Sweep { levels } = by_length.engine
            && !span.is_shortlex()
        {
            let sweep = by_length.sweep(span.max, levels);
            let checkpoints = options.run("counting", setup_ns, |meter| sweep.checkpoints(meter))?;
            self.count.get_or_make(|| checkpoints.count.clone());
        }
        Ok(())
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

impl Members for Regular {
    fn count(&self, options: &Options) -> Result<&Natural> {
        options.method.check_under_rule()?;
        self.count.get_or_try(|| {
            if self.counts_by_table(options) {
                Ok(self.table(Demand::unranks(1), options)?.count().clone())
            } else {
                let counting = Counting::up_to(&self.model, self.model.span.max, options);
                advise_on_budget(counting.estimate.ns, options, |options| self.count_plan(options));
                counting.run(options)
            }
        })
    }

    fn count_prefix(&self, prefix: &[Letter], options: &Options) -> Result<Natural> {
        options.method.check_under_rule()?;
        let reached = self.model.reached_by(prefix);
        if prefix.len() > self.model.span.max || self.model.letter_graph.lump(reached) == Lump::USELESS {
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
            Ok(Box::new(OnTable { model: &self.model, table: self.table(demand, options)?, query_ns }) as _)
        };
        if self.table.get().is_some() && matches!(options.method, Method::Auto | Method::Table) {
            return one_table();
        }
        let (offers, levels) = self.offers(demand, options)?;
        let offer = self.pick(&offers, demand, options);
        advise_on_budget(offer.cost.ns(demand, options), options, |options| self.plan(demand, options));
        let engine = match offer.method {
            Method::Table if self.model.has_one_layer() => return one_table(),
            Method::Table => LayerEngine::Table { kept_tables: self.basis(options).tables },
            Method::Halves => LayerEngine::Halves,
            _ => LayerEngine::Sweep { levels },
        };
        Ok(Box::new(self.by_length(offer, engine, demand, options)?))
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
        if self.counts_by_table(options) {
            self.plan(Demand::unranks(1), options)
        } else {
            self.explained(Counting::up_to(&self.model, self.model.span.max, options).plan())
        }
    }

    fn paths(&self, options: &Options) -> Result<Option<&dyn Paths>> {
        let build = || {
            Unmerged::new(
                &self.model.rule,
                self.outline.index,
                self.outline.longest_asked,
                self.model.check_steps(),
                options,
            )
        };
        if let Some(unmerged) = self.unmerged.get_or_try(build)? {
            return Ok(Some(unmerged));
        }
        options.note(
            Topic::DoubleCheck,
            "the class is too large for the double check to build its own states, so it uses the engines'",
        );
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
