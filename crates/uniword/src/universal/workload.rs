//! What a typical query on a class involves, whichever engine answers it.

use super::shape::Shape;
use crate::numbers::cost::{self, WORKSPACE};

/// A random arch takes σ·H(σ) letters, and H(σ) is about ln σ plus this.
const HARMONIC_EXCESS: f64 = 0.7;

/// What each letter takes in a word without slack, besides the change of base.
const TIGHT_NS_PER_LETTER: f64 = 15.0;

/// What the cursor that finishes a word in dictionary order holds for each letter.
const CURSOR_BYTES_PER_LETTER: f64 = 5.0;

#[derive(Clone, Copy)]
pub(super) struct Workload {
    pub shape: Shape,
    /// The length of the count, or a bound on it.
    pub bits: f64,
}

impl Workload {
    /// The letters of the longest word, n.
    pub fn letters(&self) -> f64 {
        self.shape.max as f64
    }

    /// The letters of a random member that take a step: those up to its last arch.
    pub fn steps(&self) -> f64 {
        let to_last_arch = self.shape.goal as f64 * ((self.shape.sigma as f64).ln() + HARMONIC_EXCESS);
        if self.shape.exact { self.letters() } else { self.letters().min(to_last_arch) }
    }

    /// The length of the numbers in hand after `steps` steps.
    pub fn bits_after(&self, steps: f64) -> f64 {
        self.bits * (1.0 - steps / self.letters().max(1.0))
    }

    /// Their mean length over the first `steps` steps.
    pub fn mean_bits(&self, steps: f64) -> f64 {
        self.bits_after(steps / 2.0)
    }

    /// The time for the free tail, which is a change of base.
    pub fn tail_ns(&self) -> f64 {
        let is_binary = self.shape.sigma.is_power_of_two();
        self.letters() + if is_binary { 0.0 } else { cost::conversion(self.bits_after(self.steps())) }
    }

    /// In a class without slack, the time of a whole query without the table: it takes no step.
    pub fn tight_ns(&self) -> Option<f64> {
        self.shape.is_tight(0, 0).then(|| self.letters() * TIGHT_NS_PER_LETTER + cost::conversion(self.bits))
    }

    pub fn number_bytes(&self) -> f64 {
        cost::bytes(self.bits)
    }

    /// One word and its rank.
    pub fn item_bytes(&self) -> f64 {
        2.0 * self.letters() + self.number_bytes()
    }

    /// What any query holds: its word and rank twice, and the room to change the base of its tail.
    pub fn query_bytes(&self) -> f64 {
        let cursor = if self.shape.lex { CURSOR_BYTES_PER_LETTER * self.letters() } else { 0.0 };
        2.0 * self.item_bytes() + WORKSPACE * self.number_bytes() + cursor
    }
}
