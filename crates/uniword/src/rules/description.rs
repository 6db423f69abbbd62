//! What a class is, as plain data.

use super::extent::finite_lengths;
use super::rule::Rule;
use crate::error::{Error, Result, check_lengths};
use crate::family::{IndexBound, Order};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::sizes::Lengths;

/// The lengths, the index, the order, the alphabet and the rule of a class.
///
/// Making one reads nothing and cannot fail. Each job takes what it needs: a series has no use for the lengths, nor a
/// distribution for the index.
///
/// ```
/// use uniword::{Alphabet, Description, IndexBound, Options, UniversalWords, rules};
///
/// let genes = Description::new(Alphabet::dna()).with_lengths(5).with_index(IndexBound::at_least(1));
/// let genes = genes.with_rule(rules::max_run(1));
/// assert_eq!(UniversalWords::of(&genes, &Options::new())?.count()?, 144);
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Description {
    /// `None` for all lengths that the rule allows.
    pub lengths: Option<Lengths>,
    /// The index that members have.
    pub index: IndexBound,
    /// The order of members of different lengths.
    pub order: Order,
    /// The letters, in their order.
    pub alphabet: Alphabet,
    /// The rule that members obey, if there is one.
    pub rule: Option<Rule>,
}

impl Description {
    /// All words over an alphabet, in shortlex order.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { lengths: None, index: IndexBound::at_least(0), order: Order::Shortlex, alphabet, rule: None }
    }

    /// The words of one length, or of a range of them.
    #[must_use]
    pub fn with_lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: Some(lengths.into()), ..self }
    }

    /// The words of another index.
    #[must_use]
    pub fn with_index(self, index: IndexBound) -> Self {
        Self { index, ..self }
    }

    /// The same words in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The words that also obey `rule`.
    #[must_use]
    pub fn with_rule(self, rule: Rule) -> Self {
        let whole_rule = match self.rule {
            Some(earlier) => earlier & rule,
            None => rule,
        };
        Self { rule: Some(whole_rule), ..self }
    }

    /// The rule, or else the one that every word obeys.
    pub(crate) fn rule_or_all(&self) -> Rule {
        self.rule.clone().unwrap_or_else(|| Rule::all([]))
    }

    /// The lengths that are given, or else those of a rule that leaves finitely many words.
    /// A bound on content that is a share of the length plays no part in finding them.
    ///
    /// # Errors
    /// If the lengths run backwards or above [`MAX_LENGTH`](crate::MAX_LENGTH); [`Error::NoLongestWord`]; or if the rule
    /// cannot be read.
    pub fn finite_lengths(&self, options: &Options) -> Result<Lengths> {
        match self.lengths {
            Some(given) => check_lengths(given),
            None => finite_lengths(&self.rule_or_all(), &self.alphabet, options),
        }
    }

    /// The one length of all members.
    pub(crate) fn length(&self, options: &Options) -> Result<usize> {
        let lengths = self.finite_lengths(options)?;
        if lengths.min() < lengths.max() { Err(Error::SeveralLengths { lengths }) } else { Ok(lengths.max()) }
    }
}
