//! The orders of two letters in some words, as bits.

use crate::numbers::set_bits;
use crate::sizes::Letter;

const BITS: usize = u64::BITS as usize;

/// The table has σ² bits, and is cleared for each prefix.
const MAX_SIGMA: usize = 8192;

/// Reading a word whole must not take much longer than following each letter in it would.
const MAX_LETTERS_PER_SIGMA: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Pairs {
    no_repeats: bool,
    /// The letters that count. All sets of letters have as many numbers as this one.
    allowed: Vec<u64>,
    /// For each letter, those that come after it in some word.
    after: Vec<u64>,
}

fn letters(set: impl Iterator<Item = u64>) -> impl Iterator<Item = Letter> {
    set.enumerate().flat_map(|(part, bits)| set_bits(bits).map(move |bit| (BITS * part + bit) as Letter))
}

impl Pairs {
    /// On a large alphabet, the table only pays if a word can fill much of it.
    fn suit(sigma: usize, longest: usize) -> bool {
        (sigma <= BITS || (sigma <= MAX_SIGMA && sigma <= 2 * longest)) && longest <= MAX_LETTERS_PER_SIGMA * sigma
    }

    pub fn for_words(sigma: usize, longest: usize, no_repeats: bool) -> Option<Self> {
        let width = sigma.div_ceil(BITS);
        Self::suit(sigma, longest).then(|| Self { no_repeats, allowed: vec![0; width], after: vec![0; sigma * width] })
    }

    pub fn bytes(sigma: usize, longest: usize) -> usize {
        if Self::suit(sigma, longest) { size_of::<u64>() * sigma * sigma.div_ceil(BITS) } else { 0 }
    }

    /// Forgets all words. `is_taken` tells for each letter whether it does not count.
    pub fn start(&mut self, is_taken: &[bool]) {
        for (allowed, are_taken) in self.allowed.iter_mut().zip(is_taken.chunks(BITS)) {
            *allowed = are_taken.iter().rfold(0, |bits, &is_taken| bits << 1 | u64::from(!is_taken));
        }
        self.after.fill(0);
    }

    #[inline]
    pub fn add(&mut self, word: &[Letter]) {
        match self.allowed.len() {
            1 => self.add_with(word, &mut [0]),
            width => self.add_with(word, &mut vec![0; width]),
        }
    }

    #[inline(always)]
    fn add_with(&mut self, word: &[Letter], later: &mut [u64]) {
        for letter in word.iter().rev().map(|&letter| usize::from(letter)) {
            let after = &mut self.after[letter * later.len()..][..later.len()];
            for (after, later) in after.iter_mut().zip(&*later) {
                *after |= later;
            }
            later[(letter / BITS).min(later.len() - 1)] |= 1 << (letter % BITS);
        }
    }

    /// For each part of the letters: those that may follow `first`, and those among them that have been found.
    #[inline]
    fn following(&self, first: Letter) -> impl Iterator<Item = (u64, u64)> {
        let first = usize::from(first);
        let after = &self.after[first * self.allowed.len()..];
        self.allowed.iter().zip(after).enumerate().map(move |(part, (allowed, after))| {
            let is_barred = self.no_repeats && part == first / BITS;
            let allowed = if is_barred { allowed & !(1 << (first % BITS)) } else { *allowed };
            (allowed, allowed & after)
        })
    }

    pub fn has_all_after(&self, first: Letter) -> bool {
        self.following(first).all(|(allowed, found)| found == allowed)
    }

    pub fn has_all(&self) -> bool {
        letters(self.allowed.iter().copied()).all(|first| self.has_all_after(first))
    }

    pub fn firsts(&self) -> Vec<Letter> {
        letters(self.allowed.iter().copied())
            .filter(|&first| self.following(first).any(|(_, found)| found != 0))
            .collect()
    }

    pub fn seconds(&self, first: Letter) -> Vec<Letter> {
        letters(self.following(first).map(|(_, found)| found)).collect()
    }
}
