//! The orders of two letters in some short words over up to 64 letters, as bits.

use crate::sizes::Letter;

const MAX_SIGMA: usize = 64;

/// Reading a word whole must not take much longer than following each letter in it would.
const MAX_LETTERS_PER_SIGMA: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Pairs {
    no_repeats: bool,
    /// The letters that count.
    allowed: u64,
    /// For each letter, those that come after it in some word.
    after: [u64; MAX_SIGMA],
}

fn letters(bits: u64) -> impl Iterator<Item = Letter> {
    (0..(u64::BITS - bits.leading_zeros()) as Letter).filter(move |letter| bits >> letter & 1 == 1)
}

impl Pairs {
    pub fn for_words(sigma: usize, longest: usize, no_repeats: bool) -> Option<Self> {
        let suit = sigma <= MAX_SIGMA && longest <= MAX_LETTERS_PER_SIGMA * sigma;
        suit.then_some(Self { no_repeats, allowed: 0, after: [0; MAX_SIGMA] })
    }

    /// Forgets all words. `allowed` tells for each letter whether it counts.
    pub fn start(&mut self, allowed: impl DoubleEndedIterator<Item = bool>) {
        self.allowed = allowed.rfold(0, |bits, is_allowed| bits << 1 | u64::from(is_allowed));
        self.after.fill(0);
    }

    #[inline]
    pub fn add(&mut self, word: &[Letter]) {
        let mut later = 0;
        for &letter in word.iter().rev() {
            let letter = usize::from(letter) % MAX_SIGMA;
            self.after[letter] |= later;
            later |= 1 << letter;
        }
    }

    fn allowed_after(&self, first: Letter) -> u64 {
        self.allowed & !(u64::from(self.no_repeats) << first)
    }

    fn found_after(&self, first: Letter) -> u64 {
        self.after[usize::from(first)] & self.allowed_after(first)
    }

    pub fn has_all(&self) -> bool {
        letters(self.allowed).all(|first| self.found_after(first) == self.allowed_after(first))
    }

    pub fn firsts(&self) -> Vec<Letter> {
        letters(self.allowed).filter(|&first| self.found_after(first) != 0).collect()
    }

    pub fn seconds(&self, first: Letter) -> Vec<Letter> {
        letters(self.found_after(first)).collect()
    }
}
