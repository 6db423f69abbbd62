//! Which words a class holds, in the numbers that the engines work with.

use crate::family::{IndexBound, Order, Span};
use crate::letters::ArchState;
use crate::sizes::{Lengths, Letter};

/// A class that has members, at every length from `min` to `max`.
///
/// The state after a prefix is its length and its progress t, the number of new letters in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub sigma: usize,
    /// The progress of a k-universal word: K = kσ.
    pub goal: usize,
    /// Whether members must not complete another arch.
    pub exact: bool,
    pub min: usize,
    pub max: usize,
    /// Whether words of different lengths are compared in dictionary order, not by length.
    pub lex: bool,
}

impl Shape {
    /// `None` for an empty class.
    pub fn new(lengths: Lengths, index: IndexBound, sigma: usize, order: Order) -> Option<Self> {
        let IndexBound { k, exact } = index;
        let goal = usize::try_from(k).ok()?.checked_mul(sigma)?;
        let min = lengths.min().max(goal);
        if sigma == 1 {
            // Over one letter the index is the length, and both orders agree.
            let max = if exact { lengths.max().min(goal) } else { lengths.max() };
            return (min <= max).then_some(Self { sigma, goal: 0, exact: false, min, max, lex: min < max });
        }
        let max = lengths.max();
        let lex = order == Order::Lex && lengths.min() < max;
        (min <= max).then_some(Self { sigma, goal, exact, min, max, lex })
    }

    pub fn span(&self) -> Span {
        Span { min: self.min, max: self.max, lex: self.lex }
    }

    /// Whether members come shortest first, over several lengths.
    pub fn is_shortlex(&self) -> bool {
        self.span().is_shortlex()
    }

    /// The members that share an order of prefixes with those of length `len`.
    pub fn layer(&self, len: usize) -> Self {
        let Span { min, max, .. } = self.span().layer(len);
        Self { min, max, ..*self }
    }

    /// The progress past which nothing changes: the rest is free, or no member is left.
    pub fn top(&self) -> usize {
        if self.exact { self.goal + self.sigma } else { self.goal }
    }

    /// Whether a member starts with the prefix.
    #[inline]
    pub fn viable(&self, len: usize, t: usize) -> bool {
        len <= self.max && t + (self.max - len) >= self.goal && !(self.exact && t >= self.top())
    }

    /// Whether the prefix is itself a member.
    #[inline]
    pub fn accepts(&self, len: usize, t: usize) -> bool {
        len >= self.min && t >= self.goal && self.viable(len, t)
    }

    /// Whether a member goes on from the prefix with a repeat, and with a new letter.
    #[inline]
    pub fn choices(&self, len: usize, arch: &ArchState) -> (bool, bool) {
        let t = arch.progress();
        (arch.distinct() > 0 && self.viable(len + 1, t), self.viable(len + 1, t + 1))
    }

    /// The bits that a number of free `letters` use up.
    pub fn bits_of(&self, letters: usize) -> u64 {
        (letters as f64 * (self.sigma as f64).log2()) as u64 + 1
    }

    /// Whether any letters may follow.
    #[inline]
    pub fn is_free(&self, t: usize) -> bool {
        !self.exact && t >= self.goal
    }

    /// Whether no slack is left, so that every letter that follows must be new.
    #[inline]
    pub fn is_tight(&self, len: usize, t: usize) -> bool {
        t < self.goal && len + (self.goal - t) == self.max
    }

    /// How many letters of `word` come before the rest is free or tight, or no member is left.
    pub fn bound_letters(&self, word: &[Letter]) -> usize {
        let mut arch = ArchState::new(self.sigma);
        for (len, &letter) in word.iter().enumerate() {
            let t = arch.progress();
            if self.is_free(t) || self.is_tight(len, t) || !self.viable(len, t) {
                return len;
            }
            arch.push(letter);
        }
        word.len()
    }
}
