//! The rest of a word that has no slack left, where ranking is a change of base too.
//!
//! Every letter must be new, so at progress t there are σ − t mod σ choices. A letter's place among
//! them is a digit of the rank, in a mixed radix.

use std::ops::Range;

use malachite_base::num::arithmetic::traits::{DivAssignMod, DivMod};

use crate::error::Result;
use crate::job::Meter;
use crate::letters::{ArchState, new_letters};
use crate::numbers::{Factorial, Natural, Pow, Zero};
use crate::sizes::Letter;

/// Up to this many digits are taken one by one, and more are halved.
const LEAF_DIGITS: usize = 32;

/// What follows a prefix that needs all its remaining letters to reach `goal`.
pub(super) struct Tight {
    pub arch: ArchState,
    pub goal: usize,
}

impl Tight {
    fn choices(&self, t: usize) -> Natural {
        Natural::from(new_letters(self.arch.sigma(), t))
    }

    /// The product of the choices over a range of progress. Any σ in a row give σ!.
    fn ways(&self, progress: Range<usize>) -> Natural {
        let sigma = self.arch.sigma();
        let arches = progress.len() / sigma;
        let rest: Natural = (progress.start + arches * sigma..progress.end).map(|t| self.choices(t)).product();
        if arches == 0 { rest } else { rest * Natural::factorial(sigma as u64).pow(arches as u64) }
    }

    /// The number that `digits` spell, of which the first is at progress `t`.
    fn value(&self, digits: &[Letter], t: usize, meter: Meter<'_>) -> Result<Natural> {
        if digits.len() <= LEAF_DIGITS {
            let append = |value: Natural, (&digit, t)| value * self.choices(t) + Natural::from(digit);
            return Ok(digits.iter().zip(t..).fold(Natural::ZERO, append));
        }
        meter.check_cancelled()?;
        let (high, low) = digits.split_at(digits.len() / 2);
        let middle = t + high.len();
        Ok(self.value(high, t, meter)? * self.ways(middle..middle + low.len()) + self.value(low, middle, meter)?)
    }

    /// The inverse of [`value`](Self::value).
    fn spell(&self, mut value: Natural, digits: &mut [Letter], t: usize, meter: Meter<'_>) -> Result<()> {
        if digits.len() <= LEAF_DIGITS {
            for (place, digit) in digits.iter_mut().enumerate().rev() {
                *digit = Letter::try_from(&value.div_assign_mod(self.choices(t + place))).expect("it is below σ");
            }
            return Ok(());
        }
        meter.check_cancelled()?;
        let (high, low) = digits.split_at_mut(digits.len() / 2);
        let middle = t + high.len();
        let (quotient, remainder) = value.div_mod(self.ways(middle..middle + low.len()));
        self.spell(quotient, high, t, meter)?;
        self.spell(remainder, low, middle, meter)
    }

    /// The completions that come before `rest`. After a repeat in it there are no more.
    pub fn rank(&self, rest: &[Letter], meter: Meter<'_>) -> Result<Natural> {
        let mut arch = self.arch.clone();
        let mut digits = Vec::with_capacity(rest.len());
        for &letter in rest {
            let (_, smaller_new_letters) = arch.smaller(letter);
            digits.push(smaller_new_letters as Letter);
            if !arch.push(letter) {
                break;
            }
        }
        let t = self.arch.progress();
        Ok(self.value(&digits, t, meter)? * self.ways(t + digits.len()..self.goal))
    }

    /// Appends the completion at `rank` to `word`.
    pub fn unrank(&self, rank: Natural, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<()> {
        let mut arch = self.arch.clone();
        let start = word.len();
        word.resize(start + self.goal - arch.progress(), 0);
        self.spell(rank, &mut word[start..], arch.progress(), meter)?;
        for place in &mut word[start..] {
            // A repeat weighs nothing, and each new letter 1.
            *place = arch.locate(u64::from(*place), 0, 1).0;
            arch.push(*place);
        }
        Ok(())
    }
}
