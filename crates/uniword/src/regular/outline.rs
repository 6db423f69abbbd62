//! A class under a rule before it is known to have members: enough to forecast what ranks would take.

use std::sync::Arc;

use super::basis::Basis;
use super::by_length::Kept;
use super::halves::RingSizes;
use super::model::Model;
use super::rows::Viable;
use crate::automata::Effort;
use crate::error::Result;
use crate::family::{IndexBound, Span};
use crate::job::planner::{Demand, Engines, Forecast};
use crate::job::{Once, Options};
use crate::rules::Compiled;

/// What building the graph takes for each transition.
const TRANSITION_NS: f64 = 100.0;

/// Building reaches the fixed limits within about this time.
const LIMITS_NS: f64 = 3e9;

/// Measuring the rows is a small share of any engine's time. So it waits until this many times its own have been spent.
const PROFILE_WAIT: f64 = 3.0;

pub(crate) struct Outline {
    pub(super) model: Arc<Model>,
    pub(super) kept: Kept,
    /// `None` if there are no members.
    viable: Once<Option<Arc<Viable>>>,
    /// For the double check: the index and the longest length, as they were asked for.
    pub(super) index: IndexBound,
    pub(super) longest_asked: usize,
}

impl Outline {
    /// About what [`new`](Self::new) takes, or its refusal, for a graph with this many transitions.
    pub fn estimate_ns(transitions: f64) -> f64 {
        (TRANSITION_NS * transitions).min(LIMITS_NS)
    }

    /// `None` if the graph shows that there are no members.
    pub fn new(
        rule: Arc<Compiled>,
        span: Span,
        index: IndexBound,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Arc<Self>>> {
        let Some(model) = Model::new(rule, span, index, effort)? else { return Ok(None) };
        let model = Arc::new(model);
        Ok(Some(Arc::new(Self { model, kept: Kept::new(), viable: Once::new(), index, longest_asked: span.max })))
    }

    /// In dictionary order one layer holds all lengths, whatever their bounds on content.
    fn all_lengths(&self) -> Span {
        Span { lex: self.model.span.lex || !self.model.has_one_layer(), ..self.model.span }
    }

    /// The prefixes that can be completed. `None` if there are no members.
    pub(super) fn viable(&self, options: &Options) -> Result<Option<&Arc<Viable>>> {
        let (model, all) = (&self.model, self.all_lengths());
        let make = || {
            let viable = match model.one_row() {
                Some(_) => Viable::Everything,
                None => Viable::new(&model.layer(all), &model.rough_size(all), options)?,
            };
            model.viable_bytes.get_or_make(|| viable.bytes());
            Ok(viable.has_words(model.start_lump(), all, model.lumps()).then(|| Arc::new(viable)))
        };
        Ok(self.viable.get_or_try(make)?.as_ref())
    }

    /// What a demand would take, as far as `planning_ns` can tell. It never grows with them, and is 0 for a class that turns out empty.
    pub fn forecast(&self, demand: Demand, engines: Engines, planning_ns: f64, options: &Options) -> Result<Forecast> {
        let (model, all) = (&*self.model, self.all_lengths());
        if engines == Engines::SharedTable && !model.has_one_layer() {
            return Ok(Forecast::settled(f64::INFINITY));
        }
        let viable_ns = Viable::estimate_ns(&model.layer(all), &model.rough_size(all));
        if planning_ns < viable_ns {
            return Ok(Forecast::unknown_until(viable_ns));
        }
        if self.viable(options)?.is_none() {
            return Ok(Forecast::settled(0.0));
        }

        let measured_from_ns = PROFILE_WAIT * model.profile_ns().unwrap_or(0.0);
        if planning_ns < measured_from_ns {
            return Ok(Forecast::unknown_until(measured_from_ns));
        }

        let nominal = &options.unlimited().threads(1);
        let basis = Basis::new(model, nominal);
        let table_ns = basis.table.cost.alone_ns(demand);
        if engines == Engines::SharedTable {
            return Ok(Forecast::settled(table_ns));
        }
        let sweep = basis.sweep(model, 0.0, demand, nominal).0.cost;
        let rows_ns = table_ns.min(sweep.alone_ns(demand));

        let Some(bounds) = RingSizes::bounds(model) else { return Ok(Forecast::settled(rows_ns)) };
        let halves_ns = |sizes: &RingSizes| sizes.offer(model, &basis.query, demand.task).cost.alone_ns(demand);
        let ns = rows_ns.min(halves_ns(&bounds));
        Ok(match bounds.finding_ns(model, sweep.once_ns()) {
            None => Forecast::settled(ns),
            Some(finding_ns) if planning_ns < finding_ns => Forecast { ns, sharper_from_ns: finding_ns },
            Some(_) => Forecast::settled(ns.min(halves_ns(&bounds.found(model, &self.kept.rings, options)?))),
        })
    }
}
