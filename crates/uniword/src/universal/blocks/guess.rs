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

impl Walk {
    /// The same state, cut to about `bits` leading bits.
    fn rounded(&self, bits: u64) -> Self {
        let shift = self.bits().saturating_sub(bits);
        let round = |surplus: &Surplus| match &surplus.values {
            Values::Poles(raised) => {
                Surplus { term: surplus.term, values: Values::Poles(raised.iter().map(|g| g >> shift).collect()) }
            }
            Values::Coefficients { .. } => unreachable!("the planner gives blocks a walk on poles"),
        };
        Self {
            arch: self.arch.clone(),
            terms: self.terms.iter().map(round).collect(),
            completions: &self.completions >> shift,
            rank: &self.rank >> shift,
            precision: Precision::Rounded,
            ..*self
        }
    }

    fn has_choices(&self) -> bool {
        !self.is_free() && self.len < self.shape.max
    }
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
        while word.len() < end && walk.has_choices() {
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
        if !walk.has_choices() {
            return None;
        }
        let highest = (walk.shape.sigma - 1) as Letter;
        let (first, last) = match walk.shape.choices(walk.len, &walk.arch) {
            (true, true) => (0, highest),
            (seen, _) => (walk.arch.nearest(0, seen, false)?, walk.arch.nearest(highest, seen, true)?),
        };
        let weights = walk.weights();
        let letter = walk.choose(&weights, first, last);
        // Outside the first and last possible letter there is no border to be unsure of, which is
        // what makes ranks 0 and last, and long runs, as fast as any other.
        let is_clear =
            |distance: &crate::numbers::Integer| *distance > 0u32 && distance.significant_bits() > self.noise;
        if (letter == first || is_clear(&walk.rank))
            && (letter == last || is_clear(&(walk.weight(letter, &weights) - &walk.rank)))
        {
            walk.enter(letter, weights);
            return Some(letter);
        }
        walk.unpass(letter, &weights);
        None
    }
}
