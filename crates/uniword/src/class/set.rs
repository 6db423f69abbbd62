//! A class: its parameters, counts and ranks.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::batches;
use crate::error::{Error, Result, check_lengths};
use crate::family::{Family, Order};
use crate::job::planner::Demand;
use crate::job::{Options, Plan};
use crate::letters::{Alphabet, ArchState, Batch};
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{Natural, One, Ratio, Zero, all_words, natural};
use crate::sizes::{Lengths, Letter};
use crate::universal::{Shape, Universal};

/// The words of given lengths that hold every word of length k as a subsequence, in order.
///
/// Making a class costs nothing. Counts and tables are made on first use and shared by its clones.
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
    exact: bool,
    order: Order,
    alphabet: Alphabet,
    pub(super) options: Options,
    /// `None` if there are no members.
    family: Option<Arc<dyn Family>>,
}

impl UniversalWords {
    /// The words of index at least `k`, of one length or a range of them, in shortlex order.
    ///
    /// # Errors
    /// If the lengths run backwards or above [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn new(lengths: impl Into<Lengths>, k: u64, alphabet: Alphabet) -> Result<Self> {
        let lengths = check_lengths(lengths.into())?;
        let options = Options::new();
        Ok(Self { lengths, k, exact: false, order: Order::Shortlex, alphabet, options, family: None }.renewed())
    }

    fn renewed(self) -> Self {
        let shape = Shape::new(self.lengths, self.k, self.alphabet.size(), self.exact, self.order);
        Self { family: shape.map(|shape| Arc::new(Universal::new(shape)) as _), ..self }
    }

    /// The class of index exactly k, or with `false` at least k.
    #[must_use]
    pub fn with_exact(self, exact: bool) -> Self {
        Self { exact, ..self }.renewed()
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

    /// Whether there are no members. This needs no count.
    pub fn is_empty(&self) -> bool {
        self.family.is_none()
    }

    /// `None` if there are no members.
    pub(super) fn family(&self) -> Option<&dyn Family> {
        self.family.as_deref()
    }

    /// Refuses a word that has no rank.
    #[inline]
    pub(super) fn check(&self, word: &[Letter]) -> Result<()> {
        self.alphabet.check(word)?;
        if !(self.lengths.min()..=self.lengths.max()).contains(&word.len()) {
            return Err(Error::WrongLength { length: word.len(), allowed: self.lengths });
        }
        Ok(())
    }

    /// Whether `word` is a member, in linear time.
    pub fn contains(&self, word: &[Letter]) -> bool {
        self.check(word).is_ok() && self.has_index(word)
    }

    fn has_index(&self, word: &[Letter]) -> bool {
        let index = ArchState::after(word, self.alphabet.size()).arches() as u64;
        index == self.k || (index > self.k && !self.exact)
    }

    /// The number of members.
    pub fn count(&self) -> Result<Natural> {
        self.family().map_or(Ok(Natural::ZERO), |family| family.count(&self.options).cloned())
    }

    /// The number of members that start with `prefix`.
    ///
    /// # Errors
    /// If the prefix has a foreign letter.
    pub fn count_prefix(&self, prefix: &[Letter]) -> Result<Natural> {
        self.alphabet.check(prefix)?;
        match self.family() {
            Some(family) if !prefix.is_empty() => family.count_prefix(prefix, &self.options),
            _ => self.count(),
        }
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
        if self.is_empty() {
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
        match self.family().filter(|_| !words.is_empty()) {
            Some(family) => {
                batches::rank(&*family.engine(Demand::ranks(words.len()), &self.options)?, words, &self.options)
            }
            None => Ok(vec![Natural::ZERO; words.len()]),
        }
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
                Err(Error::RankOutOfRange { rank: ranks[index].clone(), count: count.clone() }.in_batch(index))
            }
            None => Ok(()),
        };
        let Some(family) = self.family().filter(|_| !ranks.is_empty()) else {
            return refuse_past(&Natural::ZERO).map(|()| Batch::new());
        };
        // Setting up an engine usually finds the count on the way.
        let engine = family.engine(Demand::unranks(ranks.len()), &self.options)?;
        refuse_past(family.count(&self.options)?)?;
        batches::unrank(&*engine, ranks, &self.options)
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

    /// The way that [`count`](Self::count) would go, and its memory.
    pub fn count_plan(&self) -> Plan {
        self.planned(|family| family.count_plan(&self.options))
    }

    fn planned(&self, plan: impl FnOnce(&dyn Family) -> Plan) -> Plan {
        self.family().map_or_else(|| Plan::without_engine("the class is empty"), plan)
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
            .finish_non_exhaustive()
    }
}
