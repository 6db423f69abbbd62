//! The shortest or the minimal absent subsequences of a word, as a family.
//!
//! They are listed from the word itself. All that needs counts goes to the family under a rule, whose
//! automaton is built on first use.

use std::sync::Arc;

use super::prefix::{AbsentPrefix, Subject};
use super::short_count;
use crate::error::Result;
use crate::family::{Cursor, Engine, Family, IndexBound, Listing, Paths, Prefix};
use crate::job::planner::Demand;
use crate::job::{Method, Once, Options, Plan};
use crate::letters::Alphabet;
use crate::numbers::Natural;
use crate::regular::{Outline, Regular};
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
    counted: Once<Regular>,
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

    /// Whether `word`, which is over the alphabet, is one of them.
    pub fn contains(&self, word: &[Letter]) -> bool {
        let mut prefix = AbsentPrefix::new(Arc::clone(&self.subject));
        for &letter in word {
            prefix.push(letter);
            if !prefix.is_viable() {
                return false;
            }
        }
        prefix.is_member()
    }

    fn counted(&self, options: &Options) -> Result<&Regular> {
        self.counted.get_or_try(|| {
            let rule = StagedRule::new(&self.rule, &self.alphabet, self.lengths(), options)?;
            let compiled = Arc::clone(rule.compiled(options)?);
            let outline = Outline::new(compiled, self.subject.span(), IndexBound::at_least(0), options)?;
            let family = Regular::new(&outline.expect("every word has absent subsequences"), options)?;
            Ok(family.expect("every word has absent subsequences"))
        })
    }
}

impl Family for AbsentWords {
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
        self.counted.get().map_or_else(unknown, Regular::count_bits)
    }

    fn engine<'a>(&'a self, demand: Demand, options: &'a Options) -> Result<Box<dyn Engine + 'a>> {
        self.counted(options)?.engine(demand, options)
    }

    fn plan(&self, demand: Demand, options: &Options) -> Plan {
        self.counted(options).map_or_else(Plan::without_engine, |family| family.plan(demand, options))
    }

    fn count_plan(&self, options: &Options) -> Plan {
        self.counted(options).map_or_else(Plan::without_engine, |family| family.count_plan(options))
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
