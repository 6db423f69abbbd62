//! The automaton with a weight on each choice, and the step from one row of bounds to the next.

use super::choices::Choices;
use super::tilt::Tilt;
use crate::numbers::chance::{Exact, Float, Shares};

/// Whether tries leap.
#[derive(Clone, Copy)]
pub(super) enum Leaping {
    Never,
    IfFaster,
    /// By this many periods of the rows.
    #[cfg(test)]
    Always(usize),
}

/// How finely rows are made. Tests make them so coarse that tries often fail.
#[derive(Clone, Copy)]
pub(super) struct Grain {
    pub cell_bits: u32,
    /// Those of a letter, which have at most 31 bits, and those of a leap.
    pub shares: Shares,
    pub leap_shares: Shares,
    pub leaping: Leaping,
    /// The share of all tries that may fail because rows are taken to repeat.
    pub loss: f64,
    /// The most rows that are kept in the hope that they repeat, and the most parts in them.
    pub kept_rows: usize,
    pub kept_parts: usize,
}

impl Grain {
    pub const FINE: Self = Self {
        cell_bits: 63,
        shares: Shares { bits: 31, accurate_bits: 25 },
        leap_shares: Shares { bits: 44, accurate_bits: 44 },
        leaping: Leaping::IfFaster,
        loss: 1e-3,
        kept_rows: 1 << 18,
        kept_parts: 1 << 25,
    };
}

/// What one part of a row takes.
pub(super) const PART_NS: u64 = 8;

/// The automaton with the weight of each choice.
pub(super) struct Weighted<'a> {
    pub choices: &'a Choices,
    pub tilts: &'a [Tilt],
    pub grain: Grain,
}

impl Weighted<'_> {
    /// The factors of a choice's weight: its letters, and θ of each tilt that counts it.
    pub fn factors(&self, index: usize) -> impl Iterator<Item = Float> {
        let choice = self.choices.all[index];
        let counting = self.tilts.iter().filter(move |tilt| tilt.counts[usize::from(choice.label)]);
        counting.map(Tilt::theta).chain([Float::new(choice.letters.into(), 0)])
    }

    /// The weight of a choice times `other`, without rounding.
    pub fn exact_part(&self, index: usize, other: Float) -> Exact {
        self.factors(index).fold(other.exact(), |part, factor| part.times(&factor.exact()))
    }

    /// The two factors of each part of a state: the weight of the choice, and the cell that it leads to.
    #[inline]
    fn pairs(&self, weights: &[Float], state: usize, below: &[Float]) -> impl Iterator<Item = (Float, Float)> + Clone {
        let own = state * self.choices.width..(state + 1) * self.choices.width;
        let choices = self.choices.all[own.clone()].iter();
        choices.zip(&weights[own]).map(|(choice, &weight)| (weight, below[choice.to as usize]))
    }

    /// The parts of a state's choices, rounded up.
    #[inline]
    pub fn parts(&self, weights: &[Float], state: usize, below: &[Float]) -> impl Iterator<Item = Float> {
        self.pairs(weights, state, below).map(|(weight, cell)| weight.times(cell))
    }

    pub fn first_row(&self) -> Vec<Float> {
        self.choices.accepts.iter().map(|&accepts| if accepts { Float::ONE } else { Float::ZERO }).collect()
    }

    /// The weight of each choice, rounded up.
    pub fn weights(&self) -> Vec<Float> {
        (0..self.choices.all.len()).map(|index| self.factors(index).fold(Float::ONE, Float::times)).collect()
    }

    #[inline]
    pub fn cell(&self, weights: &[Float], state: usize, below: &[Float]) -> Float {
        Float::dot(self.pairs(weights, state, below)).rounded(self.grain.cell_bits)
    }

    pub fn next_row(&self, weights: &[Float], below: &[Float]) -> Vec<Float> {
        (0..self.choices.states()).map(|state| self.cell(weights, state, below)).collect()
    }
}
