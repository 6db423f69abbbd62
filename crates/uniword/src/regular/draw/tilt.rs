//! A bound on a number of letters, kept out of the automaton's states and weighed instead.
//!
//! Each letter that counts weighs θ, so a word with c of them is drawn θ^c times as often. A θ above 1 pushes words up to the
//! lower bound b, and one below 1 down to the upper bound b. Keeping a word with the chance θ^(b − c) makes all equal again.

use std::ops::RangeInclusive;

use crate::numbers::chance::{Dice, Float};
use crate::rules::Amount;

/// The denominator of θ.
const ONE_BITS: u32 = 32;
const ONE: u64 = 1 << ONE_BITS;

/// The most that log₂ θ may differ from 0.
pub(super) const MAX_DOUBLINGS: f64 = 30.0;

#[derive(Clone)]
pub(super) struct Tilt {
    /// Whether each label counts.
    pub counts: Vec<bool>,
    low: Amount,
    high: Amount,
    /// The numerator of θ.
    theta: u64,
}

impl Tilt {
    /// With θ = 1.
    pub fn new(counts: Vec<bool>, low: Amount, high: Amount) -> Self {
        Self { counts, low, high, theta: ONE }
    }

    /// Makes θ about 2^`doublings`.
    pub fn set(&mut self, doublings: f64) {
        self.theta = libm::exp2(doublings + f64::from(ONE_BITS)) as u64;
    }

    pub fn theta(&self) -> Float {
        Float::new(self.theta.into(), -i64::from(ONE_BITS))
    }

    pub fn is_level(&self) -> bool {
        self.theta == ONE
    }

    /// The numbers that a word of this length may have.
    pub fn allowed(&self, length: usize) -> RangeInclusive<usize> {
        self.low.rounded_up(length)..=self.high.rounded_down(length).min(length)
    }

    /// b: the bound that θ pushes towards. It never falls as the length grows.
    pub fn aim(&self, length: usize) -> usize {
        let allowed = self.allowed(length);
        if self.theta > ONE { *allowed.start() } else { *allowed.end() }
    }

    /// About how many tries it takes until a word of this `length` is kept. Its count spreads over some √length numbers.
    pub fn usual_tries(&self, length: usize) -> f64 {
        let allowed = self.allowed(length);
        let numbers = (*allowed.end() as f64 - *allowed.start() as f64 + 1.0).max(1.0);
        let (small, large) = (self.theta.min(ONE) as f64, self.theta.max(ONE) as f64);
        let kept_numbers = numbers.min(large / (large - small));
        ((length as f64).sqrt() / kept_numbers).max(1.0)
    }

    /// The count of a word. `times` tells how often it has each label.
    pub fn count(&self, times: &[u32]) -> usize {
        times.iter().zip(&self.counts).filter(|(_, counts)| **counts).map(|(&times, _)| times as usize).sum()
    }

    /// Whether a word with this `count` and `length` is kept.
    pub fn keeps(&self, count: usize, length: usize, dice: &mut impl Dice) -> bool {
        if !self.allowed(length).contains(&count) {
            return false;
        }
        if self.is_level() {
            return true;
        }

        // Each letter by which the count passes its aim is one more chance, of θ or 1/θ.
        let (small, large) = (self.theta.min(ONE), self.theta.max(ONE));
        for _ in 0..count.abs_diff(self.aim(length)) {
            if !dice.chance(small, large) {
                return false;
            }
        }
        true
    }
}
