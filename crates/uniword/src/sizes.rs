//! Letters and lengths as numbers, and how large they may be.

use std::fmt;
use std::ops::{RangeInclusive, RangeToInclusive};

/// A letter, as its place in the alphabet from 0. A word is a slice of these.
pub type Letter = u16;

/// The most letters in an alphabet.
pub const MAX_LETTERS: usize = 1 << 16;

/// The most letters in a word that is held in memory.
pub const MAX_LENGTH: usize = 1_000_000_000;

/// One length or a range of them, made from `8`, `4..=8` or `..=8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lengths {
    min: usize,
    max: usize,
}

impl Lengths {
    /// The shortest length.
    pub fn min(self) -> usize {
        self.min
    }

    /// The longest length.
    pub fn max(self) -> usize {
        self.max
    }
}

impl From<usize> for Lengths {
    fn from(n: usize) -> Self {
        Self { min: n, max: n }
    }
}

impl From<RangeInclusive<usize>> for Lengths {
    fn from(range: RangeInclusive<usize>) -> Self {
        Self { min: *range.start(), max: *range.end() }
    }
}

impl From<RangeToInclusive<usize>> for Lengths {
    fn from(range: RangeToInclusive<usize>) -> Self {
        Self { min: 0, max: range.end }
    }
}

impl fmt::Display for Lengths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.min == self.max { write!(f, "{}", self.max) } else { write!(f, "{} to {}", self.min, self.max) }
    }
}
