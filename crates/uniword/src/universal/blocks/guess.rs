//! Guesses the next letters from the leading bits of a walk, recursively as in half-GCD.
//!
//! The steps of the walk do not amplify absolute errors by more than a fixed number of bits, the
//! *noise*. A letter is guessed only if the rank is further than that from every border between
//! two possible letters; otherwise the guess ends, and a caller with more bits goes on. Nothing
//! here decides an answer: the blocks engine checks each guess on the exact numbers.

use super::linear_map::{Block, Builder};
use crate::Letter;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Precision, SignificantBits};
use crate::universal::walk::{Surplus, Values, Walk};

/// The noise, in bits, is this and [`NOISE_BITS_PER_LETTER`] for each letter of the alphabet.
const NOISE_BITS: u64 = 40;
const NOISE_BITS_PER_LETTER: u64 = 2;

/// With at most this many bits above the noise, letters are guessed one by one.
const LEAF_BITS: u64 = 200;

pub(super) struct Guesser<'a> {
    builder: &'a Builder,
    meter: Meter<'a>,
    pub noise: u64,
}

impl<'a> Guesser<'a> {
    pub fn new(builder: &'a Builder, sigma: usize, meter: Meter<'a>) -> Self {
        Self { builder, meter, noise: NOISE_BITS + NOISE_BITS_PER_LETTER * sigma as u64 }
    }

    /// Appends to `word` up to `most` letters that the leading `bits` of `walk` point to, and
    /// returns their block. `None` if those bits do not settle even one letter.
    pub fn guess(&self, walk: &Walk, bits: u64, most: usize, word: &mut Vec<Letter>) -> Result<Option<Block>> {
        let mut walk = walk.rounded(bits + self.noise);
        let end = word.len() + most;
        let mut blocks = Vec::new();
        while word.len() < end && walk.possible_letters().is_some() {
            let start = word.len();
            let useful = walk.bits().saturating_sub(self.noise);
            let is_leaf = useful <= LEAF_BITS;
            if let Some(block) = if is_leaf { None } else { self.guess(&walk, useful / 2, end - start, word)? } {
                if word.len() < end {
                    self.builder.apply(&block, &word[start..], &mut walk);
                }
                blocks.push(block);
                continue;
            }
            let len = walk.len;
            let arch = walk.arch.clone();
            let letters = std::iter::from_fn(|| self.letter(&mut walk));
            word.extend(letters.take(if is_leaf { end - start } else { 1 }));
            if word.len() > start {
                blocks.push(self.builder.build(len, &arch, &word[start..], self.meter)?);
            }
            if is_leaf || word.len() == start {
                break;
            }
        }
        // Each block is about as long as all later ones together.
        Ok(blocks.into_iter().rev().reduce(|later, earlier| earlier.then(later)))
    }

    /// Takes one step, if the rounded numbers leave no doubt about it.
    fn letter(&self, walk: &mut Walk) -> Option<Letter> {
        walk.guess_one(self.noise)
    }
}
