//! Guesses the next letters of an unranking from the leading bits of a walk.
//!
//! The steps of the walk do not amplify absolute errors by more than a fixed number of bits, the
//! *noise*. A letter is guessed only if the rank is further than that from every border between
//! two possible letters. Nothing here decides an answer: [`descend_by_guesses`] checks each guess on the exact numbers.

use super::kernel::{self, GridLayout, Leading};
use super::moves::Move;
use super::step::Walk;
use super::surplus::{Surplus, Values};
use crate::error::Result;
use crate::job::Meter;
use crate::letters::LOCATE_BITS;
use crate::numbers::grid::Base;
use crate::numbers::lanes::Level;
use crate::numbers::{Integer, Precision, SignificantBits};
use crate::sizes::Letter;

/// The noise, in bits, is this and [`NOISE_BITS_PER_LETTER`] for each letter of the alphabet.
const NOISE_BITS: u64 = 40;
const NOISE_BITS_PER_LETTER: u64 = 2;

/// Letters are proposed from this many bits of the grid. The top row may be 0, and poles exceed h.
const LEADING_BITS: usize = 170;

/// What sums of doubles may be off by, as a share of their parts.
const FLOAT_ERROR: f64 = 1e-12;

pub(crate) fn noise_bits(sigma: usize) -> u64 {
    NOISE_BITS + NOISE_BITS_PER_LETTER * sigma as u64
}

/// Unranks onto `word` by guesses, until it has `end` letters or the walk has arrived.
///
/// `try_guess` appends a guess of at most the number of letters that it is told, and returns the exact walk after them.
pub(crate) fn descend_by_guesses(
    walk: &mut Walk,
    end: usize,
    word: &mut Vec<Letter>,
    meter: Meter<'_>,
    mut try_guess: impl FnMut(&mut Walk, usize, &mut Vec<Letter>) -> Result<Option<Walk>>,
) -> Result<()> {
    // A guess cannot see where a word ends in dictionary order. Halving the length of a refuted
    // guess finds that place, or any other fault, for the price of a few guesses.
    let mut trusted = usize::MAX;
    while word.len() < end && !walk.has_arrived() {
        let start = word.len();
        match try_guess(walk, trusted.min(end - start), word)? {
            // The one check that answers rest on: the rank lies among the completions of the prefix.
            Some(moved) if moved.rank >= 0u32 && moved.rank < moved.completions => {
                *walk = moved;
                trusted = trusted.saturating_add(trusted / 4 + 1);
            }
            Some(_) => {
                trusted = (word.len() - start) / 2;
                word.truncate(start);
            }
            None => {
                walk.descend(1, word, meter.without_progress())?;
                trusted = trusted.saturating_add(1);
            }
        }
    }
    Ok(())
}

impl Walk {
    /// The same state, cut to about `bits` leading bits.
    pub fn rounded(&self, bits: u64) -> Self {
        let shift = self.bits().saturating_sub(bits);
        let round = |surplus: &Surplus| Surplus {
            term: surplus.term,
            values: Values::Poles(surplus.poles().iter().map(|g| g >> shift).collect()),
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

    /// The first and last letter that can follow, unless the rest is free or tight, or nothing can.
    ///
    /// Outside them there is no border to be unsure of, which is what makes ranks 0 and last, and
    /// long runs, as fast as any other.
    pub fn possible_letters(&self) -> Option<(Letter, Letter)> {
        let highest = (self.shape.sigma - 1) as Letter;
        if self.is_free() || self.is_tight() {
            return None;
        }
        match self.shape.choices(self.len, &self.arch) {
            (false, false) => None,
            (true, true) => Some((0, highest)),
            (seen, _) => Some((self.arch.nearest(0, seen, false)?, self.arch.nearest(highest, seen, true)?)),
        }
    }

    /// Steps a rounded walk on while it leaves no doubt, and until `word` has `end` letters.
    pub fn guess(&mut self, noise: u64, end: usize, word: &mut Vec<Letter>) {
        while word.len() < end {
            if !self.terms.is_empty()
                && let Some(base) = kernel::base(&self.shape)
            {
                self.guess_on_grid(base, noise, end, word);
            }
            if word.len() >= end {
                return;
            }
            // Close to a border, all bits of the rounded numbers may settle what doubles cannot.
            let Some(letter) = self.guess_one(noise) else { return };
            word.push(letter);
        }
    }

    /// Takes one step, if the rounded numbers leave no doubt about it.
    pub fn guess_one(&mut self, noise: u64) -> Option<Letter> {
        let (first, last) = self.possible_letters()?;
        let weights = self.weights();
        let letter = self.choose(&weights, first, last);
        let is_clear = |distance: &Integer| *distance > 0u32 && distance.significant_bits() > noise;
        if (letter == first || is_clear(&self.rank))
            && (letter == last || is_clear(&(self.weight(letter, &weights) - &self.rank)))
        {
            self.enter(letter, weights);
            return Some(letter);
        }
        self.unpass(letter, &weights);
        None
    }

    pub(super) fn guess_on_grid(&mut self, base: Base, noise: u64, end: usize, word: &mut Vec<Letter>) {
        self.unfold();
        let expected_steps = self.bits().saturating_sub(noise) as usize / self.shape.sigma.ilog2() as usize;
        let layout = GridLayout::of(self, base);
        let mut grid = layout.load(self, &self.rank, expected_steps.min(end - word.len()), Level::new());
        let mut pass = layout.blank_step();
        let mut values = Vec::new();
        while word.len() < end {
            let leading = layout.leading(&grid, LEADING_BITS, (self.len, self.arch.progress()), &mut values);
            let Some(letter) = self.clear_letter(&leading, noise) else { break };
            layout.aim(&mut pass, &Move::take(self.len, &mut self.arch, letter));
            grid.step(&mut pass);
            self.len += 1;
            word.push(letter);
        }
        self.rank = layout.unload(grid, self);
    }

    /// The next letter, if the `leading` bits leave no doubt about it.
    fn clear_letter(&self, leading: &Leading, noise: u64) -> Option<Letter> {
        let (first, last) = self.possible_letters()?;
        let sigma = self.shape.sigma as f64;
        let q = self.arch.distinct() as f64;
        let repeat = (leading.completions - (sigma - q) * leading.delta) / sigma;
        let new = repeat + leading.delta;

        let scale = (1u64 << (LOCATE_BITS - 1)) as f64 / repeat.max(new).max(1.0);
        let whole = |value: f64| (value * scale) as u64;
        let letter = self.arch.locate(whole(leading.rank), whole(repeat), whole(new)).0.clamp(first, last);
        let (repeats, news) = self.arch.smaller(letter);
        let below = leading.rank - repeats as f64 * repeat - news as f64 * new;
        let weight = if self.arch.has_seen(letter) { repeat } else { new };
        let above = weight - below;

        let noise = noise.checked_sub(leading.shift as u64).map_or(0.0, |bits| (bits as f64).exp2());
        let doubt = noise + sigma * (8.0 + FLOAT_ERROR * (leading.completions.abs() + leading.largest_delta));
        ((letter == first || below > doubt) && (letter == last || above > doubt)).then_some(letter)
    }
}
