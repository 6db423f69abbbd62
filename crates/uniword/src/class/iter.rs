//! The members in order, from both ends.

use std::io;
use std::iter::FusedIterator;
use std::ops::Range;

use super::lines::write_lines;
use super::set::UniversalWords;
use crate::error::Result;
use crate::family::Listing;
use crate::job::Topic;
use crate::letters::Batch;
use crate::numbers::{Natural, One, Zero};
use crate::sizes::Letter;

/// A jump over fewer members than this takes single steps; a longer one ranks and unranks.
const JUMP_FROM: u32 = 2_000;

/// What two cursors and a spelled line hold for each letter, besides the text.
const BYTES_PER_LETTER: usize = 16;

/// A run of consecutive members.
///
/// A step takes O(n) time at worst and needs no count. [`nth`](Iterator::nth) and
/// [`nth_back`](DoubleEndedIterator::nth_back) jump by ranking; since they cannot fail, they ignore
/// the class's budget and hook, which [`jump`](Self::jump) honours. Where there are no ranks, they take steps.
///
/// ```
/// use uniword::{Alphabet, UniversalWords};
///
/// let mut words = UniversalWords::new(4, 2, Alphabet::chars("ab")?)?.iter()?;
/// assert_eq!(words.next_word(), Some(&[0, 1, 0, 1][..]));
/// assert_eq!(words.next_back(), Some(vec![1, 0, 1, 0]));
/// assert_eq!(words.remaining()?, 2);
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter {
    class: UniversalWords,
    /// The next word at each end; `None` once all are given.
    ends: Option<[Box<dyn Listing>; 2]>,
    /// The end whose word is lent out, and which has yet to move on.
    lent: Option<usize>,
    /// Whether the front runs down the order.
    reverse: bool,
}

const FRONT: usize = 0;
const BACK: usize = 1;

/// Puts a cursor at `word` or the next member in its direction; without a word, at the very start.
fn place(cursor: &mut dyn Listing, word: Option<&[Letter]>, reverse: bool) -> bool {
    match word {
        Some(word) => cursor.seek(word, reverse),
        None => {
            cursor.start(reverse);
            true
        }
    }
}

impl UniversalWords {
    fn iter_nothing(&self) -> Iter {
        Iter { class: self.clone(), ends: None, lent: None, reverse: false }
    }

    /// The members from `first` to `last` in a direction. An end that is `None` is the class's own.
    fn iter_between(&self, first: Option<&[Letter]>, last: Option<&[Letter]>, reverse: bool) -> Result<Iter> {
        if self.options.verify {
            self.options.note(Topic::DoubleCheck, "the double check does not cover listing; it covers unranking");
        }
        let Some(members) = self.members()? else { return Ok(self.iter_nothing()) };
        let per_letter = BYTES_PER_LETTER + 3 * self.alphabet().max_width();
        self.options.afford("listing", members.longest() as f64 * per_letter as f64)?;

        let mut front = members.cursor(&self.options)?;
        let mut back = front.clone();
        let has_words = place(&mut *front, first, reverse) && place(&mut *back, last, !reverse);
        Ok(Iter { ends: has_words.then_some([front, back]), reverse, ..self.iter_nothing() })
    }

    /// All members in order.
    pub fn iter(&self) -> Result<Iter> {
        self.iter_between(None, None, false)
    }

    fn iter_at(&self, word: &[Letter], reverse: bool) -> Result<Iter> {
        self.check(word)?;
        self.iter_between(Some(word), None, reverse)
    }

    /// The members that do not come before `word`, which need not be a member itself.
    ///
    /// # Errors
    /// If the word has a foreign letter, or a length outside the class's lengths.
    pub fn iter_from(&self, word: &[Letter]) -> Result<Iter> {
        self.iter_at(word, false)
    }

    /// The members that do not come after `word`, from the last of them down.
    ///
    /// # Errors
    /// As [`iter_from`](Self::iter_from).
    pub fn iter_down_from(&self, word: &[Letter]) -> Result<Iter> {
        self.iter_at(word, true)
    }

    /// The members whose ranks are in `ranks`. Ranks past the end are left out.
    pub fn iter_ranks(&self, ranks: Range<Natural>) -> Result<Iter> {
        let count = self.count_up_to(&ranks.end + Natural::ONE)?;
        if ranks.start >= ranks.end || ranks.start >= count {
            return Ok(self.iter_nothing());
        }
        let first = if ranks.start > 0u32 { Some(self.unrank(ranks.start)?) } else { None };
        let last = if ranks.end < count { Some(self.unrank(ranks.end - Natural::ONE)?) } else { None };
        self.iter_between(first.as_deref(), last.as_deref(), false)
    }
}

/// The rank of a cursor's word. One that is still at its start needs no ranking.
fn rank_at(cursor: &dyn Listing, down: bool, class: &UniversalWords) -> Result<Natural> {
    let mut start = cursor.duplicate();
    start.start(down);
    if start.word() != cursor.word() {
        return class.members_before(cursor.word());
    }
    if down { Ok(class.count()? - Natural::ONE) } else { Ok(Natural::ZERO) }
}

