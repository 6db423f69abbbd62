//! What a test must obey: a rule, and lengths if there are any.

use std::sync::Arc;

use super::walks::Walks;
use crate::automata::Effort;
use crate::error::{Result, check_lengths};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::rules::{Breach, Kind, Parts, Rule, first_repeat};
use crate::sizes::{Lengths, Letter};

/// The words that may be tests: those over an alphabet that obey a rule, of some lengths or of any.
///
/// An order of letters is *possible* if one of these words holds it as a subsequence.
/// See [`cover`](crate::cover) and [`Coverage::under`](crate::Coverage::under).
#[derive(Clone, Debug)]
pub struct Protocol {
    pub(crate) alphabet: Alphabet,
    pub(crate) lengths: Option<Lengths>,
    /// The rule that no letter comes twice, if it is one of those that must all hold; and the others.
    no_repeats: Option<Rule>,
    others: Arc<Parts>,
}

impl Protocol {
    /// `Rule::all([])` allows every word.
    ///
    /// # Errors
    /// As [`UniversalWords::new`](crate::UniversalWords::new) and [`with_rule`](crate::UniversalWords::with_rule).
    pub fn new(alphabet: &Alphabet, rule: &Rule, lengths: Option<Lengths>, options: &Options) -> Result<Self> {
        options.method.check_under_rule()?;
        let lengths = lengths.map(check_lengths).transpose()?;
        let (mut no_repeats, others): (Vec<Rule>, _) =
            rule.conjuncts().iter().cloned().partition(|part| *part.kind() == Kind::NoRepeats);
        let others = Effort::run(options, |effort| Parts::new(&Rule::all(others), alphabet, lengths, effort))?;
        Ok(Self { alphabet: alphabet.clone(), lengths, no_repeats: no_repeats.pop(), others: Arc::new(others) })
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

    /// Why `word` is no such word, if it is none. The text goes on from "the word", and its wording may change.
    pub fn fault(&self, word: &[Letter]) -> Option<String> {
        if let Err(error) = self.alphabet.check(word) {
            return Some(format!("has a foreign letter: {error}"));
        }
        if let Some(lengths) = self.lengths.filter(|lengths| !(lengths.min()..=lengths.max()).contains(&word.len())) {
            return Some(format!("has the length {}, which is not {lengths}", word.len()));
        }
        let breach = if let Some(rule) = &self.no_repeats
            && let Some(position) = first_repeat(word, self.alphabet.size())
        {
            Breach { rule: rule.clone(), position: Some(position) }
        } else {
            self.others.first_breach(word)?
        };
        Some(format!("breaks {breach}"))
    }

    /// If the rule on repeats is the only one, the graph leaves it out: all letters are then alike, and no state need know them.
    pub(crate) fn walks(&self, options: &Options) -> Result<Walks> {
        let knows_letters = self.forbids_repeats() && !self.is_plain();
        Effort::run(options, |effort| Walks::new(&self.others, self.lengths, self.room(), knows_letters, effort))
    }
}
