//! The kind of linear recurrence whose steps are multiplied into matrices.

use std::ops::{Add, Mul, Sub};

use malachite_base::num::conversion::traits::ExactFrom;

use super::blocking::Blocking;
use crate::numbers::Integer;

/// A machine integer or a big one.
pub(crate) trait Factor:
    Clone + From<i64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn of(value: &Integer) -> Self;
}

impl Factor for i64 {
    fn of(value: &Integer) -> Self {
        Self::exact_from(value)
    }
}

impl Factor for i128 {
    fn of(value: &Integer) -> Self {
        Self::exact_from(value)
    }
}

impl Factor for Integer {
    fn of(value: &Integer) -> Self {
        value.clone()
    }
}

/// One step on a vector x of d values and its [`Totals`](super::Totals), times the denominator, which is the last `keep`.
///
/// With `δ = Σ weights[i]·x[i] / divisor` over the values, `x[i]' = keep[i]·x[i] + mix[i]·δ`.
pub(crate) struct Factors<T> {
    pub weights: Vec<T>,
    pub divisor: usize,
    pub keep: Vec<T>,
    pub mix: Vec<T>,
    /// Of two chained totals, the second also gains this many times the new first.
    pub chain: T,
    /// A separate total takes `Σ total_weights[i]·x[i] + chain·δ` in place of δ.
    pub total_weights: Vec<T>,
}

impl<T: Factor> Factors<T> {
    pub(super) fn new(blocking: Blocking) -> Self {
        let values = vec![T::from(0); blocking.values];
        let rows = vec![T::from(0); blocking.size()];
        Self {
            weights: values.clone(),
            divisor: 1,
            keep: rows.clone(),
            mix: rows,
            chain: T::from(0),
            total_weights: values,
        }
    }
}

/// A map of the values that may follow a step. Each new value reads all values, and the step's δ. The total stays as it is.
pub(crate) struct Dense<T> {
    /// A row for each new value: a weight for each value, and then one for δ.
    pub cells: Vec<T>,
    /// Positive numbers, whose product is the denominator of the cells.
    pub divisors: Vec<T>,
}

impl<T> Dense<T> {
    pub(super) fn new() -> Self {
        Self { cells: Vec::new(), divisors: Vec::new() }
    }
}

pub(crate) trait Recurrence: Sync {
    fn blocking(&self) -> Blocking;

    /// Sets the factors of one step. Those that it never sets are 0, and the divisor is 1.
    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>);

    /// Whether a dense map follows the step. If so, it fills `dense`, which is empty. Only a separate total allows one.
    fn dense<T: Factor>(&self, _index: usize, _dense: &mut Dense<T>) -> bool {
        false
    }
}
