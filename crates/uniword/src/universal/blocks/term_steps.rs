//! The steps of one term, and those of e, as recurrences.
//!
//! A step is linear in the poles of each term, in h, in the members passed so far, and in e, which
//! is 1 where the prefix is a member. Terms do not mix. So each has a matrix of its own, on its σ − 1
//! poles and on its share of those two totals. Where e counts, it has a small matrix too.

use crate::numbers::matrix::{Blocking, Factor, Factors, Recurrence, Totals};
use crate::numbers::{DivExact, Integer, int, lcm_up_to};
use crate::universal::count::Term;
use crate::universal::shape::Shape;
use crate::universal::walk::Move;

/// Λ = lcm(1, …, `last`): over that denominator, a step can divide by each of those numbers.
pub(super) struct Cofactors(Vec<Integer>);

impl Cofactors {
    pub fn up_to(last: usize) -> Self {
        let lcm = lcm_up_to(last);
        Self((1..=last).map(|v| (&lcm).div_exact(int(v))).collect())
    }

    /// Λ/v.
    #[inline]
    pub fn over<T: Factor>(&self, v: usize) -> T {
        T::of(&self.0[v - 1])
    }
}

#[inline]
pub(super) fn small<T: Factor>(value: usize) -> T {
    T::from(value as i64)
}

/// Sets `δ = Σ a_v·g_v / S` at progress `t`, where `S = m + Σ a_v`.
#[inline]
pub(super) fn set_delta<T: Factor>(factors: &mut Factors<T>, term: &Term, t: usize, slack: usize) {
    factors.divisor = slack;
    for (weight, order) in factors.weights.iter_mut().zip(term.orders(t)) {
        *weight = small(order);
        factors.divisor += order;
    }
}

/// Sets δ, and the rows of the poles over the denominator Λ·choices.
#[inline]
pub(super) fn set_poles<T: Factor>(
    factors: &mut Factors<T>,
    cofactors: &Cofactors,
    term: &Term,
    slack: usize,
    step: &Move,
) {
    if step.q == 0 {
        // At the start of an arch no letter is a repeat, and δ has no part in the step.
        clear(factors);
    } else {
        set_delta(factors, term, step.t, slack);
    }
    for v in 1..term.sigma {
        let cofactor: T = cofactors.over(v);
        factors.keep[v - 1] = cofactor.clone() * T::from(step.alpha(v));
        factors.mix[v - 1] = cofactor * T::from(step.beta());
    }
}

/// Makes δ and every row 0.
pub(super) fn clear<T: Factor>(factors: &mut Factors<T>) {
    factors.divisor = 1;
    for list in [&mut factors.weights, &mut factors.keep, &mut factors.mix] {
        list.fill(small(0));
    }
}

/// A spent pole becomes 0.
pub(super) struct TermSteps<'a> {
    pub term: &'a Term,
    pub moves: &'a [Move],
    /// Up to σ: a step divides `g_v` by v, and h by σ.
    pub cofactors: &'a Cofactors,
    pub blocking: Blocking,
}

impl Recurrence for TermSteps<'_> {
    fn blocking(&self) -> Blocking {
        self.blocking
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let step = &self.moves[index];
        let sigma = self.term.sigma;
        let Some(slack) = self.term.open_slack(step.len, step.t) else {
            clear(factors);
            return set_totals(factors, step, sigma, small(1));
        };
        set_poles(factors, self.cofactors, self.term, slack, step);
        for (row, _) in self.term.orders(step.t).enumerate().filter(|&(_, order)| order == 0) {
            factors.keep[row] = small(0);
            factors.mix[row] = small(0);
        }
        set_totals(factors, step, sigma, self.cofactors.over::<T>(sigma) * small(step.choices(sigma)));
    }
}

/// The rows for h and the members passed, over the denominator σ·`scale`.
fn set_totals<T: Factor>(factors: &mut Factors<T>, step: &Move, sigma: usize, scale: T) {
    let values = factors.weights.len();
    factors.keep[values] = scale.clone();
    factors.mix[values] = scale.clone() * T::from(step.delta_in_completions(sigma));
    factors.keep[values + 1] = scale.clone() * small(sigma);
    factors.mix[values + 1] = scale * T::from(sigma as i64 * step.delta_in_passed());
    factors.chain = T::from(i64::from(step.letter));
}

/// The steps of e, over the denominator σ. The one value is the constant 1.
pub(super) struct OwnSteps<'a> {
    pub shape: &'a Shape,
    pub moves: &'a [Move],
}

impl Recurrence for OwnSteps<'_> {
    fn blocking(&self) -> Blocking {
        let step_bits = (self.shape.sigma as f64).log2();
        Blocking {
            values: 1,
            totals: Totals::Chained,
            step_bits,
            divisor_bits: 0.0,
            new_divisors: 1.0,
            factor_bits: step_bits + 1.0,
        }
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let step = &self.moves[index];
        let sigma = self.shape.sigma as i64;
        factors.weights[0] = T::from(i64::from(self.shape.accepts(step.len, step.t)));
        factors.keep.clone_from_slice(&[sigma, 1, sigma].map(T::from));
        factors.mix.clone_from_slice(&[0, -1, sigma].map(T::from));
        factors.chain = T::from(i64::from(step.letter));
    }
}
