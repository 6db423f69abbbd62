//! The members of one of the paper's classes: three engines on offer, each set up when it is first picked.

use super::blocks;
use super::count::{ClassCount, count_bits};
use super::prefix::ArchPrefix;
use super::shape::Shape;
use super::starts::{Known, Starts};
use super::stepwise::Stepwise;
use super::table::{self, TableEngine, TableLayout};
use super::tail::Tail;
use super::upward;
use super::walk::{self, Form};
use super::workload::Workload;
use crate::error::Result;
use crate::family::{Cursor, Engine, Listing, Members};
use crate::job::planner::{Cost, Demand, Offer, Planner, Task, advise_on_budget, fastest};
use crate::job::{Meter, Method, Once, Options, Plan};
use crate::letters::ArchState;
use crate::numbers::{Natural, SignificantBits, Zero};
use crate::sizes::Letter;

/// A bound of up to this many bits is replaced by the count's own length, to tell whether it fits
/// machine integers.
const EXACT_BITS_BELOW: f64 = 200.0;

/// A count that is expected to take longer is not made just for planning.
const QUICK_COUNT_NS: f64 = 1e7;

/// A word that takes this many times the usual steps has shown itself to be unusual.
const UNUSUAL: usize = 2;

/// Handing over wastes the steps so far, so blocks must be this many times faster.
const HANDOVER_GAIN: f64 = 2.0;

/// What the engines would take on one class.
struct Offers {
    work: Workload,
    table: Offer,
    walks: Vec<(Form, Offer)>,
    upward: Blocks,
    downward: Blocks,
}

/// What blocks would take in one direction.
struct Blocks {
    offer: Offer,
    /// After how many letters a word has shown itself to be slow for the walk and fit for blocks.
    handover: Option<usize>,
}

impl Offers {
    fn new(work: Workload, options: &Options) -> Self {
        let on_poles = walk::cost_on_poles(&work, options);
        let mut walks = walk::estimate(&work, on_poles, options);
        let mut down = blocks::estimate(&work, on_poles, options);
        let mut up = Offer { cost: upward::cost(&work, on_poles, options), ..down };
        if let Some(query_ns) = work.tight_ns() {
            for offer in walks.iter_mut().map(|(_, offer)| offer).chain([&mut down, &mut up]) {
                offer.cost = Cost { query_ns, is_threaded: false, ..offer.cost };
            }
        }

        let slowest_walk_ns = walk::steps_on_poles_ns(&work, work.letters(), options);
        let with_handover = |offer: Offer, slowest_ns: f64| {
            let faster = fastest([(Method::Walk, slowest_walk_ns), (Method::Blocks, HANDOVER_GAIN * slowest_ns)]);
            let hands_over = work.steps() < work.letters() && faster == Method::Blocks;
            Blocks { offer, handover: hands_over.then_some(UNUSUAL * work.steps() as usize + work.shape.sigma) }
        };
        let upward = with_handover(up, upward::steps_ns(&work, work.letters(), options));
        let downward = with_handover(down, blocks::steps_ns(&work, work.letters(), options));
        Self { work, table: table::estimate(&work), walks, upward, downward }
    }

    fn goes_up(&self, task: Task) -> bool {
        task == Task::Rank && upward::suits(&self.work.shape)
    }

    fn blocks(&self, task: Task) -> &Blocks {
        if self.goes_up(task) { &self.upward } else { &self.downward }
    }

    /// The letters that the walk takes before blocks take over.
    fn single_steps(&self, method: Method, form: Form, demand: Demand, options: &Options) -> usize {
        if method == Method::Blocks {
            return 0;
        }
        let blocks = self.blocks(demand.task);
        if let Some(handover) = blocks.handover
            && form == Form::Poles
            && options.method == Method::Auto
            && options.fits(blocks.offer.cost.bytes(demand.batch, options))
        {
            return handover;
        }
        usize::MAX
    }
}

pub(super) struct Universal {
    pub shape: Shape,
    count: Once<Natural>,
    offers: Once<Offers>,
    planner: Planner,
    table: Once<TableEngine>,
    starts: Once<Known>,
}

impl Universal {
    pub fn new(shape: Shape) -> Self {
        let planner = Planner::default();
        Self { shape, count: Once::new(), offers: Once::new(), planner, table: Once::new(), starts: Once::new() }
    }

    /// The length of the count if that is quick to find, and otherwise a bound on it.
    fn planning_bits(&self, options: &Options) -> f64 {
        let bound = count_bits(&self.shape);
        if bound < EXACT_BITS_BELOW {
            let way = ClassCount::of(&self.shape, options);
            if way.ns() < QUICK_COUNT_NS
                && let Ok(count) = way.sum(Meter::SILENT)
            {
                return count.significant_bits() as f64;
            }
        }
        bound
    }

    fn offers(&self, options: &Options) -> &Offers {
        self.offers
            .get_or_make(|| Offers::new(Workload { shape: self.shape, bits: self.planning_bits(options) }, options))
    }

