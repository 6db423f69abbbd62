//! A growing set of words, which lets in only those that keep their distance from all the others.

use super::diagonals::Diagonals;
use super::keys::Keys;
use super::spacing::Spacing;
use crate::error::{Result, check_limit};
use crate::job::{Allowance, Options};
use crate::letters::Batch;
use crate::sizes::Letter;

/// Ends a chain.
const NO_WORD: u32 = u32::MAX;

/// The steps of following a key.
const KEY_STEPS: usize = 16;

/// What a word and a letter take: here, in the answer, and in the trie that checks it.
const WORD_BYTES: f64 = 100.0;
const LETTER_BYTES: f64 = 14.0;

pub(super) struct Screen {
    spacing: Spacing,
    length: usize,
    keys: Keys,
    /// The words of that length, end to end.
    letters: Vec<Letter>,
    words: usize,
    /// Words of other lengths have no keys, and each new word is compared with them all.
    others: Batch,
    /// Each choice of pieces has 2^`slot_bits` chains. These are the last word in each, and for each word and choice the one before it.
    slot_bits: u32,
    last: Vec<u32>,
    before: Vec<u32>,
    /// The chains that are being followed: a choice and a word.
    chains: Vec<(usize, u32)>,
    diagonals: Diagonals,
}

impl Screen {
    /// One that holds the `given` words, and has `room` for more.
    pub fn new(
        spacing: Spacing,
        length: usize,
        keys: Keys,
        given: &Batch,
        room: usize,
        options: &Options,
    ) -> Result<Self> {
        let (words, choices) = (room.saturating_add(given.len()), keys.stored.len());
        check_limit("the number of barcodes", words as u128, NO_WORD as usize / 2)?;
        options.afford_so_far("the set of barcodes", words as f64 * WORD_BYTES)?;
        let slots = (words + words / 2 + 2).next_power_of_two();
        let links = size_of::<u32>() as f64 * choices as f64 * (slots + words) as f64;
        options.afford("the set of barcodes", links + words as f64 * (WORD_BYTES + LETTER_BYTES * length as f64))?;

        let mut screen = Self {
            spacing,
            length,
            keys,
            letters: Vec::with_capacity(words * length),
            words: 0,
            others: given.iter().filter(|word| word.len() != length).collect(),
            slot_bits: slots.ilog2(),
            last: vec![NO_WORD; choices * slots],
            before: Vec::with_capacity(choices * words),
            chains: Vec::new(),
            diagonals: Diagonals::default(),
        };
        for word in given.iter().filter(|word| word.len() == length) {
            screen.store(word);
        }
        Ok(screen)
    }

    fn slot(&self, choice: usize, hash: u64) -> usize {
        choice << self.slot_bits | (hash >> (u64::BITS - self.slot_bits)) as usize
    }

    fn store(&mut self, word: &[Letter]) {
        for key in &self.keys.stored {
            let slot = self.slot(key.choice, key.hash(word));
            self.before.push(std::mem::replace(&mut self.last[slot], self.words as u32));
        }
        self.letters.extend_from_slice(word);
        self.words += 1;
    }

    /// Adds the word, unless it is close to one that is here. Tells whether it was added.
    pub fn offer(&mut self, word: &[Letter], steps: &mut Allowance<'_>) -> Result<bool> {
        let is_far = !self.has_close(word, steps)?;
        if is_far {
            self.store(word);
        }
        Ok(is_far)
    }

    fn has_close(&mut self, word: &[Letter], steps: &mut Allowance<'_>) -> Result<bool> {
        let (metric, radius) = (self.spacing.metric, self.spacing.radius(self.length));
        let comparison_steps = KEY_STEPS + radius * radius;
        steps.spend(self.length + KEY_STEPS * self.keys.looked_up.len() + comparison_steps * self.others.len())?;

        self.chains.clear();
        for key in &self.keys.looked_up {
            self.chains.push((key.choice, self.last[self.slot(key.choice, key.hash(word))]));
        }
        // The chains are followed side by side, so that their reads from memory overlap.
        loop {
            self.chains.retain(|&(_, stored)| stored != NO_WORD);
            if self.chains.is_empty() {
                break;
            }
            steps.spend(comparison_steps * self.chains.len())?;
            for (choice, stored) in &mut self.chains {
                let other = &self.letters[*stored as usize * self.length..][..self.length];
                *stored = self.before[*stored as usize * self.keys.stored.len() + *choice];
                if self.diagonals.are_close(word, other, metric, radius) {
                    return Ok(true);
                }
            }
        }

        let radius_for = |other: &[Letter]| self.spacing.radius(self.length.max(other.len()));
        Ok(self.others.iter().any(|other| self.diagonals.are_close(word, other, metric, radius_for(other))))
    }
}
