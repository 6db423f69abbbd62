//! Many words in one allocation.

use std::ops::Range;

use crate::error::Result;
use crate::sizes::Letter;

/// A list of words, stored end to end: what batch calls take and give.
///
/// ```
/// let words: uniword::Batch = [&[0, 1][..], &[1]].into_iter().collect();
/// assert_eq!(words.get(1), Some(&[1][..]));
/// assert_eq!(words.letters(), [0, 1, 1]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    pub(crate) letters: Vec<Letter>,
    ends: Vec<usize>,
}

/// Makes an iterator's items of batches of one word, and ends them where an error would repeat for ever.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct OneByOne {
    has_just_failed: bool,
}

impl OneByOne {
    pub fn item(&mut self, batch: Result<Batch>) -> Option<Result<Vec<Letter>>> {
        let had_just_failed = std::mem::replace(&mut self.has_just_failed, batch.is_err());
        match batch {
            Ok(words) if words.is_empty() => None,
            Ok(words) => Some(Ok(words.letters)),
            Err(_) if had_just_failed => None,
            Err(error) => Some(Err(error)),
        }
    }
}

impl Batch {
    /// A list without words.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of words.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no words.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Appends a word.
    #[inline]
    pub fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    /// Appends a word. A first one is taken from its place, since a long one is not worth copying.
    pub(crate) fn push_or_take(&mut self, word: &mut Vec<Letter>) {
        if !self.is_empty() {
            return self.push(word);
        }
        self.letters = std::mem::take(word);
        self.ends.push(self.letters.len());
    }

    /// A copy of some of the words.
    pub(crate) fn part(&self, words: Range<usize>) -> Self {
        let start_of = |index: usize| index.checked_sub(1).map_or(0, |before| self.ends[before]);
        let start = start_of(words.start);
        let letters = self.letters[start..start_of(words.end)].to_vec();
        Self { letters, ends: self.ends[words].iter().map(|end| end - start).collect() }
    }

    /// Removes all words and keeps the allocation.
    pub fn clear(&mut self) {
        self.letters.clear();
        self.ends.clear();
    }

    /// The word at `index`, from 0.
    pub fn get(&self, index: usize) -> Option<&[Letter]> {
        (index < self.len()).then(|| self.word(index))
    }

    /// The words in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[Letter]> + ExactSizeIterator {
        (0..self.len()).map(|index| self.word(index))
    }

    /// The letters of all words, end to end.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    #[inline]
    pub(crate) fn word(&self, index: usize) -> &[Letter] {
        &self.letters[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// Appends `count` words of `length` letters, to be filled in.
    pub(crate) fn push_blank(&mut self, count: usize, length: usize) -> &mut [Letter] {
        let start = self.letters.len();
        self.ends.extend((1..=count).map(|words| start + words * length));
        self.letters.resize(start + count * length, 0);
        &mut self.letters[start..]
    }

    pub(crate) fn append(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
            return;
        }
        let start = self.letters.len();
        self.ends.extend(other.ends.iter().map(|end| start + end));
        self.letters.extend(other.letters);
    }
}

impl<W: AsRef<[Letter]>> FromIterator<W> for Batch {
    fn from_iter<I: IntoIterator<Item = W>>(words: I) -> Self {
        let mut batch = Self::new();
        words.into_iter().for_each(|word| batch.push(word.as_ref()));
        batch
    }
}
