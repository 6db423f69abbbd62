//! The shortest or the minimal absent subsequences of a word, as a family.
//!
//! They are listed from the word itself. All that needs counts goes to the family under a rule, whose
//! automaton is built on first use.

use std::sync::Arc;

use super::prefix::{AbsentPrefix, Subject};
use super::short_count;
use crate::error::Result;
use crate::family::{Cursor, Engine, Family, IndexBound, Listing, Members, Paths, Prefix, Span};
use crate::job::planner::Demand;
use crate::job::{Method, Once, Options, Plan};
use crate::letters::Alphabet;
use crate::numbers::Natural;
use crate::regular::RuleFamily;
use crate::rules::{self, Absence, Rule, StagedRule};
use crate::sizes::{Lengths, Letter};
use crate::word::admit::admit;

/// A copy of the word, and the borders of its arches.
const BYTES_PER_LETTER: usize = 4;
const BYTES_PER_ARCH: usize = 2 * size_of::<usize>();

/// What a cursor holds for each letter of an absent word, while its lists grow.
const CURSOR_BYTES: usize = 2 * size_of::<usize>();

pub(crate) struct AbsentWords {
    pub rule: Rule,
    subject: Arc<Subject>,
    alphabet: Alphabet,
    counted: Once<RuleFamily>,
    /// `None` unless the word is short enough to do without the automaton.
    short_count: Once<Option<Natural>>,
}

impl AbsentWords {
    pub fn new(word: &[Letter], absence: Absence, alphabet: &Alphabet, options: &Options) -> Result<Self> {
        admit(
            word,
            alphabet,
            "the set of absent words",
            BYTES_PER_LETTER + BYTES_PER_ARCH.div_ceil(alphabet.size()),
            options,
        )?;
        let subject = Arc::new(Subject::new(word, alphabet.size(), absence));
        let rule = rules::absent_from(Arc::clone(&subject.word), absence);
        Ok(Self { rule, subject, alphabet: alphabet.clone(), counted: Once::new(), short_count: Once::new() })
    }

    pub fn lengths(&self) -> Lengths {
        (self.subject.span().min..=self.subject.span().max).into()
    }

    /// The same words as a class under a rule, which may have another `span` and `index`.
    fn under_rule(&self, span: Span, index: IndexBound, options: &Options) -> Result<RuleFamily> {
        let rule = StagedRule::new(&self.rule, &self.alphabet, (span.min..=span.max).into(), options)?;
        Ok(RuleFamily::new(Arc::new(rule), span, index, Some(span.min..=span.max)))
    }

    fn counted(&self, options: &Options) -> Result<&dyn Members> {
        let family =
            self.counted.get_or_try(|| self.under_rule(self.subject.span(), IndexBound::at_least(0), options))?;
        Ok(family.members(options)?.expect("every word has absent subsequences"))
    }
}

/// Absent words in another order, or of another index. They are then a class under a rule like any other.
pub(crate) struct Rearranged {
    pub words: Arc<AbsentWords>,
    pub span: Span,
    pub index: IndexBound,
    pub under_rule: Once<RuleFamily>,
}

impl Family for Rearranged {
    fn admits(&self, word: &[Letter]) -> bool {
        self.words.admits(word)
    }

    fn members(&self, options: &Options) -> Result<Option<&dyn Members>> {
        self.under_rule.get_or_try(|| self.words.under_rule(self.span, self.index, options))?.members(options)
    }

    fn has_members(&self) -> Option<bool> {
        self.under_rule.get()?.has_members()
    }

    fn paths_of_empty(&self, options: &Options) -> Result<Option<&dyn Paths>> {
        self.under_rule.get().expect("the members have been looked for").paths_of_empty(options)
    }
}

impl Family for AbsentWords {
    fn members(&self, _: &Options) -> Result<Option<&dyn Members>> {
        Ok(Some(self))
    }

    fn has_members(&self) -> Option<bool> {
        Some(true)
    }

    fn admits(&self, word: &[Letter]) -> bool {
        let mut prefix = AbsentPrefix::new(Arc::clone(&self.subject));
        for &letter in word {
            prefix.push(letter);
            if !prefix.is_viable() {
                return false;
            }
        }
        prefix.is_member()
    }
}

impl Members for AbsentWords {
    fn count(&self, options: &Options) -> Result<&Natural> {
        let Subject { word, sigma, absence, .. } = &*self.subject;
        let count_if_short = || short_count::count(word, *sigma, *absence).map(Natural::from);
        match self.short_count.get_or_make(count_if_short) {
            Some(count) if options.method == Method::Auto => Ok(count),
            _ => self.counted(options)?.count(options),
        }
    }

    fn count_prefix(&self, prefix: &[Letter], options: &Options) -> Result<Natural> {
        self.counted(options)?.count_prefix(prefix, options)
    }

    /// The places of the match and a last letter tell a member.
    fn count_bits(&self) -> f64 {
        let unknown = || self.subject.word.len() as f64 + (self.subject.sigma as f64).log2();
        self.counted.get().and_then(RuleFamily::count_bits).unwrap_or_else(unknown)
    }

    fn engine<'a>(&'a self, demand: Demand, options: &'a Options) -> Result<Box<dyn Engine + 'a>> {
        self.counted(options)?.engine(demand, options)
    }

    fn plan(&self, demand: Demand, options: &Options) -> Plan {
        self.counted(options).map_or_else(Plan::without_engine, |members| members.plan(demand, options))
    }

    fn count_plan(&self, options: &Options) -> Plan {
        self.counted(options).map_or_else(Plan::without_engine, |members| members.count_plan(options))
    }

    fn paths(&self, options: &Options) -> Result<Option<&dyn Paths>> {
        self.counted(options)?.paths(options)
    }

    fn longest(&self) -> usize {
        self.subject.span().max
    }

    fn cursor(&self, options: &Options) -> Result<Box<dyn Listing>> {
        // An iterator has a cursor at each end, and a jump makes a third.
        options.afford("listing", 3.0 * CURSOR_BYTES as f64 * self.longest() as f64)?;
        Ok(Box::new(Cursor::new(AbsentPrefix::new(Arc::clone(&self.subject)))))
    }
}
