//! Guesses the letters of a block from the leading bits of a walk, recursively as in half-GCD.
//!
//! Half of the bits give half of the letters. Their block moves the rounded walk on, and what is
//! left of its bits gives the rest. Where bits do not settle a letter, a caller with more of them goes on.

use super::linear_map::{Block, BlockBuilder};
use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;
use crate::universal::walk::Walk;

pub(super) struct Guesser<'a> {
    pub builder: &'a BlockBuilder,
    pub noise: u64,
    /// With at most this many bits above the noise, letters are guessed one by one.
    pub leaf_bits: u64,
    pub meter: Meter<'a>,
}

impl Guesser<'_> {
    /// Appends to `word` up to `most` letters that the leading `bits` of `walk` point to, and
    /// returns their block. `None` if those bits do not settle even one letter.
    pub fn guess(&self, walk: &Walk, bits: u64, most: usize, word: &mut Vec<Letter>) -> Result<Option<Block>> {
        let mut walk = walk.rounded(bits + self.noise);
        let end = word.len() + most;
        let mut blocks = Vec::new();
        while word.len() < end && walk.possible_letters().is_some() {
            let start = word.len();
            let useful = walk.bits().saturating_sub(self.noise);
            let is_leaf = useful <= self.leaf_bits;
            if !is_leaf && let Some(block) = self.guess(&walk, useful / 2, end - start, word)? {
                if word.len() < end {
                    self.builder.apply(&block, &word[start..], &mut walk);
                }
                blocks.push(block);
                continue;
            }
            let len = walk.len;
            let arch = walk.arch.clone();
            if is_leaf {
                walk.guess(self.noise, end, word);
            } else {
                word.extend(walk.guess_one(self.noise));
            }
            word.truncate(start + self.builder.takes(&arch, &word[start..]));
            if word.len() > start {
                blocks.push(self.builder.build(len, &arch, &word[start..], self.meter)?);
            }
            if is_leaf || word.len() == start || (self.builder.folds() && !walk.can_fold()) {
                break;
            }
        }
        // Each block is about as long as all later ones together.
        Ok(blocks.into_iter().rev().reduce(|later, earlier| earlier.then(later)))
    }
}
