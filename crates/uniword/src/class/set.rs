//! A class: its parameters, counts and ranks.

use std::any::Any;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::batches;
use crate::error::{Error, Result, check_lengths};
use crate::family::{Family, Order, Span};
use crate::job::planner::Demand;
use crate::job::{Once, Options, Plan};
use crate::letters::{Alphabet, ArchState, Batch};
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{Natural, One, Ratio, Zero, all_words, natural};
use crate::regular::Regular;
use crate::rules::{Breach, Rule, StagedRule};
use crate::sizes::{Lengths, Letter};
use crate::universal::{Shape, Universal};
use crate::word::AbsentWords;

/// The words of given lengths that hold every word of length k as a subsequence, in order.
///
/// Making a class costs nothing, besides reading its [rule](Self::with_rule). Counts and tables are made on first use and shared by its clones.
/// Any call that computes may end with [`Error::OverBudget`] or [`Error::Cancelled`]; see [`Options`].
///
/// ```
/// use uniword::{Alphabet, UniversalWords};
///
/// let class = UniversalWords::new(5, 2, Alphabet::chars("ab")?)?;
/// assert_eq!(class.count()?, 16);
/// let word = class.unrank(3u32)?;
/// assert_eq!(class.alphabet().format(&word)?, "ababa");
/// assert_eq!(class.rank(&word)?, 3);
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone)]
pub struct UniversalWords {
    lengths: Lengths,
    k: u64,
    pub(crate) exact: bool,
    pub(crate) order: Order,
    alphabet: Alphabet,
    pub(crate) options: Options,
    pub(crate) rule: Option<Arc<StagedRule>>,
    /// For the absent subsequences of a word, which are the family and need no compiled rule.
    pub(crate) absent: Option<Arc<AbsentWords>>,
    pub(crate) made: Arc<Made>,
}

/// What a class makes when it is first needed.
pub(crate) struct Made {
    /// `None` if there are no members.
    family: Once<Option<Arc<dyn Family>>>,
    /// What quick samples keep with the class. Its type belongs to `sample/`, which lies above this folder.
    pub for_samples: Once<Box<dyn Any + Send + Sync>>,
}

impl Made {
    fn nothing() -> Arc<Self> {
        Arc::new(Self { family: Once::new(), for_samples: Once::new() })
    }

    pub(crate) fn with_family(family: Option<Arc<dyn Family>>) -> Arc<Self> {
        let made = Self::nothing();
        made.family.get_or_make(|| family);
        made
    }
}

