//! A walk without the factor that all its numbers share.
//!
//! Before progress T, every pole, weight and h is a multiple of `A_T`, the ways to choose the new letters from there on.
//! In a random word that is a fifth of their bits. So grids count in that *unit*, and shrink it as the prefix grows.
//! Only whole units of the rank decide a letter, and the rest waits.

use super::step::Walk;
use crate::job::parallel;
use crate::letters::new_letters;
use crate::numbers::{DivExactAssign, DivMod, Integer, One, SignificantBits, Zero, cost, int};
use crate::universal::count::Term;
use crate::universal::shape::Shape;

/// The fewest bits of a unit that pays.
const MIN_BITS: u64 = 500;

/// The most times that the numbers may be longer than a unit that pays.
pub(super) const MAX_RATIO: u64 = 25;

/// From this much work, the poles are rescaled on all threads.
const PARALLEL_FROM_NS: f64 = 4e4;

pub(super) struct Unit {
    /// T, and `A_T`.
    until: usize,
    value: Integer,
    /// What the rank has besides its whole units.
    rest: Integer,
}

/// Changes h and all poles by a `factor`.
fn rescale(walk: &mut Walk, factor: &Integer, change: fn(&mut Integer, &Integer)) {
    let ns = cost::product(walk.bits() as f64, factor.significant_bits() as f64);
    let together = (PARALLEL_FROM_NS / ns) as usize + 1;
    for surplus in &mut walk.terms {
        let mut poles = surplus.take_poles();
        parallel::for_chunks(&mut poles, together, |_, poles| {
            for g in poles {
                change(g, factor);
            }
        });
        surplus.set_poles(poles);
    }
    change(&mut walk.completions, factor);
}

impl Unit {
    /// Takes the largest unit out of a walk on poles, if that pays, and otherwise the unit 1.
    pub fn out_of(walk: &mut Walk) -> Self {
        let term = Term { goal: walk.shape.goal, ..walk.terms[0].term };
        let until = walk.arch.progress() + 1;
        let value = term.arrangements(until);
        if value.significant_bits() < MIN_BITS.max(walk.bits() / MAX_RATIO) {
            return Self { until: term.goal, value: Integer::ONE, rest: Integer::ZERO };
        }
        rescale(walk, &value, |number, value| number.div_exact_assign(value));
        let (whole, rest) = (&walk.rank).div_mod(&value);
        walk.rank = whole;
        Self { until, value, rest }
    }

    /// Shrinks the unit until the numbers of `walk` stay whole up to progress `t`.
    pub fn reach(&mut self, walk: &mut Walk, t: usize) {
        self.shrink(walk, walk.shape.goal.min(t + 1));
    }

    fn shrink(&mut self, walk: &mut Walk, until: usize) {
        if until <= self.until {
            return;
        }
        let factor: Integer = (self.until..until).map(|t| int(new_letters(walk.shape.sigma, t))).product();
        self.until = until;
        self.value.div_exact_assign(&factor);
        rescale(walk, &factor, |number, factor| *number *= factor);
        let (whole, rest) = (&self.rest).div_mod(&self.value);
        self.rest = rest;
        walk.rank = &walk.rank * factor + whole;
    }

    /// Makes the numbers of `walk` longer by `bits` bits, as far as the unit has them.
    pub fn give(&mut self, walk: &mut Walk, bits: u64) {
        let Shape { sigma, goal, .. } = walk.shape;
        let (mut until, mut given) = (self.until, 0.0);
        while given < bits as f64 && until < goal {
            given += (new_letters(sigma, until) as f64).log2();
            until += 1;
        }
        self.shrink(walk, until);
    }

    /// Gives `walk` its true numbers again.
    pub fn put_back(mut self, walk: &mut Walk) {
        self.shrink(walk, walk.shape.goal);
    }
}
