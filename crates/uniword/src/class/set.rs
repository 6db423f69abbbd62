//! A class: its parameters, counts and ranks.

use std::any::Any;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::batches;
use super::definition::Definition;
use crate::error::{Error, Result, check_lengths};
use crate::family::{Family, IndexBound, Order, Span};
use crate::job::planner::Demand;
use crate::job::{Once, Options, Plan};
use crate::letters::{Alphabet, ArchState, Batch};
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{Natural, One, Ratio, Zero, all_words, natural};
use crate::regular::{Outline, Regular};
use crate::rules::inspect::{Fault, Inspector};
use crate::rules::{Breach, LeastIndex, Rule, StagedRule};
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
    /// With what the rule asks of it.
    pub(crate) index: IndexBound,
    asked_index: IndexBound,
    /// The whole rule, if a part of it only asks for an index. The definition is then without that part.
    split_rule: Option<Arc<(Rule, LeastIndex)>>,
    pub(crate) order: Order,
    alphabet: Alphabet,
    pub(crate) options: Options,
    pub(crate) definition: Definition,
    pub(crate) made: Arc<Made>,
}

/// What a class makes when it is first needed.
pub(crate) struct Made {
    /// `None` if there are no members.
    family: Once<Option<Arc<dyn Family>>>,
    /// Under a rule, the first half of making the family. `None` if that already shows that there are no members.
    outline: Once<Option<Arc<Outline>>>,
    inspector: Once<Inspector>,
    /// What quick samples keep with the class. Its type belongs to `sample/`, which lies above this folder.
    pub for_samples: Once<Box<dyn Any + Send + Sync>>,
}

impl Made {
    fn nothing() -> Arc<Self> {
        Arc::new(Self { family: Once::new(), outline: Once::new(), inspector: Once::new(), for_samples: Once::new() })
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
        Ok(Self {
            lengths: check_lengths(lengths.into())?,
            index: IndexBound::at_least(k),
            asked_index: IndexBound::at_least(k),
            split_rule: None,
            order: Order::Shortlex,
            alphabet,
            options: Options::new(),
            definition: Definition::Paper,
            made: Made::nothing(),
        })
    }

    /// The words that obey a [rule](crate::rules), whatever their index.
    ///
    /// ```
    /// use uniword::{Alphabet, UniversalWords, rules};
    ///
    /// assert_eq!(UniversalWords::from_rule(3, Alphabet::dna(), rules::max_run(1))?.count()?, 4 * 3 * 3);
    /// # Ok::<(), uniword::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new) and [`with_rule`](Self::with_rule).
    pub fn from_rule(lengths: impl Into<Lengths>, alphabet: Alphabet, rule: Rule) -> Result<Self> {
        Self::new(lengths, 0, alphabet)?.with_rule(rule)
    }

    pub(crate) fn of_absent(absent: AbsentWords, alphabet: &Alphabet, options: &Options) -> Result<Self> {
        let free = Self::new(absent.lengths(), 0, alphabet.clone())?.with_options(options.clone());
        let absent = Arc::new(absent);
        Ok(Self {
            order: Order::Lex,
            made: Made::with_family(Some(Arc::clone(&absent) as _)),
            definition: Definition::Absent(absent),
            ..free
        })
    }

    fn renewed(self) -> Self {
        // In another order or at an exact index, absent words are a class under a rule like any other.
        // If that rule is refused now, `make_family` tries again, and reports why.
        if let Definition::Absent(_) = self.definition
            && let Ok(under_rule) = self.clone().with_rule(Rule::all([]))
        {
            return under_rule;
        }
        Self { made: Made::nothing(), ..self }
    }

    /// The members of one of the lengths.
    pub(crate) fn of_length(&self, length: usize) -> Self {
        let mut class = Self { lengths: length.into(), ..self.clone() };
        if let Definition::UnderRule(staged) = &mut class.definition {
            *staged = Arc::new(staged.within(length.into()));
        }
        class.renewed()
    }

    /// Whether the lengths have no room for the arches, or for what the bounds on content ask.
    pub(crate) fn is_empty_by_arithmetic(&self) -> bool {
        let Some(shape) = self.shape() else { return true };
        let Definition::UnderRule(staged) = &self.definition else { return false };
        staged.parts.possible_lengths((shape.min..=shape.max).rev(), self.index.k).next().is_none()
    }

    /// The class as the paper's family sees it, which is without any rule. `None` if even that has no members.
    pub(crate) fn shape(&self) -> Option<Shape> {
        Shape::new(self.lengths, self.index, self.alphabet.size(), self.order)
    }

