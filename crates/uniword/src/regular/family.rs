//! The family under a rule as a class sees it. All that takes time is made on first use.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::draw::{self, DrawRequest};
use super::engines::Regular;
use super::outline::Outline;
use crate::automata::Effort;
use crate::error::{Error, Result};
use crate::family::{Drawer, Family, IndexBound, Members, Paths, Span, TimeBudget};
use crate::job::planner::{Demand, Engines, Forecast};
use crate::job::{Once, Options};
use crate::rules::StagedRule;
use crate::sizes::Letter;
use crate::verify::Unmerged;

/// A step of building takes about 2 ns. So a trial of the outline takes a quarter of the time so far, and all together half.
const PLANNING_NS_PER_STEP: f64 = 8.0;

/// Longer trials would hold much memory for a sample that may never need it.
const MOST_TRIAL_STEPS: usize = 1 << 27;

pub(crate) struct RuleFamily {
    rule: Arc<StagedRule>,
    span: Span,
    index: IndexBound,
    /// The lengths that have room for the arches. `None` if none has.
    room: Option<RangeInclusive<usize>>,
    /// The first half of making the members. `None` if that already shows that there are none.
    outline: Once<Option<Arc<Outline>>>,
    /// What building it takes, once a forecast has found that out.
    outline_steps: Once<usize>,
    members: Once<Option<Regular>>,
    unmerged: Once<Option<Unmerged>>,
}

impl RuleFamily {
    pub fn new(rule: Arc<StagedRule>, span: Span, index: IndexBound, room: Option<RangeInclusive<usize>>) -> Self {
        Self {
            rule,
            span,
            index,
            room,
            outline: Once::new(),
            outline_steps: Once::new(),
            members: Once::new(),
            unmerged: Once::new(),
        }
    }

    /// An upper bound on log₂ of the count, once the members have been made.
    pub fn count_bits(&self) -> Option<f64> {
        self.members.get()?.as_ref().map(Regular::count_bits)
    }

    /// Whether no length has room for the arches and for what the bounds on content ask.
    fn is_empty_by_arithmetic(&self) -> bool {
        self.room.clone().is_none_or(|room| self.rule.parts.possible_lengths(room.rev(), self.index.k).next().is_none())
    }

    fn outline(&self, options: &Options) -> Result<Option<&Arc<Outline>>> {
        let make = || {
            if self.is_empty_by_arithmetic() {
                return Ok(None);
            }
            let rule = Arc::clone(self.rule.compiled(options)?);
            Effort::run(options, |effort| Outline::new(rule, self.span, self.index, effort))
        };
        Ok(self.outline.get_or_try(make)?.as_ref())
    }

    /// Whether the outline can be built in this many steps. What other calls have built makes no difference to that.
    fn is_outlined_within(&self, most_steps: usize, options: &Options) -> Result<bool> {
        if let Some(&steps) = self.outline_steps.get() {
            return Ok(steps <= most_steps);
        }
        let build = |effort: &mut Effort<'_>| {
            let rule = Arc::new(self.rule.compile(effort)?);
            Ok((Outline::new(rule, self.span, self.index, effort)?, effort.steps()))
        };
        match Effort::within(most_steps, options, build) {
            Ok((outline, steps)) => {
                self.outline.get_or_make(|| outline);
                self.outline_steps.get_or_make(|| steps);
                Ok(true)
            }
            Err(error) if matches!(error.cause(), Error::RuleTooLarge { .. }) => Ok(false),
            Err(error) => Err(error),
        }
    }

    fn request(&self) -> Option<DrawRequest> {
        Some(DrawRequest { rule: Arc::clone(&self.rule.parts), lengths: self.room.clone()?, index: self.index })
    }
}

impl Family for RuleFamily {
    fn admits(&self, word: &[Letter]) -> bool {
        self.rule.holds(word)
    }

    fn members(&self, options: &Options) -> Result<Option<&dyn Members>> {
        let make = || match self.outline(options)? {
            Some(outline) => Regular::new(outline, options),
            None => Ok(None),
        };
        Ok(self.members.get_or_try(make)?.as_ref().map(|members| members as _))
    }

    fn has_members(&self) -> Option<bool> {
        match self.members.get() {
            Some(members) => Some(members.is_some()),
            None => self.is_empty_by_arithmetic().then_some(false),
        }
    }

    fn contradicts_itself(&self) -> bool {
        self.room.is_some() && self.is_empty_by_arithmetic()
    }

    fn paths_of_empty(&self, options: &Options) -> Result<Option<&dyn Paths>> {
        // Where no word has room for k arches, a rule makes no difference.
        if self.index.k > (self.span.max / self.rule.parts.minterms().sigma()) as u64 {
            return Ok(None);
        }
        let make = || Unmerged::new(self.rule.compiled(options)?, self.index, self.span.max, 0.0, options);
        Ok(Some(self.unmerged.get_or_try(make)?.as_ref().ok_or(Error::TooLargeToCheck)?))
    }

    fn tilts(&self) -> &'static [bool] {
        match self.request() {
            Some(_) if self.rule.parts.minterms().sigma() == 1 => &[],
            Some(request) if request.can_tilt() => &[false, true],
            Some(_) => &[false],
            None => &[],
        }
    }

    fn drawer(&self, is_tilted: bool, budget: &mut TimeBudget, options: &Options) -> Result<Option<Arc<dyn Drawer>>> {
        let Some(request) = self.request() else { return Ok(None) };
        draw::drawer(request, is_tilted, budget, options)
    }

    fn forecast(&self, demand: Demand, engines: Engines, planning_ns: f64, options: &Options) -> Result<Forecast> {
        if self.room.is_none() {
            return Ok(Forecast::settled(0.0));
        }
        let lengths = (self.span.min..=self.span.max).into();
        let transitions =
            Effort::run(options, |effort| self.rule.parts.rough_transitions(lengths, self.index, effort))?;
        let outline_ns = Outline::estimate_ns(transitions);
        if planning_ns < outline_ns {
            // That is a worst case, and may be thousands of times too high. So the outline is tried, with ever more steps.
            let steps = ((planning_ns / PLANNING_NS_PER_STEP) as usize).min(MOST_TRIAL_STEPS);
            if !self.is_outlined_within(steps, options)? {
                let next_trial_ns = if steps < MOST_TRIAL_STEPS { 2.0 * planning_ns } else { f64::INFINITY };
                return Ok(Forecast::unknown_until(next_trial_ns.min(outline_ns)));
            }
        }
        match self.outline(options) {
            Ok(Some(outline)) => outline.forecast(demand, engines, planning_ns, options),
            Ok(None) => Ok(Forecast::settled(0.0)),
            Err(error) if matches!(error.cause(), Error::RuleTooLarge { .. }) => Ok(Forecast::settled(f64::INFINITY)),
            Err(error) => Err(error),
        }
    }
}
