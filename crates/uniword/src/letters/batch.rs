//! Many words in one allocation.

use crate::sizes::Letter;
use std::iter::FusedIterator;
use std::ops::{Index, Range};

/// A list of words, stored end to end: what batch calls take and give.
///
/// ```
/// let mut words: uniword::Batch = [&[0, 1][..], &[1]].into_iter().collect();
/// assert_eq!(words.letters(), [0, 1, 1]);
/// words.extend([[2, 2]]);
/// assert_eq!((&words[2], words.get(3)), (&[2, 2][..], None));
/// for word in &words {
///     assert!(word.len() <= 2);
/// }
/// assert_eq!(words.into_iter().rev().collect::<Vec<_>>(), [vec![2, 2], vec![1], vec![0, 1]]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    pub(crate) letters: Vec<Letter>,
    ends: Vec<usize>,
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

    /// The letters before the word at `index`.
    #[inline]
    fn start_of(&self, index: usize) -> usize {
        if index == 0 { 0 } else { self.ends[index - 1] }
    }

    /// A copy of some of the words.
    pub(crate) fn part(&self, words: Range<usize>) -> Self {
        let start = self.start_of(words.start);
        let letters = self.letters[start..self.start_of(words.end)].to_vec();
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
    pub fn iter(&self) -> BatchIter<'_> {
        BatchIter { batch: self, indices: 0..self.len() }
    }

    /// The letters of all words, end to end.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    #[inline]
    pub(crate) fn word(&self, index: usize) -> &[Letter] {
        &self.letters[self.start_of(index)..self.ends[index]]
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
        batch.extend(words);
        batch
    }
}

impl<W: AsRef<[Letter]>> Extend<W> for Batch {
    fn extend<I: IntoIterator<Item = W>>(&mut self, words: I) {
        for word in words {
            self.push(word.as_ref());
        }
    }
}

/// It panics past the end, as a slice does.
impl Index<usize> for Batch {
    type Output = [Letter];

    fn index(&self, index: usize) -> &[Letter] {
        self.word(index)
    }
}

/// The words of a [`Batch`], lent.
#[derive(Clone, Debug)]
pub struct BatchIter<'a> {
    batch: &'a Batch,
    indices: Range<usize>,
}

impl<'a> IntoIterator for &'a Batch {
    type Item = &'a [Letter];
    type IntoIter = BatchIter<'a>;

    fn into_iter(self) -> BatchIter<'a> {
        self.iter()
    }
}

impl<'a> Iterator for BatchIter<'a> {
    type Item = &'a [Letter];

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.batch.word(self.indices.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for BatchIter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.batch.word(self.indices.next_back()?))
    }
}

impl ExactSizeIterator for BatchIter<'_> {}

impl FusedIterator for BatchIter<'_> {}

/// The words of a [`Batch`], each as a copy of its own.
#[derive(Clone, Debug)]
pub struct BatchIntoIter {
    batch: Batch,
    indices: Range<usize>,
}

impl IntoIterator for Batch {
    type Item = Vec<Letter>;
    type IntoIter = BatchIntoIter;

    fn into_iter(self) -> BatchIntoIter {
        BatchIntoIter { indices: 0..self.len(), batch: self }
    }
}

impl Iterator for BatchIntoIter {
    type Item = Vec<Letter>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.batch.word(self.indices.next()?).to_vec())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for BatchIntoIter {
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.batch.word(self.indices.next_back()?).to_vec())
    }
}

impl ExactSizeIterator for BatchIntoIter {}

impl FusedIterator for BatchIntoIter {}