    pub(crate) fn span(&self) -> Span {
        let (min, max) = (self.lengths.min(), self.lengths.max());
        Span { min, max, lex: self.order == Order::Lex && min < max }
    }

    /// The outline of the class under its rule, which is `staged`. `None` if it is plain that there are no members.
    pub(crate) fn outline(&self, staged: &StagedRule) -> Result<Option<&Arc<Outline>>> {
        let make = || {
            if self.is_empty_by_arithmetic() {
                return Ok(None);
            }
            Outline::new(Arc::clone(staged.compiled(&self.options)?), self.span(), self.index, &self.options)
        };
        Ok(self.made.outline.get_or_try(make)?.as_ref())
    }

    fn make_family(&self) -> Result<Option<Arc<dyn Family>>> {
        match &self.definition {
            Definition::Paper => Ok(self.shape().map(|shape| Arc::new(Universal::new(shape)) as _)),
            Definition::UnderRule(staged) => {
                let Some(outline) = self.outline(staged)? else { return Ok(None) };
                Ok(Regular::new(outline, &self.options)?.map(|family| Arc::new(family) as _))
            }
            Definition::Absent(_) => self.clone().with_rule(Rule::all([]))?.make_family(),
        }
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
        let whole_rule = match self.rule() {
            Some(earlier) => earlier.clone() & rule,
            None => rule,
        };
        let least = LeastIndex::of(&whole_rule, &self.alphabet)?;
        let definition = match least.as_ref().map_or(Some(&whole_rule), |least| least.others.as_ref()) {
            Some(rule) => {
                Definition::UnderRule(Arc::new(StagedRule::new(rule, &self.alphabet, self.lengths, &self.options)?))
            }
            None => Definition::Paper,
        };
        let split_rule = least.map(|least| Arc::new((whole_rule, least)));
        let asked_index = self.asked_index;
        Ok(Self { definition, split_rule, ..self }.with_index(asked_index))
    }

    /// The rule that members obey, if there is one.
    pub fn rule(&self) -> Option<&Rule> {
        match self.split_rule.as_deref() {
            Some((whole, _)) => Some(whole),
            None => self.definition.rule(),
        }
    }

    /// The first part of the class's rule that `word` breaks, if any, in linear time.
    ///
    /// # Errors
    /// If the word has a foreign letter, or a length outside the class's lengths.
    pub fn breach(&self, word: &[Letter]) -> Result<Option<Breach>> {
        self.check(word)?;
        if let Some((_, least)) = self.split_rule.as_deref()
            && (ArchState::after(word, self.alphabet.size()).arches() as u64) < least.k
        {
            return Ok(Some(Breach { rule: least.part.clone(), position: None }));
        }
        Ok(match &self.definition {
            Definition::Paper => None,
            Definition::UnderRule(staged) => staged.breach(word, &self.options),
            Definition::Absent(absent) if absent.contains(word) => None,
            Definition::Absent(absent) => Some(Breach { rule: absent.rule.clone(), position: None }),
        })
    }

    /// Why `word` is no member, and where: see [`Inspector::fault`]. `None` for a member. It takes linear time, and no count.
    ///
    /// # Errors
    /// If the first call, which reads the rule again, is over budget or cancelled.
    pub fn fault(&self, word: &[Letter]) -> Result<Option<Fault>> {
        if let Definition::Absent(absent) = &self.definition {
            return Ok((!self.contains(word)).then(|| Fault::of_whole_word(format!("breaks {}", absent.rule))));
        }
        let IndexBound { k, exact } = self.asked_index;
        let rule = self.rule().cloned().unwrap_or_else(|| Rule::all([]));
        let make = || Inspector::new(&rule, Some(self.lengths), k, exact, &self.alphabet, &self.options);
        Ok(self.made.inspector.get_or_try(make)?.fault(word))
    }

    /// The class of index exactly k, or with `false` at least k.
    #[must_use]
    pub fn with_exact(self, exact: bool) -> Self {
        let index = IndexBound { exact, ..self.asked_index };
        self.with_index(index)
    }

    pub(super) fn with_index(self, asked_index: IndexBound) -> Self {
        let index = match self.split_rule.as_deref() {
            Some((_, least)) => least.narrow(asked_index),
            None => asked_index,
        };
        Self { index, asked_index, ..self }.renewed()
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
        self.asked_index.k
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
        if self.check(word).is_err() {
            return false;
        }
        let obeys_rule = match &self.definition {
            Definition::Paper => true,
            Definition::UnderRule(staged) => staged.holds(word),
            Definition::Absent(absent) => absent.contains(word),
        };
        obeys_rule && self.has_index(word)
    }

