//! A class: its parameters, counts and ranks.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::batches;
use super::definition::Definition;
use super::drawers::Drawers;
use crate::error::{Error, Result};
use crate::family::{Drawer, Family, IndexBound, Members, Order, Span, TimeBudget};
use crate::job::planner::Demand;
use crate::job::{Job, Once, Options, Plan};
use crate::letters::{Alphabet, ArchState, Batch};
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{Natural, One, Ratio, Zero, all_words, natural};
use crate::rules::inspect::{Fault, Inspector};
use crate::rules::{Description, LeastIndex, Rule};
use crate::sizes::{Lengths, Letter};
use crate::universal::Shape;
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
    pub(crate) options: Options,
    pub(super) shared: Arc<Shared>,
}

/// All that the clones of a class have in common.
pub(super) struct Shared {
    /// The description, in which the lengths are known.
    description: Description,
    lengths: Lengths,
    /// The index that members need, raised by the rule if it asks for more.
    index: IndexBound,
    /// The part of the rule that only asks for an index. The definition is without it.
    least_index: Option<LeastIndex>,
    definition: Definition,
    pub family: Arc<dyn Family>,
    drawers: Drawers,
    inspector: Once<Inspector>,
}

fn span_of(lengths: Lengths, order: Order) -> Span {
    let (min, max) = (lengths.min(), lengths.max());
    Span { min, max, lex: order == Order::Lex && min < max }
}

impl Shared {
    fn new(description: Description, definition: Definition, least_index: Option<LeastIndex>) -> Self {
        let lengths = description.lengths.expect("the lengths have been found");
        let index = least_index.as_ref().map_or(description.index, |least| least.narrow(description.index));
        let shape = Shape::new(lengths, index, description.alphabet.size(), description.order);
        let family = definition.family(span_of(lengths, description.order), index, shape);
        let (drawers, inspector) = (Drawers::new(), Once::new());
        Self { description, lengths, index, least_index, definition, family, drawers, inspector }
    }

    /// The same description for another family, as a fault in the code would give it.
    #[cfg(test)]
    pub fn with_family(&self, family: Arc<dyn Family>) -> Self {
        Self { family, ..Self::new(self.description.clone(), self.definition.clone(), None) }
    }
}

impl UniversalWords {
    /// The class that a `description` describes. Rules that leave nothing give an empty class.
    ///
    /// This reads the rule and builds the automata of its parts. Their product with the arches and with bounds on content
    /// can be far larger. The first call that needs it builds it, or reports that it cannot.
    ///
    /// # Errors
    /// As [`Description::finite_lengths`]. If the rule cannot be read or has a foreign letter, if its automaton passes the
    /// fixed limits, or if the walk or blocks are forced under it.
    pub fn of(description: &Description, options: &Options) -> Result<Self> {
        let lengths = description.finite_lengths(options)?;
        let (definition, least_index) = Definition::read(description, lengths, options)?;
        let shared = Shared::new(description.clone().with_lengths(lengths), definition, least_index);
        Ok(Self { options: options.clone(), shared: Arc::new(shared) })
    }