    /// The table, the walk and blocks for a batch, and the form of that walk.
    fn all_offers(&self, demand: Demand, options: &Options) -> ([Offer; 3], Form) {
        let offers @ Offers { table, walks, .. } = self.offers(options);
        // A table that is built answers every query, so any form will do. A look at the system's caps would take longer than one.
        let is_moot = self.table.get().is_some() && options.method != Method::Walk;
        let &(form, walk) = if is_moot { &walks[0] } else { self.planner.pick_form(walks, demand.batch, options) };
        ([*table, walk, offers.blocks(demand.task).offer], form)
    }

    fn pick<'a>(&self, all: &'a [Offer], demand: Demand, options: &Options) -> &'a Offer {
        self.planner.pick(all, self.table.get().map(|_| Method::Table), demand, options)
    }

    fn table(&self, demand: Demand, options: &Options) -> Result<&TableEngine> {
        let Offers { work, table: offer, .. } = self.offers(options);
        self.planner.admit(offer, self.table.get().is_some(), demand, options)?;
        self.table.get_or_try(|| {
            let layout = TableLayout::new(self.shape, work.bits);
            let build = |meter: Meter<'_>| TableEngine::build(layout, offer.cost.query_ns, meter);
            let table = options.run_alone("building the table", build)?;
            self.count.get_or_make(|| table.count().clone());
            Ok(table)
        })
    }

    fn stepwise<'a>(&'a self, offer: &Offer, form: Form, demand: Demand, options: &'a Options) -> Result<Stepwise<'a>> {
        self.planner.admit(offer, false, demand, options)?;
        let known = self.starts.get_or_make(Known::new);
        let starts = Starts { shape: self.shape, known, options, form, cost: offer.cost };
        let single_steps = self.offers(options).single_steps(offer.method, form, demand, options);
        let mut engine = Stepwise { starts, single_steps, query_ns: offer.cost.query_ns };
        if engine.starts.is_counted(self.shape.max) {
            return Ok(engine);
        }
        // In shortlex order, a word that is being ranked may need another start than that of the longest.
        if self.shape.is_shortlex() && demand.task == Task::Rank {
            engine.query_ns += offer.cost.setup_ns;
        } else if offer.method == Method::Walk || !self.offers(options).goes_up(demand.task) {
            let count = options.run("counting", offer.cost.setup_ns, |meter| engine.starts.count(meter))?;
            self.count.get_or_make(|| count);
        }
        Ok(engine)
    }
}

impl Members for Universal {
    fn count(&self, options: &Options) -> Result<&Natural> {
        options.method.check_without_rule()?;
        self.count.get_or_try(|| match options.method {
            Method::Table => Ok(self.table(Demand::unranks(1), options)?.count().clone()),
            _ => {
                let counting = ClassCount::of(&self.shape, options);
                advise_on_budget(counting.ns(), options, |options| self.count_plan(options));
                counting.run(options)
            }
        })
    }

    fn count_prefix(&self, prefix: &[Letter], options: &Options) -> Result<Natural> {
        options.method.check_without_rule()?;
        let t = ArchState::after(prefix, self.shape.sigma).progress();
        if !self.shape.viable(prefix.len(), t) {
            return Ok(Natural::ZERO);
        }
        ClassCount::after_prefix(&self.shape, prefix.len(), t, options).run(options)
    }

    fn count_bits(&self) -> f64 {
        count_bits(&self.shape)
    }

    /// Each arch, and each free letter, at least doubles the count.
    fn is_vast(&self) -> bool {
        let Shape { sigma, goal, exact, max, .. } = self.shape;
        sigma > 1 && (goal / sigma > 64 || (!exact && max - goal > 64))
    }

    fn engine<'a>(&'a self, demand: Demand, options: &'a Options) -> Result<Box<dyn Engine + 'a>> {
        options.method.check_without_rule()?;
        let (all, form) = self.all_offers(demand, options);
        let offer = self.pick(&all, demand, options);
        if self.shape.sigma == 1 {
            // Words that are being ranked are in memory already.
            if demand.task == Task::Unrank {
                self.planner.admit(offer, true, demand, options)?;
            }
            return Ok(Box::new(Tail::after(&self.shape, 0)));
        }
        if self.table.get().is_none() {
            // The offers that are kept were made for this budget.
            advise_on_budget(offer.cost.ns(demand, options), options, |options| {
                Self::new(self.shape).plan(demand, options)
            });
        }
        Ok(match offer.method {
            Method::Table => Box::new(self.table(demand, options)?),
            Method::Walk => Box::new(self.stepwise(offer, form, demand, options)?),
            _ => Box::new(self.stepwise(offer, Form::Poles, demand, options)?),
        })
    }

    fn plan(&self, demand: Demand, options: &Options) -> Plan {
        if let Err(refusal) = options.method.check_without_rule() {
            return Plan::without_engine(refusal);
        }
        let (all, _) = self.all_offers(demand, options);
        Plan::for_engine(self.pick(&all, demand, options), &all, demand, options)
    }

    fn count_plan(&self, options: &Options) -> Plan {
        match options.method {
            Method::Table => self.plan(Demand::unranks(1), options),
            _ => ClassCount::of(&self.shape, options).plan(),
        }
    }

    fn longest(&self) -> usize {
        self.shape.max
    }

    fn cursor(&self, _: &Options) -> Result<Box<dyn Listing>> {
        Ok(Box::new(Cursor::new(ArchPrefix::new(self.shape))))
    }
}
