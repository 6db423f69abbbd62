//! Ranking: the sum, over all positions of a word, of the completions after each smaller letter.

use std::hint::select_unpredictable;

use super::counts::Row;
use super::layer::Layer;
use crate::automata::Lump;
use crate::numbers::Natural;
use crate::regular::graph::{FEW_LETTERS, FourLetters, Reached, Segment};
use crate::sizes::Letter;

/// A rank in the making. Each limb has 64 spare bits, so carries wait until the end: fewer than
/// 2³⁰ positions each add it fewer than 2¹⁷ times.
#[derive(Default)]
pub(crate) struct RankSum(Vec<u128>);

impl RankSum {
    /// Adds the completions, from `row`, of the letters below `letter`.
    #[inline]
    pub fn add_smaller(&mut self, letter: Letter, segments: &[Segment], reached: Reached, row: &Row) {
        if self.0.len() < row.width {
            self.0.resize(row.width, 0);
        }
        for segment in segments.iter().take_while(|segment| segment.first < letter) {
            let smaller = u128::from(segment.letters.min((letter - segment.first).into()));
            for (sum, &limb) in self.0.iter_mut().zip(row.weight(segment, reached.tally, row.width)) {
                *sum += smaller * u128::from(limb);
            }
        }
    }

    /// As [`add_smaller`](Self::add_smaller), without a branch on the letter: the others add a cell of 0.
    #[inline]
    pub fn add_smaller_of_four(&mut self, letter: Letter, four_letters: &FourLetters, reached: Reached, row: &Row) {
        if self.0.len() < row.width {
            self.0.resize(row.width, 0);
        }
        let mut cells = [&[][..]; FEW_LETTERS - 1];
        for (other, cell) in cells.iter_mut().enumerate() {
            let (lump, tally) = four_letters.cell_after(reached, other);
            *cell = row.cell(select_unpredictable(other < usize::from(letter), lump, Lump::USELESS), tally, row.width);
        }
        let [a, b, c] = cells;
        for (((sum, &a), &b), &c) in self.0.iter_mut().zip(a).zip(b).zip(c) {
            *sum += u128::from(a) + u128::from(b) + u128::from(c);
        }
    }

    /// In dictionary order, adds a proper prefix of the word if it is a member. It has `left` letters left.
    #[inline]
    pub fn add_prefix(&mut self, lump: Lump, reached: Reached, left: usize, layer: &Layer<'_>) {
        if lump != Lump::USELESS
            && let Some(outcomes) = layer.ending(left)
            && outcomes.accept(layer.lumps.verdict(lump), reached.tally as usize)
        {
            self.0.resize(self.0.len().max(1), 0);
            self.0[0] += 1;
        }
    }

    /// The sum. It starts again from 0.
    pub fn take(&mut self) -> Natural {
        let mut limbs = Vec::with_capacity(self.0.len() + 1);
        let mut carry = 0;
        for sum in &mut self.0 {
            carry += std::mem::take(sum);
            limbs.push(carry as u64);
            carry >>= 64;
        }
        limbs.push(carry as u64);
        Natural::from_owned_limbs_asc(limbs)
    }
}