    /// The paper's class: the words of index at least `k`, of one length or a range of them, in shortlex order.
    ///
    /// # Errors
    /// If the lengths run backwards or above [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn new(lengths: impl Into<Lengths>, k: u64, alphabet: Alphabet) -> Result<Self> {
        Self::of(&Description::new(alphabet).with_lengths(lengths).with_index(IndexBound::at_least(k)), &Options::new())
    }

    pub(crate) fn of_absent(absent: AbsentWords, alphabet: &Alphabet, options: &Options) -> Result<Self> {
        let lengths = crate::error::check_lengths(absent.lengths())?;
        let description = Description::new(alphabet.clone()).with_lengths(lengths).with_order(Order::Lex);
        let (description, absent) = (description.with_rule(absent.rule.clone()), Arc::new(absent));
        let definition = Definition::Absent(Arc::clone(&absent));
        let shared = Shared { family: absent, ..Shared::new(description, definition, None) };
        Ok(Self { options: options.clone(), shared: Arc::new(shared) })
    }

    /// A class with the same rule, which is not read again.
    fn redescribed(&self, description: Description, definition: Definition) -> Self {
        let shared = Shared::new(description, definition, self.shared.least_index.clone());
        Self { options: self.options.clone(), shared: Arc::new(shared) }
    }

    /// The members of one of the lengths.
    pub(crate) fn of_length(&self, length: usize) -> Self {
        self.redescribed(self.description().clone().with_lengths(length), self.shared.definition.of_length(length))
    }

    /// The members that also obey a [rule](crate::rules).
    ///
    /// # Errors
    /// As [`of`](Self::of).
    pub fn with_rule(self, rule: Rule) -> Result<Self> {
        Self::of(&self.description().clone().with_rule(rule), &self.options)
    }

    /// The class of index exactly k, or with `false` at least k.
    #[must_use]
    pub fn with_exact(self, exact: bool) -> Self {
        let index = IndexBound { exact, ..self.description().index };
        self.with_index(index)
    }

    pub(super) fn with_index(self, index: IndexBound) -> Self {
        self.redescribed(self.description().clone().with_index(index), self.shared.definition.clone())
    }

    /// The same members in another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        self.redescribed(self.description().clone().with_order(order), self.shared.definition.clone())
    }

    /// The same class, with its counts and tables, under other options.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// What the class is.
    pub fn description(&self) -> &Description {
        &self.shared.description
    }

    /// The lengths that members may have.
    pub fn lengths(&self) -> Lengths {
        self.shared.lengths
    }

    /// The index that members reach.
    pub fn k(&self) -> u64 {
        self.description().index.k
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.description().alphabet
    }

    /// The rule that members obey, if there is one.
    pub fn rule(&self) -> Option<&Rule> {
        self.description().rule.as_ref()
    }

    pub(crate) fn index(&self) -> IndexBound {
        self.shared.index
    }

    pub(crate) fn span(&self) -> Span {
        span_of(self.lengths(), self.description().order)
    }

    pub(crate) fn family(&self) -> &dyn Family {
        &*self.shared.family
    }

    /// `None` if there are none.
    pub(crate) fn members(&self) -> Result<Option<&dyn Members>> {
        self.family().members(&self.options)
    }

    pub(crate) fn drawers(&self) -> &Drawers {
        &self.shared.drawers
    }

    pub(crate) fn drawer(&self, is_tilted: bool, budget: &mut TimeBudget) -> Result<Option<Arc<dyn Drawer>>> {
        self.drawers().get(self.family(), is_tilted, budget, &self.options)
    }

    /// Why `word` is no member, and where: see [`Inspector::fault`]. `None` for a member. It takes linear time, and no count.
    ///
    /// # Errors
    /// If the first call, which reads the rule again, is over budget or cancelled.
    pub fn fault(&self, word: &[Letter]) -> Result<Option<Fault>> {
        if let Definition::Absent(absent) = &self.shared.definition {
            return Ok((!self.contains(word)).then(|| Fault::of_whole_word(format!("breaks {}", absent.rule))));
        }
        Ok(self.shared.inspector.get_or_try(|| Inspector::new(self.description(), &self.options))?.fault(word))
    }

    /// Refuses a word that has no rank.
    #[inline]
    pub(crate) fn check(&self, word: &[Letter]) -> Result<()> {
        self.alphabet().check(word)?;
        if !(self.lengths().min()..=self.lengths().max()).contains(&word.len()) {
            return Err(Error::WrongLength { length: word.len(), allowed: self.lengths() });
        }
        Ok(())
    }

    /// Whether `word` is a member, in linear time.
    pub fn contains(&self, word: &[Letter]) -> bool {
        self.check(word).is_ok() && self.family().admits(word) && self.has_index(word)
    }

    fn has_index(&self, word: &[Letter]) -> bool {
        let index = self.index();
        !index.needs_arches() || index.allows(ArchState::after(word, self.alphabet().size()).arches() as u64)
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
        self.alphabet().check(prefix)?;
        self.afford_check()?;
        let count = match self.members()? {
            None => Natural::ZERO,
            Some(members) if prefix.is_empty() => members.count(&self.options)?.clone(),
            Some(members) => members.count_prefix(prefix, &self.options)?,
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
        let sigma = self.alphabet().size();
        let max = self.lengths().max();
        if self.members()?.is_none() {
            return self.count_prefix(prefix).map(|none| Ratio::new(none, Natural::ONE));
        }
        self.options.afford("the probability", WORKSPACE * max as f64 * (sigma as f64).log2() / 8.0)?;
        Ok(Ratio::new(self.count_prefix(prefix)?, natural(all_words(sigma, self.lengths().min(), max))))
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
        let ranks = match self.members()? {
            Some(members) if !words.is_empty() => {
                let engine = members.engine(Demand::ranks(words.len()), &self.options)?;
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
        let members = self.members()?;
        if ranks.is_empty() {
            return Ok(Batch::new());
        }
        let Some(members) = members else { return Err(self.past_the_end(ranks, 0, &Natural::ZERO)) };
        self.afford_check()?;

        if let Some(words) = self.unrank_by_listing(ranks)? {
            return Ok(words);
        }

        // Setting up an engine usually finds the count on the way.
        let engine = members.engine(Demand::unranks(ranks.len()), &self.options)?;
        let count = members.count(&self.options)?;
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

    /// The way that a `job` would go now, and its memory.
    pub fn plan(&self, job: Job) -> Plan {
        let members = match self.members() {
            Ok(Some(members)) => members,
            Ok(None) => return Plan::without_engine("the class is empty"),
            Err(refusal) => return Plan::without_engine(refusal),
        };
        let plan = match job {
            Job::Count => members.count_plan(&self.options),
            Job::Ranks(queries) => members.plan(Demand::ranks(queries), &self.options),
            Job::Unranks(queries) => members.plan(Demand::unranks(queries), &self.options),
        };
        plan.beside(self.alphabet().held_bytes())
    }
}

impl fmt::Debug for UniversalWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("UniversalWords").field(self.description()).finish()
    }
}
