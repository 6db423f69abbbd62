//! The automaton with a weight on each choice, and the step from one row of bounds to the next.

use super::choices::Choices;
use super::tilt::Tilt;
use crate::numbers::chance::{Float, Shares};

/// How finely rows are made. Tests make them so coarse that tries often fail.
#[derive(Clone, Copy)]
pub(super) struct Grain {
    pub cell_bits: u32,
    pub shares: Shares,
    /// The share of all tries that may fail because rows are taken to repeat.
    pub loss: f64,
    /// The most rows that are kept in the hope that they repeat, and the most parts in them.
    pub kept_rows: usize,
    pub kept_parts: usize,
}

impl Grain {
    pub const FINE: Self =
        Self { cell_bits: 63, shares: Shares { bits: 31 }, loss: 1e-3, kept_rows: 1 << 18, kept_parts: 1 << 25 };
}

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

    /// The parts of a state's choices, rounded up.
    #[inline]
    pub fn parts(&self, weights: &[Float], state: usize, below: &[Float]) -> impl Iterator<Item = Float> {
        let own = state * self.choices.width..(state + 1) * self.choices.width;
        let choices = self.choices.all[own.clone()].iter();
        choices.zip(&weights[own]).map(|(choice, weight)| weight.times(below[choice.to as usize]))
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
        self.parts(weights, state, below).fold(Float::ZERO, Float::plus).rounded(self.grain.cell_bits)
    }

    pub fn next_row(&self, weights: &[Float], below: &[Float]) -> Vec<Float> {
        (0..self.choices.states()).map(|state| self.cell(weights, state, below)).collect()
    }
}
