//! The words of a sample that have been drawn, and not yet handed out.

use crate::letters::Batch;

#[derive(Clone, Debug)]
pub(super) struct WordQueue {
    words: Batch,
    /// How many of `words` have been handed out.
    taken: usize,
    /// The words that the sample still owes. Any beyond them are never handed out.
    pub owed: u64,
}

impl WordQueue {
    pub fn new(owed: u64) -> Self {
        Self { words: Batch::new(), taken: 0, owed }
    }

    fn size(&self, most: usize) -> usize {
        self.owed.min(most as u64) as usize
    }

    /// How many more must be drawn before up to `most` are taken.
    pub fn lacking(&self, most: usize) -> usize {
        self.size(most).saturating_sub(self.words.len() - self.taken)
    }

    pub fn push(&mut self, words: Batch) {
        if self.taken > 0 {
            self.words = self.words.part(self.taken..self.words.len());
            self.taken = 0;
        }
        self.words.append(words);
    }

    /// Up to `most` words, of which none is lacking.
    pub fn take(&mut self, most: usize) -> Batch {
        debug_assert_eq!(self.lacking(most), 0);
        let size = self.size(most);
        self.owed -= size as u64;
        if self.taken == 0 && size == self.words.len() {
            return std::mem::take(&mut self.words);
        }
        self.taken += size;
        self.words.part(self.taken - size..self.taken)
    }
}
