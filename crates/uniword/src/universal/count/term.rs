//! A set of words whose completions have a product formula.

use crate::numbers::{Factorial, Integer, Natural, One, Pow, int};
use crate::universal::shape::Shape;

/// The words of one length, or of at most that length, whose progress reaches `goal`.
///
/// After a prefix of progress t and slack m they have
/// `A_t · [x^m] G_t(x) / (1 − σx)` completions, where `G_t = ∏_{v<σ} (1 − vx)^(−a_v)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub sigma: usize,
    /// A multiple of σ.
    pub goal: usize,
    pub length: usize,
    /// Whether shorter words count too: one more factor 1/(1 − x).
    pub cumulative: bool,
    /// Whether the class leaves these words out.
    pub negative: bool,
}

impl Term {
    /// A class as a signed sum of terms. A range leaves out the shorter lengths, and an exact
    /// index the words with one more arch. The last term is of the greatest length.
    pub fn all_of(shape: &Shape) -> Vec<Self> {
        let cumulative = shape.min < shape.max;
        let longest = Self { sigma: shape.sigma, goal: shape.goal, length: shape.max, cumulative, negative: false };
        let mut terms = vec![longest];
        if cumulative && shape.min > 0 {
            terms.insert(0, Self { length: shape.min - 1, negative: true, ..longest });
        }
        if shape.exact {
            let with_next_arch: Vec<Self> = terms.iter().map(Self::with_next_arch).collect();
            terms.extend(with_next_arch);
        }
        terms.retain(|term| term.length >= term.goal);
        terms
    }

    /// What an exact index takes away from this term.
    pub fn with_next_arch(&self) -> Self {
        Self { goal: self.goal + self.sigma, negative: !self.negative, ..*self }
    }

    /// The letters that can still be spent on repeats, m. `None` if the goal is out of reach.
    pub fn slack(&self, len: usize, t: usize) -> Option<usize> {
        self.length.checked_sub(len + self.goal.saturating_sub(t))
    }

    /// The slack while the goal is ahead and within reach.
    #[inline]
    pub fn open_slack(&self, len: usize, t: usize) -> Option<usize> {
        if t < self.goal { self.slack(len, t) } else { None }
    }

    /// a_v for any v from 1 to σ − 1: how often that value of q is still to come, from progress `t`.
    #[inline]
    pub fn order_of(&self, t: usize) -> impl Fn(usize) -> usize + Copy + use<> {
        let t = t.min(self.goal);
        let arches = (self.goal - t).div_ceil(self.sigma);
        let q = t % self.sigma;
        let cumulative = self.cumulative;
        move |v| {
            // The open arch has passed the values below q. Shorter words add one more pole at 1.
            let to_come = if v < q { arches - 1 } else { arches };
            if cumulative && v == 1 { to_come + 1 } else { to_come }
        }
    }

    /// a_1 to a_(σ−1).
    #[inline]
    pub fn orders(&self, t: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        (1..self.sigma).map(self.order_of(t))
    }

    /// A_t: the ways to choose the new letters that are still to come.
    pub fn arrangements(&self, t: usize) -> Integer {
        if t >= self.goal {
            return Integer::ONE;
        }
        let left = self.goal - t;
        let factorial = |n: usize| int(Natural::factorial(n as u64));
        factorial(self.sigma).pow((left / self.sigma) as u64) * factorial(left % self.sigma)
    }

    pub fn signed(&self, value: Integer) -> Integer {
        if self.negative { -value } else { value }
    }
}
