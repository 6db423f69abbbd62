//! δ: how many more members follow a new letter than a repeat.
//!
//! The σ-pole cancels in that difference: `δ = A_(t+1) · [x^m] G_t`. With δ and the number h of
//! completions, `h = q·repeat + (σ − q)·new` gives both weights. The δ of a class is the signed sum
//! over its terms, and stays about as small as h even where the terms' counts nearly cancel.

use crate::letters::new_letters;
use crate::numbers::{Integer, Precision, SubMulAssign, Zero, int};
use crate::universal::count::Term;
use crate::universal::count::recurrence::{coefficient, lower_pole};

/// Which of the two kinds of [`Values`] a walk keeps, and how it moves them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Poles,
    /// Poles in the least memory: from the leanest count, and by plain steps.
    LeanPoles,
    Coefficients,
}

/// The numbers from which one term's δ is read.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    /// `A_(t+1) · g_v` for v < σ. A pole whose order is 0 is *spent*: no step reads it, and any may set it to 0. Left as it
    /// was, it would not shrink with the others, and would lengthen all that is done with them.
    Poles(Vec<Integer>),
    /// Every coefficient of `G_t` up to `x^m`, and `A_(t+1)`: less work when the slack is small.
    Coefficients { series: Vec<Integer>, scale: Integer },
}

/// One term of a class, while its goal is ahead and within reach.
#[derive(Clone, Debug)]
pub(crate) struct Surplus {
    pub term: Term,
    pub values: Values,
}

impl Surplus {
    pub fn poles(&self) -> &[Integer] {
        match &self.values {
            Values::Poles(raised) => raised,
            Values::Coefficients { .. } => unreachable!("coefficients only take plain steps"),
        }
    }

    pub fn take_poles(&mut self) -> Vec<Integer> {
        match &mut self.values {
            Values::Poles(raised) => std::mem::take(raised),
            Values::Coefficients { .. } => unreachable!("coefficients only take plain steps"),
        }
    }

    pub fn set_poles(&mut self, raised: Vec<Integer>) {
        self.values = Values::Poles(raised);
    }

    /// δ at progress `t` and slack `m`.
    pub fn read(&self, t: usize, m: usize, precision: Precision) -> Integer {
        match &self.values {
            Values::Poles(raised) => coefficient(raised, self.term.orders(t), m, precision),
            Values::Coefficients { series, scale } => &series[m] * scale,
        }
    }

    /// Follows a letter that leaves the term open. `delta` is what `read` gave, unless q is 0.
    pub fn follow(&mut self, t: usize, new: bool, delta: &Integer, precision: Precision) {
        let q = t % self.term.sigma;
        let choices = new_letters(self.term.sigma, t + 1);
        match &mut self.values {
            Values::Poles(raised) => {
                let orders = self.term.orders(if new { t + 1 } else { t });
                for ((g, v), order) in raised.iter_mut().zip(1usize..).zip(orders) {
                    if order == 0 {
                        *g = Integer::ZERO;
                    } else if !new {
                        *g -= delta;
                        precision.divide(g, &int(v));
                    } else if q == 0 {
                        precision.divide(g, &int(choices));
                    } else {
                        lower_pole(g, v, q, delta, choices, precision);
                    }
                }
            }
            Values::Coefficients { series, .. } if !new => {
                series.pop();
            }
            Values::Coefficients { series, scale } => {
                precision.divide(scale, &int(choices));
                let q = int(q);
                for m in (1..series.len()).rev() {
                    let (lower, upper) = series.split_at_mut(m);
                    upper[0].sub_mul_assign(&lower[m - 1], &q);
                }
            }
        }
    }
}