impl Iter {
    /// Moves on from the word that was lent last.
    #[inline]
    fn settle(&mut self) {
        let (Some(end), Some(ends)) = (self.lent.take(), &mut self.ends) else { return };
        let [front, back] = [ends[FRONT].word(), ends[BACK].word()];
        // Words near each other differ in their last letters, so those are compared first.
        if front.len() == back.len() && front.iter().rev().eq(back.iter().rev()) {
            self.ends = None;
        } else {
            ends[end].advance();
        }
    }

    #[inline]
    fn lend(&mut self, end: usize) -> Option<&[Letter]> {
        self.settle();
        self.lent = Some(end);
        Some(self.ends.as_ref()?[end].word())
    }

    /// The next word, lent until the next call: no allocation.
    #[inline]
    pub fn next_word(&mut self) -> Option<&[Letter]> {
        self.lend(FRONT)
    }

    /// The same words from the other end. Unlike [`rev`](Iterator::rev), this keeps the methods here.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.settle();
        Self { ends: self.ends.map(|[front, back]| [back, front]), reverse: !self.reverse, ..self }
    }

    /// The number of words still to come.
    pub fn remaining(&mut self) -> Result<Natural> {
        self.settle();
        let Some(ends) = &self.ends else { return Ok(Natural::default()) };
        let ranks = self.class.rank_batch(&ends.iter().map(|cursor| cursor.word()).collect::<Batch>())?;
        let (first, last) = if self.reverse { (BACK, FRONT) } else { (FRONT, BACK) };
        Ok(&ranks[last] - &ranks[first] + Natural::ONE)
    }

    /// Passes over the next `count` words, or all if there are fewer. In a class that is too large to rank in,
    /// it steps over up to 2³² − 1 of them.
    pub fn jump(&mut self, count: impl Into<Natural>) -> Result<()> {
        let count = count.into();
        let class = self.class.clone();
        match (self.jump_at(FRONT, count.clone(), &class), u32::try_from(&count)) {
            (Err(error), Ok(steps)) if error.is_about_size() => self.step_with_progress(steps as usize),
            (outcome, _) => outcome,
        }
    }

    /// Passes over `count` words one by one, unless that is cancelled.
    fn step_with_progress(&mut self, count: usize) -> Result<()> {
        let mut moved = self.clone();
        self.class.options.run_alone("listing", |meter| {
            for step in 0..count {
                meter.tick(step, count)?;
                if moved.next_word().is_none() {
                    break;
                }
            }
            Ok(())
        })?;
        *self = moved;
        Ok(())
    }

    fn step_at(&mut self, end: usize, count: usize) {
        for _ in 0..count {
            if self.lend(end).is_none() {
                return;
            }
        }
    }

    /// After an error, the iterator is where it was.
    fn jump_at(&mut self, end: usize, count: Natural, class: &UniversalWords) -> Result<()> {
        if let Ok(steps @ ..JUMP_FROM) = u32::try_from(&count) {
            self.step_at(end, steps as usize);
            return Ok(());
        }
        self.settle();
        let Some(ends) = &mut self.ends else { return Ok(()) };
        let down = self.reverse != (end == BACK);
        let here = rank_at(&*ends[end], down, class)?;
        let there = rank_at(&*ends[1 - end], !down, class)?;
        let distance = if down { &here - &there } else { &there - &here };
        if count > distance {
            self.ends = None;
        } else {
            let word = class.unrank(if down { here - count } else { here + count })?;
            ends[end].seek(&word, down);
        }
        Ok(())
    }

    /// The class under options that refuse nothing.
    fn unlimited(&self) -> UniversalWords {
        self.class.clone().with_options(self.class.options.unlimited())
    }

    fn nth_at(&mut self, end: usize, n: usize) -> Option<Vec<Letter>> {
        // The fixed limits on automata hold under any options.
        if self.jump_at(end, n.into(), &self.unlimited()).is_err() {
            self.step_at(end, n);
        }
        self.lend(end).map(<[Letter]>::to_vec)
    }

    /// Writes the words as text, one a line, and at most `limit` of them. This is much faster than
    /// formatting them one by one, and does its own buffering. The empty word is an empty line.
    ///
    /// # Errors
    /// Whatever `out` reports.
    pub fn write_lines(mut self, limit: Option<&Natural>, out: impl io::Write) -> io::Result<()> {
        self.settle();
        let Some([front, back]) = self.ends else { return Ok(()) };
        // No run will ever write 2^128 lines.
        let limit = limit.and_then(|limit| u128::try_from(limit).ok()).unwrap_or(u128::MAX);
        write_lines(front, back.word(), limit, self.class.alphabet(), out)
    }
}

impl Iterator for Iter {
    type Item = Vec<Letter>;

    fn next(&mut self) -> Option<Vec<Letter>> {
        self.next_word().map(<[Letter]>::to_vec)
    }

    fn nth(&mut self, n: usize) -> Option<Vec<Letter>> {
        self.nth_at(FRONT, n)
    }

    fn last(mut self) -> Option<Vec<Letter>> {
        self.next_back()
    }
}

impl DoubleEndedIterator for Iter {
    fn next_back(&mut self) -> Option<Vec<Letter>> {
        self.lend(BACK).map(<[Letter]>::to_vec)
    }

    fn nth_back(&mut self, n: usize) -> Option<Vec<Letter>> {
        self.nth_at(BACK, n)
    }
}

impl FusedIterator for Iter {}
