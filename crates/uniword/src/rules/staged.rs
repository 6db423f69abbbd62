//! The rule of a class. Its parts are made with the class, and what only counts and ranks need when they first do.

use std::sync::Arc;

use super::compile::{Compiled, Parts};
use super::rule::Rule;
use crate::automata::Effort;
use crate::error::{Error, Result};
use crate::job::{Once, Options};
use crate::letters::Alphabet;
use crate::sizes::{Lengths, Letter};

pub(crate) struct StagedRule {
    pub parts: Arc<Parts>,
    lengths: Lengths,
    /// An error here is one of the fixed limits, which another try would meet again.
    compiled: Once<Result<Arc<Compiled>>>,
}

impl StagedRule {
    pub fn new(rule: &Rule, alphabet: &Alphabet, lengths: Lengths, options: &Options) -> Result<Self> {
        options.method.check_under_rule()?;
        let parts = Effort::run(options, |effort| Parts::new(rule, alphabet, Some(lengths), effort))?;
        Ok(Self { parts: Arc::new(parts), lengths, compiled: Once::new() })
    }

    /// The same for some of its lengths.
    pub fn within(&self, lengths: Lengths) -> Self {
        Self { parts: Arc::clone(&self.parts), lengths, compiled: Once::new() }
    }

    /// Compiles afresh, and keeps nothing.
    pub fn compile(&self, effort: &mut Effort<'_>) -> Result<Compiled> {
        Compiled::new(&self.parts, Some(self.lengths), effort)
    }

    pub fn compiled(&self, options: &Options) -> Result<&Arc<Compiled>> {
        let compile = || match Effort::run(options, |effort| self.compile(effort)) {
            Err(error) if !matches!(error, Error::RuleTooLarge { .. }) => Err(error),
            lasting => Ok(lasting.map(Arc::new)),
        };
        self.compiled.get_or_try(compile)?.as_ref().map_err(Error::clone)
    }

    /// Whether a word over the alphabet, and of one of the lengths, obeys the rule.
    pub fn holds(&self, word: &[Letter]) -> bool {
        match self.compiled.get() {
            Some(Ok(compiled)) => compiled.holds(word),
            _ => self.parts.first_broken(word).is_none(),
        }
    }
}
