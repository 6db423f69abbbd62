//! The number of words of each index.

use crate::numbers::{Natural, Ratio};

/// How the index is spread over all words of one length.
#[derive(Clone, Debug)]
pub struct Distribution {
    counts: Vec<Natural>,
    words: Natural,
}

impl Distribution {
    /// From the counts and their sum, which is positive.
    pub(crate) fn new(counts: Vec<Natural>, words: Natural) -> Self {
        Self { counts, words }
    }

    /// The number of words of each index, from 0 to n/σ.
    pub fn counts(&self) -> &[Natural] {
        &self.counts
    }

    /// The probability that a uniform word has exactly this index.
    pub fn probability(&self, index: usize) -> Ratio {
        Ratio::new(self.counts.get(index).cloned().unwrap_or_default(), self.words.clone())
    }

    /// The expected index of a uniform word.
    pub fn mean(&self) -> Ratio {
        let sum = self.counts.iter().enumerate().map(|(index, count)| count * Natural::from(index)).sum();
        Ratio::new(sum, self.words.clone())
    }
}
