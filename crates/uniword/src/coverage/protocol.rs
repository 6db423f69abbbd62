//! What a test must obey: a rule, and lengths if there are any.

use std::sync::Arc;

use super::walks::Walks;
use crate::automata::Effort;
use crate::error::{Result, check_lengths};
use crate::job::{Once, Options};
use crate::letters::Alphabet;
use crate::rules::inspect::{Fault, Inspector};
use crate::rules::{Description, Kind, Parts, Rule, first_repeat};
use crate::sizes::{Lengths, Letter};

/// The words that may be tests: those over an alphabet that obey a rule, of some lengths or of any.
///
/// An order of letters is *possible* if one of these words holds it as a subsequence.
/// See [`cover`](crate::cover) and [`Coverage::under`](crate::coverage::Coverage::under).
#[derive(Clone)]
pub struct Protocol {
    pub(crate) alphabet: Alphabet,
    pub(crate) lengths: Option<Lengths>,
    /// The rule that no letter comes twice, if it is one of those that must all hold; and the others.
    no_repeats: Option<Rule>,
    others: Arc<Parts>,
    inspector: Arc<Once<Inspector>>,
}

impl Protocol {
    /// The `tests` may have any index.
    ///
    /// # Errors
    /// As [`UniversalWords::of`](crate::UniversalWords::of).
    pub fn new(tests: &Description, options: &Options) -> Result<Self> {
        options.method.check_under_rule()?;
        let (alphabet, rule) = (&tests.alphabet, tests.rule_or_all());
        let lengths = tests.lengths.map(check_lengths).transpose()?;
        let (mut no_repeats, others): (Vec<Rule>, _) =
            rule.conjuncts().iter().cloned().partition(|part| *part.kind() == Kind::NoRepeats);
        let others = Effort::run(options, |effort| Parts::new(&Rule::all(others), alphabet, lengths, effort))?;
        Ok(Self {
            alphabet: alphabet.clone(),
            lengths,
            no_repeats: no_repeats.pop(),
            others: Arc::new(others),
            inspector: Arc::new(Once::new()),
        })
    }

    pub(crate) fn forbids_repeats(&self) -> bool {
        self.no_repeats.is_some()
    }

    /// Whether there is no rule besides that on repeats.
    pub(crate) fn is_plain(&self) -> bool {
        self.others.rule.conjuncts().is_empty()
    }

    pub(crate) fn rule(&self) -> Rule {
        Rule::all(self.no_repeats.iter().chain([&self.others.rule]).cloned())
    }

    /// The fewest and the most letters that a test may have.
    pub(crate) fn room(&self) -> (usize, usize) {
        let (min, max) = self.lengths.map_or((0, usize::MAX), |lengths| (lengths.min(), lengths.max()));
        (min, if self.forbids_repeats() { max.min(self.alphabet.size()) } else { max })
    }

    /// Whether `word` may be a test.
    pub fn contains(&self, word: &[Letter]) -> bool {
        let (min, max) = self.room();
        if self.alphabet.check(word).is_err() || !(min..=max).contains(&word.len()) {
            return false;
        }
        let has_repeat = self.forbids_repeats() && first_repeat(word, self.alphabet.size()).is_some();
        !has_repeat && self.others.first_broken(word).is_none()
    }

    /// Why `word` may be no test, if that is so.
    ///
    /// # Errors
    /// If the first fault, for which the rule is read again, is over budget or cancelled.
    pub fn fault(&self, word: &[Letter], options: &Options) -> Result<Option<Fault>> {
        if self.contains(word) {
            return Ok(None);
        }
        Ok(self.inspector.get_or_try(|| Inspector::new(&self.description(), options))?.fault(word))
    }

    fn description(&self) -> Description {
        Description { lengths: self.lengths, ..Description::new(self.alphabet.clone()).with_rule(self.rule()) }
    }

    /// If the rule on repeats is the only one, the graph leaves it out: all letters are then alike, and no state need know them.
    pub(crate) fn walks(&self, options: &Options) -> Result<Walks> {
        let knows_letters = self.forbids_repeats() && !self.is_plain();
        Effort::run(options, |effort| Walks::new(&self.others, self.lengths, self.room(), knows_letters, effort))
    }
}

impl std::fmt::Debug for Protocol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Protocol").field(&self.description()).finish()
    }
}