impl UniversalWords {
    /// The words of index at least `k`, of one length or a range of them, in shortlex order.
    ///
    /// # Errors
    /// If the lengths run backwards or above [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn new(lengths: impl Into<Lengths>, k: u64, alphabet: Alphabet) -> Result<Self> {
        let lengths = check_lengths(lengths.into())?;
        let options = Options::new();
        let order = Order::Shortlex;
        Ok(Self { lengths, k, exact: false, order, alphabet, options, rule: None, absent: None, made: Made::nothing() })
    }

    pub(crate) fn of_absent(absent: AbsentWords, alphabet: &Alphabet, options: &Options) -> Result<Self> {
        let free = Self::new(absent.lengths(), 0, alphabet.clone())?.with_options(options.clone());
        let absent = Arc::new(absent);
        Ok(Self {
            order: Order::Lex,
            made: Made::with_family(Some(Arc::clone(&absent) as _)),
            absent: Some(absent),
            ..free
        })
    }

    fn renewed(self) -> Self {
        // In another order or at an exact index, absent words are a class under a rule like any other.
        // If that rule is refused now, `make_family` tries again, and reports why.
        if self.absent.is_some()
            && let Ok(under_rule) = self.clone().with_rule(Rule::all([]))
        {
            return under_rule;
        }
        Self { made: Made::nothing(), ..self }
    }

    /// The members of one of the lengths.
    pub(crate) fn of_length(&self, length: usize) -> Self {
        let rule = self.rule.as_ref().map(|rule| Arc::new(rule.within(length.into())));
        Self { lengths: length.into(), rule, ..self.clone() }.renewed()
    }

    pub(crate) fn span(&self) -> Span {
        let (min, max) = (self.lengths.min(), self.lengths.max());
        Span { min, max, lex: self.order == Order::Lex && min < max }
    }

    fn make_family(&self) -> Result<Option<Arc<dyn Family>>> {
        if self.absent.is_some() {
            return self.clone().with_rule(Rule::all([]))?.make_family();
        }
        let Some(rule) = &self.rule else {
            let shape = Shape::new(self.lengths, self.k, self.alphabet.size(), self.exact, self.order);
            return Ok(shape.map(|shape| Arc::new(Universal::new(shape)) as _));
        };
        let compiled = Arc::clone(rule.compiled(&self.options)?);
        let family = Regular::new(compiled, self.span(), self.k, self.exact, &self.options)?;
        Ok(family.map(|family| Arc::new(family) as _))
    }

    /// The members that also obey a [rule](crate::rules). Rules that leave nothing give an empty class.
    ///
    /// This reads the rule and builds the automata of its parts, under the class's options. Their product with the arches
    /// and with bounds on content can be far larger. The first call that needs it builds it, or reports that it cannot.
    ///
    /// # Errors
    /// If the rule cannot be read or has a foreign letter, if its automaton passes the fixed limits, or if
    /// the walk or blocks are forced.
    pub fn with_rule(self, rule: Rule) -> Result<Self> {
        let rule = self.rule().cloned().into_iter().chain([rule]).reduce(|earlier, later| earlier & later);
        let staged = rule.map(|rule| StagedRule::new(&rule, &self.alphabet, self.lengths, &self.options));
        Ok(Self { rule: staged.transpose()?.map(Arc::new), absent: None, ..self }.renewed())
    }

    /// The rule that members obey, if there is one.
    pub fn rule(&self) -> Option<&Rule> {
        self.rule.as_ref().map(|staged| &staged.parts.rule).or(self.absent.as_ref().map(|absent| &absent.rule))
    }

    /// The first part of the class's rule that `word` breaks, if any, in linear time.
    ///
    /// # Errors
    /// If the word has a foreign letter, or a length outside the class's lengths.
    pub fn breach(&self, word: &[Letter]) -> Result<Option<Breach>> {
        self.check(word)?;
        if let Some(absent) = &self.absent {
            return Ok((!absent.contains(word)).then(|| Breach { rule: absent.rule.clone(), position: None }));
        }
        Ok(self.rule.as_ref().and_then(|rule| rule.breach(word, &self.options)))
    }

    /// The class of index exactly k, or with `false` at least k.
    #[must_use]
    pub fn with_exact(self, exact: bool) -> Self {
        Self { exact, ..self }.renewed()
    }

    pub(crate) fn with_index(self, k: u64, exact: bool) -> Self {
        Self { k, exact, ..self }.renewed()
    }

    /// The same members in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }.renewed()
    }

    /// The same class, with its counts and tables, under other options.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The lengths that members may have.
    pub fn lengths(&self) -> Lengths {
        self.lengths
    }

    /// The index that members reach.
    pub fn k(&self) -> u64 {
        self.k
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether the class is known to have no members. This needs no count. It is `false` where
    /// [`has_members`](Self::has_members) would end in an error.
    pub fn is_empty(&self) -> bool {
        matches!(self.family(), Ok(None))
    }

    /// `None` if there are no members.
    pub(crate) fn family(&self) -> Result<Option<&dyn Family>> {
        Ok(self.made.family.get_or_try(|| self.make_family())?.as_deref())
    }

    /// Refuses a word that has no rank.
    #[inline]
    pub(crate) fn check(&self, word: &[Letter]) -> Result<()> {
        self.alphabet.check(word)?;
        if !(self.lengths.min()..=self.lengths.max()).contains(&word.len()) {
            return Err(Error::WrongLength { length: word.len(), allowed: self.lengths });
        }
        Ok(())
    }

    /// Whether `word` is a member, in linear time.
    pub fn contains(&self, word: &[Letter]) -> bool {
        self.check(word).is_ok()
            && self.rule.as_ref().is_none_or(|rule| rule.holds(word))
            && self.absent.as_ref().is_none_or(|absent| absent.contains(word))
            && self.has_index(word)
    }

    pub(crate) fn has_index(&self, word: &[Letter]) -> bool {
        if self.k == 0 && !self.exact {
            return true;
        }
        let index = ArchState::after(word, self.alphabet.size()).arches() as u64;
        index == self.k || (index > self.k && !self.exact)
    }

    /// The number of members.
    pub fn count(&self) -> Result<Natural> {
        self.count_prefix(&[])
    }

    /// The number of members that start with `prefix`.
    ///
    /// # Errors
    /// If the prefix has a foreign letter.
    pub fn count_prefix(&self, prefix: &[Letter]) -> Result<Natural> {
        self.alphabet.check(prefix)?;
        self.afford_check()?;
        let count = match self.family()? {
            None => Natural::ZERO,
            Some(family) if prefix.is_empty() => family.count(&self.options)?.clone(),
            Some(family) => family.count_prefix(prefix, &self.options)?,
        };
        self.verify_count(prefix, &count).map(|()| count)
    }

    /// The share of members among all words of the class's lengths.
    pub fn probability(&self) -> Result<Ratio> {
        self.prefix_probability(&[])
    }

    /// The share, among all words of the class's lengths, of members that start with `prefix`.
    ///
    /// # Errors
    /// If the prefix has a foreign letter.
    pub fn prefix_probability(&self, prefix: &[Letter]) -> Result<Ratio> {
        let sigma = self.alphabet.size();
        let max = self.lengths.max();
        if self.family()?.is_none() {
            return self.count_prefix(prefix).map(|none| Ratio::new(none, Natural::ONE));
        }
        self.options.afford("the probability", WORKSPACE * max as f64 * (sigma as f64).log2() / 8.0)?;
        Ok(Ratio::new(self.count_prefix(prefix)?, natural(all_words(sigma, self.lengths.min(), max))))
    }

    /// The number of members before `word`, which need not be a member itself.
    ///
    /// # Errors
    /// If the word has a foreign letter, or a length outside the class's lengths.
    pub fn rank(&self, word: &[Letter]) -> Result<Natural> {
        self.check(word)?;
        Ok(self.rank_checked(&[word])?.swap_remove(0))
    }

    /// The rank of each word, with the set-up shared and the work spread over the threads.
    ///
    /// # Errors
    /// [`Error::InBatch`] with the first word that [`rank`](Self::rank) would refuse.
    pub fn rank_batch(&self, words: &Batch) -> Result<Vec<Natural>> {
        for (index, word) in words.iter().enumerate() {
            self.check(word).map_err(|error| error.in_batch(index))?;
        }
        self.rank_checked(&words.iter().collect::<Vec<_>>())
    }

    fn rank_checked(&self, words: &[&[Letter]]) -> Result<Vec<Natural>> {
        self.afford_check()?;
        let ranks = match self.family()?.filter(|_| !words.is_empty()) {
            Some(family) => {
                batches::rank(&*family.engine(Demand::ranks(words.len()), &self.options)?, words, &self.options)?
            }
            None => vec![Natural::ZERO; words.len()],
        };
        self.verify_ranks(words, &ranks).map(|()| ranks)
    }

    /// The member that has `rank` members before it.
    ///
    /// # Errors
    /// If the rank is not below the count.
    pub fn unrank(&self, rank: impl Into<Natural>) -> Result<Vec<Letter>> {
        match self.unrank_batch(&[rank.into()]) {
            Ok(words) => Ok(words.letters),
            Err(Error::InBatch { error, .. }) => Err(*error),
            Err(error) => Err(error),
        }
    }

    /// The member of each rank, with the set-up shared and the work spread over the threads.
    ///
    /// # Errors
    /// [`Error::InBatch`] with the first rank that is not below the count.
    pub fn unrank_batch(&self, ranks: &[Natural]) -> Result<Batch> {
        let refuse_past = |count: &Natural| match ranks.iter().position(|rank| rank >= count) {
            Some(index) => {
                self.verify_count(&[], count)?;
                Err(Error::RankOutOfRange { rank: ranks[index].clone(), count: count.clone() }.in_batch(index))
            }
            None => Ok(()),
        };
        let Some(family) = self.family()?.filter(|_| !ranks.is_empty()) else {
            return refuse_past(&Natural::ZERO).map(|()| Batch::new());
        };
        self.afford_check()?;
        // Setting up an engine usually finds the count on the way.
        let engine = family.engine(Demand::unranks(ranks.len()), &self.options)?;
        refuse_past(family.count(&self.options)?)?;
        let words = batches::unrank(&*engine, ranks, &self.options)?;
        self.verify_words(&words, ranks).map(|()| words)
    }

    /// The ranks of shard `index` of `count`. The shards follow one another, cover the class, and
    /// differ in size by at most one: shard i starts at ⌊i · members / count⌋.
    ///
    /// # Errors
    /// If `index` is not below `count`.
    pub fn shard(&self, index: u64, count: u64) -> Result<Range<Natural>> {
        if index >= count {
            return Err(Error::NoSuchShard { index, count });
        }
        let members = self.count()?;
        let border = |index: u64| &members * Natural::from(index) / Natural::from(count);
        Ok(border(index)..border(index + 1))
    }

    /// The engine and memory that a batch of `queries` ranks, unranks or samples would take now.
    pub fn plan(&self, queries: usize) -> Plan {
        self.planned(|family| family.plan(Demand::unranks(queries), &self.options))
    }

    /// As [`plan`](Self::plan), for ranks alone. Under a rule they need less than unranks do.
    pub fn rank_plan(&self, queries: usize) -> Plan {
        self.planned(|family| family.plan(Demand::ranks(queries), &self.options))
    }

    /// The way that [`count`](Self::count) would go, and its memory.
    pub fn count_plan(&self) -> Plan {
        self.planned(|family| family.count_plan(&self.options))
    }

    fn planned(&self, plan: impl FnOnce(&dyn Family) -> Plan) -> Plan {
        match self.family() {
            Ok(Some(family)) => plan(family).beside(self.alphabet.held_bytes()),
            Ok(None) => Plan::without_engine("the class is empty"),
            Err(refusal) => Plan::without_engine(refusal),
        }
    }
}

impl fmt::Debug for UniversalWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UniversalWords")
            .field("lengths", &self.lengths)
            .field("k", &self.k)
            .field("exact", &self.exact)
            .field("order", &self.order)
            .field("alphabet", &self.alphabet)
            .field("rule", &self.rule().map(Rule::to_string))
            .finish_non_exhaustive()
    }
}
