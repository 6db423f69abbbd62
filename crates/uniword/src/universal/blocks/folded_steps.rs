//! The steps of an exact index before its goal, with one matrix for a term and the term with one more arch.
//!
//! After its last arch a member lacks a letter. Inclusion and exclusion over the letters that it uses there gives
//!
//! ```text
//! h = A_t · Σ_{v<σ} (−1)^(σ−1−v) · C(σ, v) · g_v,    where g_0 = [x^m] G_t.
//! ```
//!
//! So the poles of the first term give h after each prefix. A step's `σ·h' = h + c·δ` turns the members
//! that it passes, `x·h' + w·δ`, into `x·h' + (w/c)·(σ·h' − h)`. The one total is therefore a sum of
//! each h times a small *share*. A step reads the h before it, and leaves the part of h' owed to the next.

use super::term_steps::{Cofactors, clear, set_delta, set_poles, small};
use crate::letters::new_letters;
use crate::numbers::matrix::{Blocking, Factor, Factors, Recurrence};
use crate::numbers::{AddMulAssign, DivExact, Integer, int};
use crate::universal::count::Term;
use crate::universal::walk::{Move, Surplus, Walk};

/// `(−1)^(σ−1−v)·C(σ, v)` for v from 0 to σ − 1.
pub(super) struct Sieve(Vec<Integer>);

impl Sieve {
    pub fn new(sigma: usize) -> Self {
        let mut weights = vec![int(if sigma.is_multiple_of(2) { -1 } else { 1 })];
        for v in 1..sigma {
            weights.push(-(&weights[v - 1] * int(sigma + 1 - v)).div_exact(int(v)));
        }
        Self(weights)
    }

    /// h of a folded walk. Its values are `A_(t+1)·g_v`, and `A_t` is σ − q times `A_(t+1)`.
    pub fn completions(&self, walk: &Walk) -> Integer {
        let t = walk.arch.progress();
        let of_term = |surplus: &Surplus| {
            let slack = surplus.term.slack(walk.len, t).expect("closed terms are dropped");
            let mut sum = surplus.read(t, slack, walk.precision) * &self.0[0];
            for (g, weight) in surplus.poles().iter().zip(&self.0[1..]) {
                sum.add_mul_assign(g, weight);
            }
            sum
        };
        walk.terms.iter().map(of_term).sum::<Integer>() * int(walk.shape.sigma - walk.arch.distinct())
    }
}

/// A step for each move, and then one that only reads the last h.
pub(super) struct FoldedSteps<'a> {
    pub term: &'a Term,
    /// At least one. None of them reaches the goal.
    pub moves: &'a [Move],
    /// Up to σ − 1: a step divides `g_v` by v, and its share by c.
    pub cofactors: &'a Cofactors,
    pub sieve: &'a Sieve,
    pub blocking: Blocking,
}

impl FoldedSteps<'_> {
    /// Λ·w/c, inside an arch. w/c is from −1 to 0.
    fn slope<T: Factor>(&self, step: &Move) -> T {
        let c = step.delta_in_completions(self.term.sigma);
        self.cofactors.over::<T>(c.unsigned_abs() as usize) * T::from(c.signum() * step.delta_in_passed())
    }

    /// Λ times the share of h before step `index` that earlier steps leave to it.
    fn owed<T: Factor>(&self, index: usize) -> T {
        let Some(step) = self.moves[..index].last() else { return small(0) };
        // The start of an arch reads nothing: there `h = σ·h'`, so it hands on what it owes.
        let of_sigma: T = if step.q == 0 { self.owed(index - 1) } else { self.slope(step) };
        self.cofactors.over::<T>(1) * small(usize::from(step.letter)) + of_sigma * small(self.term.sigma)
    }

    /// The total gains `share`/Λ times h at progress `t`. The denominator is Λ·`choices`.
    fn set_total<T: Factor>(&self, factors: &mut Factors<T>, t: usize, share: T, choices: usize) {
        let sigma = self.term.sigma;
        let weight = |v: usize| T::of(&self.sieve.0[v]) * small(new_letters(sigma, t) * choices);
        factors.chain = weight(0);
        for (own, v) in factors.total_weights.iter_mut().zip(1..) {
            *own = weight(v);
        }
        factors.keep[sigma - 1] = self.cofactors.over::<T>(1) * small(choices);
        factors.mix[sigma - 1] = share;
    }
}

impl Recurrence for FoldedSteps<'_> {
    fn blocking(&self) -> Blocking {
        self.blocking
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let sigma = self.term.sigma;
        let step = self.moves.get(index);
        let (len, t) = match step {
            Some(step) => (step.len, step.t),
            None => self.moves[index - 1].end(),
        };
        let Some(slack) = self.term.open_slack(len, t) else {
            clear(factors);
            factors.keep[sigma - 1] = small(1);
            return;
        };
        if let Some(step) = step {
            set_poles(factors, self.cofactors, self.term, slack, step);
            let share = if step.q == 0 { small(0) } else { self.owed::<T>(index) - self.slope(step) };
            self.set_total(factors, t, share, step.choices(sigma));
        } else {
            clear(factors);
            set_delta(factors, self.term, t, slack);
            factors.keep.fill(self.cofactors.over(1));
            self.set_total(factors, t, self.owed(index), 1);
        }
    }
}
