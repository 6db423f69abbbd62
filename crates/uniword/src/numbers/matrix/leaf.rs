//! A few steps of a recurrence, multiplied out one by one.

use std::ops::{Mul, Range};

use malachite_base::num::conversion::traits::ExactFrom;

use super::blocking::{Blocking, MAX_GROWTH_BITS};
use crate::numbers::{AddMulAssign, Integer, One, Zero, from_digits};

/// The digits of a leaf in machine integers have so many bits, and either sign.
const DIGIT_BITS: usize = 62;

/// A machine integer or a big one.
pub(crate) trait Factor: Clone + From<i64> + Mul<Output = Self> {
    fn of(value: &Integer) -> Self;
}

impl Factor for i64 {
    fn of(value: &Integer) -> Self {
        Self::exact_from(value)
    }
}

impl Factor for Integer {
    fn of(value: &Integer) -> Self {
        value.clone()
    }
}

/// One step on a vector x of d values and two totals, times its denominator.
///
/// With `δ = Σ weights[i]·x[i]` over the values, `x[i]' = keep[i]·x[i] + mix[i]·δ`. The second total
/// also gains `chain` times the new first total. Its `keep` is the denominator.
pub(crate) struct Factors<T> {
    pub weights: Vec<T>,
    pub keep: Vec<T>,
    pub mix: Vec<T>,
    pub chain: T,
}

impl<T: Factor> Factors<T> {
    fn new(values: usize) -> Self {
        let zeros = |count| vec![T::from(0); count];
        Self { weights: zeros(values), keep: zeros(values + 2), mix: zeros(values + 2), chain: T::from(0) }
    }
}

pub(crate) trait Recurrence: Sync {
    fn blocking(&self) -> Blocking;

    /// Sets the factors of one step. Those that it never sets are 0.
    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>);
}

/// The rows in which a column can differ from 0: nothing flows from a total into what comes before it.
fn live_rows(column: usize, values: usize) -> Range<usize> {
    (if column < values { 0 } else { column })..values + 2
}

/// The matrix of `steps`, row by row, in big integers.
pub(super) fn plain(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let size = recurrence.blocking().values + 2;
    let mut cells = vec![Integer::ZERO; size * size];
    (0..size).for_each(|i| cells[i * size + i] = Integer::ONE);
    let mut factors = Factors::<Integer>::new(size - 2);
    for step in steps {
        recurrence.step(step, &mut factors);
        for column in 0..size {
            let mut delta = Integer::ZERO;
            for (row, weight) in factors.weights.iter().enumerate() {
                delta.add_mul_assign(&cells[row * size + column], weight);
            }
            for row in live_rows(column, size - 2) {
                cells[row * size + column] *= &factors.keep[row];
                cells[row * size + column].add_mul_assign(&delta, &factors.mix[row]);
            }
            let chained = &cells[(size - 2) * size + column] * &factors.chain;
            cells[(size - 1) * size + column] += chained;
        }
    }
    cells
}

/// Returns the digit that `sum` and the carry leave, and keeps the next carry.
#[inline(always)]
fn split(sum: i128, carry: &mut i64) -> i64 {
    const HALF: i64 = 1 << (DIGIT_BITS - 1);
    let raised = sum + i128::from(*carry + HALF);
    *carry = (raised >> DIGIT_BITS) as i64;
    (raised as i64 & (2 * HALF - 1)) - HALF
}

#[inline(always)]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// The matrix of `steps`, in machine integers if they are wide enough.
pub(super) fn cells(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let fits_words = recurrence.blocking().growth_bits < MAX_GROWTH_BITS;
    if fits_words { in_words(recurrence, steps) } else { plain(recurrence, steps) }
}

/// The same matrix as [`plain`], without an allocation for each step.
pub(super) fn in_words(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let size = recurrence.blocking().values + 2;
    // Column by column; in a column, digit by digit from the lowest; in a digit, row by row.
    let room = steps.len() + 2;
    let mut digits = vec![0; size * room * size];
    (0..size).for_each(|i| digits[i * room * size + i] = 1);
    let mut factors = Factors::<i64>::new(size - 2);
    let mut carries = vec![0; size];
    // The top one of the digits in use is 0 in every cell.
    let mut used = 2;
    for step in steps {
        recurrence.step(step, &mut factors);
        let mut has_grown = false;
        for (column, digits) in digits.chunks_exact_mut(room * size).enumerate() {
            let digits = &mut digits[..used * size];
            match size {
                _ if column >= size - 2 => step_totals(&factors, digits),
                // Loops of a known length are unrolled, which matters most for the smallest alphabets.
                3 => step_column(&factors, digits, &mut [0; 3]),
                4 => step_column(&factors, digits, &mut [0; 4]),
                5 => step_column(&factors, digits, &mut [0; 5]),
                _ => step_column(&factors, digits, &mut carries),
            }
            has_grown |= digits[(used - 1) * size..].iter().any(|&digit| digit != 0);
        }
        used += usize::from(has_grown);
    }
    let cell = |row: usize, column: usize| {
        from_digits((0..used).map(|place| digits[(column * room + place) * size + row]), DIGIT_BITS, used)
    };
    (0..size * size).map(|index| cell(index / size, index % size)).collect()
}

/// One step on the digits of a column. There is a carry for each row; all are 0 before and after.
#[inline(always)]
fn step_column(factors: &Factors<i64>, digits: &mut [i64], carries: &mut [i64]) {
    let size = carries.len();
    let (weights, keep, mix) = (&factors.weights[..size - 2], &factors.keep[..size], &factors.mix[..size]);
    let mut delta_carry = 0;
    for digits in digits.chunks_exact_mut(size) {
        let mut weighed = 0;
        for row in 0..size - 2 {
            weighed += wide(weights[row], digits[row]);
        }
        let delta = split(weighed, &mut delta_carry);
        for row in 0..size - 1 {
            digits[row] = split(wide(keep[row], digits[row]) + wide(mix[row], delta), &mut carries[row]);
        }
        let last = size - 1;
        let sum = wide(keep[last], digits[last]) + wide(mix[last], delta) + wide(factors.chain, digits[last - 1]);
        digits[last] = split(sum, &mut carries[last]);
    }
}

/// The same in the column of a total, where the values are 0, and so is δ.
fn step_totals(factors: &Factors<i64>, digits: &mut [i64]) {
    let size = factors.keep.len();
    let (first, second) = (size - 2, size - 1);
    let mut carries = [0; 2];
    for digits in digits.chunks_exact_mut(size) {
        digits[first] = split(wide(factors.keep[first], digits[first]), &mut carries[0]);
        let sum = wide(factors.keep[second], digits[second]) + wide(factors.chain, digits[first]);
        digits[second] = split(sum, &mut carries[1]);
    }
}
