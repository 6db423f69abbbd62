//! The free tail after the last arch, where ranking is a change of base.

use malachite_base::num::conversion::traits::Digits;

use super::prefix::ArchPrefix;
use crate::error::Result;
use crate::family::{Cursor, Engine, Listing, Pace};
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::{Integer, Natural, UnsignedAbs, all_words, int, natural, power};
use crate::sizes::Letter;
use crate::universal::shape::Shape;

/// All words with lengths from `min` to `max`, in dictionary order.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    sigma: usize,
    min: usize,
    max: usize,
}

impl Tail {
    pub fn new(sigma: usize, min: usize, max: usize) -> Self {
        Self { sigma, min, max }
    }

    /// What may follow a prefix of length `len` that has all its arches.
    pub fn after(shape: &Shape, len: usize) -> Self {
        Self { sigma: shape.sigma, min: shape.min.saturating_sub(len), max: shape.max - len }
    }

    fn value(self, word: &[Letter]) -> Natural {
        let digits = word.iter().rev().copied();
        match Letter::try_from(self.sigma) {
            Ok(base) => Natural::from_digits_asc(&base, digits),
            Err(_) => Natural::from_digits_asc(&(self.sigma as u32), digits.map(u32::from)),
        }
        .expect("letters are below σ")
    }

    /// Appends `value` in `max` digits.
    fn push_digits(self, value: &Natural, word: &mut Vec<Letter>) {
        let digits: Vec<Letter> = match Letter::try_from(self.sigma) {
            Ok(base) => value.to_digits_desc(&base),
            Err(_) => value.to_digits_desc(&(self.sigma as u32)).into_iter().map(|digit| digit as Letter).collect(),
        };
        word.resize(word.len() + self.max - digits.len(), 0);
        word.extend(digits);
    }

    /// The words of up to `max` letters that come before `word`.
    ///
    /// Of length j there are as many as the value of the first j digits of `word`, padded with
    /// zeros, and one more if those are a proper prefix. The values sum as in Legendre's formula.
    fn before(self, word: &[Letter], max: usize) -> Integer {
        let kept = &word[..word.len().min(max)];
        let digit_sum: u64 = kept.iter().map(|&letter| u64::from(letter)).sum();
        let shifted = int(self.value(kept)) * power(self.sigma, max - kept.len() + 1);
        (shifted - int(digit_sum)) / int(self.sigma - 1) + int(word.len().min(max + 1))
    }

    pub fn rank(self, word: &[Letter]) -> Natural {
        if self.sigma == 1 {
            // The only words past `max` are those too long for an exact index.
            return word.len().min(self.max + 1).saturating_sub(self.min).into();
        }
        if self.min == word.len() && self.min == self.max {
            return self.value(word);
        }
        let too_short = if self.min > 0 { self.before(word, self.min - 1) } else { int(0) };
        natural(self.before(word, self.max) - too_short)
    }

    pub fn unrank(self, rank: &Natural, word: &mut Vec<Letter>) {
        let small = |value: &Natural| usize::try_from(value).expect("it is at most a few times the length");
        if self.sigma == 1 {
            return word.resize(word.len() + self.min + small(rank), 0);
        }
        if self.min == self.max {
            return self.push_digits(rank, word);
        }
        // The longest words are spread evenly through the order, to within O(max) places.
        let among_longest = int(rank) * power(self.sigma, self.max) / all_words(self.sigma, self.min, self.max);
        let mut near = Vec::new();
        self.push_digits(&natural(among_longest), &mut near);
        let error = int(self.rank(&near)) - int(rank);
        let shape = Shape { sigma: self.sigma, goal: 0, exact: false, min: self.min, max: self.max, lex: true };
        let mut cursor = Cursor::new(ArchPrefix::new(shape));
        cursor.seek(&near, error > 0u32);
        for _ in 0..small(&error.unsigned_abs()) {
            cursor.advance();
        }
        word.extend_from_slice(cursor.word());
    }
}

/// Over one letter a whole class is a free tail, and a rank is a length.
impl Engine for Tail {
    fn pace(&self) -> Pace {
        Pace { query_ns: 1.0, group: 1, reports: false }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, _: Meter<'_>) -> Result<()> {
        ranks.extend(words.iter().map(|word| Self::rank(*self, word)));
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, _: Meter<'_>) -> Result<()> {
        for rank in ranks {
            let mut word = Vec::new();
            Self::unrank(*self, rank, &mut word);
            words.push(&word);
        }
        Ok(())
    }
}
