//! The limits on compiling a rule.
//!
//! How large an automaton will be is only known once it is built. So building counts its steps and
//! states as it goes, and stops at fixed limits, which it reaches within a few seconds.

use crate::error::{Error, Result};
use crate::job::{Meter, Options, Vocabulary};

const MAX_STATES: usize = 1 << 21;
const MAX_TRANSITIONS: usize = 1 << 25;

/// For all automata of one rule together. A step is about a nanosecond or two.
const MAX_STEPS: usize = 1 << 30;

/// The hook hears of the work once in this many steps.
const REPORT_STEPS: usize = 1 << 20;

/// What merging the states of an automaton holds for each of them, and for each transition.
const STATE_BYTES: usize = 96;
const TRANSITION_BYTES: usize = 24;

/// A list of 32-bit numbers takes up to three times its size while it grows.
const KEY_BYTES: usize = 12;

pub(crate) struct Effort<'a> {
    /// What is being built, as a refusal names it.
    pub subject: String,
    steps: usize,
    most_steps: usize,
    next_report: usize,
    /// The bytes that the budget has been asked for.
    afforded: usize,
    options: &'a Options,
    meter: Meter<'a>,
}

impl Effort<'_> {
    /// Runs `work` as a stage of a job.
    pub fn run<T: Send>(options: &Options, work: impl FnOnce(&mut Effort<'_>) -> Result<T> + Send) -> Result<T> {
        Self::within(MAX_STEPS, options, work)
    }

    /// The same, with a lower limit on the steps.
    pub fn within<T: Send>(
        most_steps: usize,
        options: &Options,
        work: impl FnOnce(&mut Effort<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        assert!(most_steps <= MAX_STEPS);
        options.run_alone("compiling the rule", |meter| {
            let meter = meter.part(1.0 / MAX_STEPS as f64);
            let next_report = REPORT_STEPS.min(most_steps + 1);
            work(&mut Effort { subject: String::new(), steps: 0, most_steps, next_report, afforded: 0, options, meter })
        })
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The most memory that any automaton so far has taken.
    pub fn bytes(&self) -> f64 {
        self.afforded as f64
    }

    pub fn vocabulary(&self) -> &'static Vocabulary {
        self.options.vocabulary
    }

    pub fn refuse(&self, what: &'static str, limit: usize) -> Error {
        Error::RuleTooLarge { rule: self.subject.clone(), what, limit: limit as u64 }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps < self.next_report { Ok(()) } else { self.report() }
    }

    #[cold]
    fn report(&mut self) -> Result<()> {
        if self.steps > self.most_steps {
            return Err(self.refuse("steps to build it", self.most_steps));
        }
        self.next_report = (self.steps + REPORT_STEPS).min(self.most_steps + 1);
        self.meter.add(REPORT_STEPS as f64)
    }

    /// Refuses an automaton of this size. `key_parts` is the length of all its states' descriptions.
    #[inline]
    pub fn hold(&mut self, states: usize, transitions: usize, key_parts: usize) -> Result<()> {
        if states > MAX_STATES {
            return Err(self.refuse("states", MAX_STATES));
        }
        if transitions.max(key_parts) > MAX_TRANSITIONS {
            return Err(self.refuse("transitions", MAX_TRANSITIONS));
        }
        let bytes = STATE_BYTES * states + TRANSITION_BYTES * transitions + KEY_BYTES * key_parts;
        if bytes > self.afforded {
            self.afforded = bytes + bytes / 8;
            self.options
                .afford_so_far("its automaton", self.afforded as f64)
                .map_err(|error| error.in_rule(&self.subject))?;
        }
        Ok(())
    }
}