    pub(super) fn has_index(&self, word: &[Letter]) -> bool {
        !self.index.needs_arches() || self.index.allows(ArchState::after(word, self.alphabet.size()).arches() as u64)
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
        self.verify_count(prefix, &count)?;
        Ok(count)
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

    /// Refuses a word that is no member, and says why.
    ///
    /// # Errors
    /// If the word has a foreign letter or a length outside the class's lengths, or else [`Error::NotInClass`].
    #[inline]
    pub fn require_member(&self, word: &[Letter]) -> Result<()> {
        if self.contains(word) {
            return Ok(());
        }
        self.check(word)?;
        let fault = self.fault(word)?.expect("a word that is no member has a fault");
        Err(Error::NotInClass { reason: fault.reason })
    }

    /// The rank of a member: the number of members before it. [`unrank`](Self::unrank) gives the word back.
    ///
    /// # Errors
    /// If the word is no member, since its rank would name another word.
    pub fn rank(&self, word: &[Letter]) -> Result<Natural> {
        self.require_member(word)?;
        Ok(self.rank_checked(&[word])?.swap_remove(0))
    }

    /// The rank of each member, with the set-up shared and the work spread over the threads.
    ///
    /// # Errors
    /// [`Error::InBatch`] with the first word that [`rank`](Self::rank) would refuse.
    pub fn rank_batch(&self, words: &Batch) -> Result<Vec<Natural>> {
        for (index, word) in words.iter().enumerate() {
            self.require_member(word).map_err(|error| error.in_batch(index))?;
        }
        self.rank_checked(&words.iter().collect::<Vec<_>>())
    }

    /// The paper's rank of any word: the number of members before it. A word that is no member shares it with the next member.
    ///
    /// # Errors
    /// If the word has a foreign letter, or a length outside the class's lengths.
    pub fn members_before(&self, word: &[Letter]) -> Result<Natural> {
        self.check(word)?;
        Ok(self.rank_checked(&[word])?.swap_remove(0))
    }

    /// The same for each word of a batch.
    ///
    /// # Errors
    /// [`Error::InBatch`] with the first word that [`members_before`](Self::members_before) would refuse.
    pub fn members_before_batch(&self, words: &Batch) -> Result<Vec<Natural>> {
        for (index, word) in words.iter().enumerate() {
            self.check(word).map_err(|error| error.in_batch(index))?;
        }
        self.rank_checked(&words.iter().collect::<Vec<_>>())
    }

    fn rank_checked(&self, words: &[&[Letter]]) -> Result<Vec<Natural>> {
        self.afford_check()?;
        let ranks = match self.family()? {
            Some(family) if !words.is_empty() => {
                let engine = family.engine(Demand::ranks(words.len()), &self.options)?;
                batches::rank(&*engine, words, &self.options)?
            }
            _ => vec![Natural::ZERO; words.len()],
        };
        self.verify_ranks(words, &ranks)?;
        Ok(ranks)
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
        let family = self.family()?;
        if ranks.is_empty() {
            return Ok(Batch::new());
        }
        let Some(family) = family else { return Err(self.past_the_end(ranks, 0, &Natural::ZERO)) };
        self.afford_check()?;

        if let Some(words) = self.unrank_by_listing(ranks)? {
            return Ok(words);
        }

        // Setting up an engine usually finds the count on the way.
        let engine = family.engine(Demand::unranks(ranks.len()), &self.options)?;
        let count = family.count(&self.options)?;
        if let Some(index) = ranks.iter().position(|rank| rank >= count) {
            return Err(self.past_the_end(ranks, index, count));
        }

        let words = batches::unrank(&*engine, ranks, &self.options)?;
        self.verify_words(&words, ranks)?;
        Ok(words)
    }

    /// The refusal of `ranks[index]`. It rests on the count, so that goes through the double check first.
    fn past_the_end(&self, ranks: &[Natural], index: usize, count: &Natural) -> Error {
        match self.verify_count(&[], count) {
            Ok(()) => Error::RankOutOfRange { rank: ranks[index].clone(), count: count.clone() }.in_batch(index),
            Err(fault) => fault,
        }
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
            .field("k", &self.asked_index.k)
            .field("exact", &self.asked_index.exact)
            .field("order", &self.order)
            .field("alphabet", &self.alphabet)
            .field("rule", &self.rule().map(Rule::to_string))
            .finish_non_exhaustive()
    }
}
