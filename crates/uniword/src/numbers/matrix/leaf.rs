//! A few steps of a recurrence, multiplied out one by one.

use std::hint::black_box;
use std::ops::{Add, Mul, Range, Sub};

use malachite_base::num::conversion::traits::ExactFrom;

use super::blocking::{Blocking, MAX_GROWTH_BITS, Totals};
use crate::numbers::{AddMulAssign, Integer, One, Zero, from_digits};

/// The digits of a leaf in machine integers have so many bits, and either sign.
const DIGIT_BITS: usize = 64;

/// Up to so many rows, a step has loops of a known length, which are unrolled.
const UNROLLED_ROWS: usize = 9;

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

impl Factor for Integer {
    fn of(value: &Integer) -> Self {
        value.clone()
    }
}

/// One step on a vector x of d values and its [`Totals`], times the denominator, which is the last `keep`.
///
/// With `δ = Σ weights[i]·x[i]` over the values, `x[i]' = keep[i]·x[i] + mix[i]·δ`.
pub(crate) struct Factors<T> {
    pub weights: Vec<T>,
    pub keep: Vec<T>,
    pub mix: Vec<T>,
    /// Of two chained totals, the second also gains this many times the new first.
    pub chain: T,
    /// A tallied total takes these weights for its δ.
    pub tally: Vec<T>,
}

impl<T: Factor> Factors<T> {
    fn new(blocking: Blocking) -> Self {
        let values = vec![T::from(0); blocking.values];
        let rows = vec![T::from(0); blocking.size()];
        Self { weights: values.clone(), keep: rows.clone(), mix: rows, chain: T::from(0), tally: values }
    }
}

pub(crate) trait Recurrence: Sync {
    fn blocking(&self) -> Blocking;

    /// Sets the factors of one step. Those that it never sets are 0.
    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>);
}

/// The matrix of `steps`, row by row, in big integers.
pub(super) fn plain(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let blocking = recurrence.blocking();
    let size = blocking.size();
    let unit = |place: usize| (0..size).map(|row| if row == place { Integer::ONE } else { Integer::ZERO }).collect();
    let mut columns: Vec<Vec<Integer>> = (0..size).map(unit).collect();
    let mut factors = Factors::new(blocking);
    for step in steps {
        recurrence.step(step, &mut factors);
        columns.iter_mut().for_each(|column| step_plain(&factors, blocking.totals, column));
    }
    (0..size * size).map(|index| std::mem::take(&mut columns[index % size][index / size])).collect()
}

fn step_plain(factors: &Factors<Integer>, totals: Totals, column: &mut [Integer]) {
    let weighed = |weights: &[Integer]| {
        let mut sum = Integer::ZERO;
        column.iter().zip(weights).for_each(|(cell, weight)| sum.add_mul_assign(cell, weight));
        sum
    };
    let delta = weighed(&factors.weights);
    let tally = (totals == Totals::Tallied).then(|| weighed(&factors.tally));
    let (last, others) = column.split_last_mut().expect("there is a total");
    for (row, cell) in others.iter_mut().enumerate() {
        *cell *= &factors.keep[row];
        cell.add_mul_assign(&delta, &factors.mix[row]);
    }
    *last *= &factors.keep[others.len()];
    last.add_mul_assign(tally.as_ref().unwrap_or(&delta), &factors.mix[others.len()]);
    if totals == Totals::Chained {
        last.add_mul_assign(&others[others.len() - 1], &factors.chain);
    }
}

/// Returns the digit that `sum` and the carry leave, and keeps the next carry.
///
/// With half the base added, the high word is the carry to the nearest, and the low word that much above the digit.
#[inline(always)]
fn split(sum: i128, carry: &mut i64) -> i64 {
    const HALF: u64 = 1 << (DIGIT_BITS - 1);
    let raised = sum + i128::from(HALF.wrapping_add_signed(*carry));
    *carry = (raised >> DIGIT_BITS) as i64;
    (raised as u64).wrapping_sub(HALF) as i64
}

#[inline(always)]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline(always)]
fn weighed(weights: &[i64], digits: &[i64]) -> i128 {
    weights.iter().zip(digits).map(|(&weight, &digit)| wide(weight, digit)).sum()
}

/// The matrix of `steps`, in machine integers if they are wide enough.
pub(super) fn cells(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let fits_words = recurrence.blocking().growth_bits < MAX_GROWTH_BITS;
    if fits_words { in_words(recurrence, steps) } else { plain(recurrence, steps) }
}

/// The same matrix as [`plain`], without an allocation for each step.
pub(super) fn in_words(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let blocking = recurrence.blocking();
    let size = blocking.size();
    // So many of the digits in use, from the top, are 0 in every cell: the most that one step can fill.
    let spare = if blocking.totals == Totals::Chained { 1 } else { 2 };
    let mut used = 1 + spare;
    // Column by column; in a column, digit by digit from the lowest; in a digit, row by row.
    let room = steps.len() + 2 * spare;
    let mut digits = vec![0; size * room * size];
    (0..size).for_each(|i| digits[i * room * size + i] = 1);
    let mut factors = Factors::<i64>::new(blocking);
    let mut carries = vec![0; size];
    for step in steps {
        recurrence.step(step, &mut factors);
        let mut filled = 0;
        for (column, digits) in digits.chunks_exact_mut(room * size).enumerate() {
            let digits = &mut digits[..used * size];
            if column < blocking.values {
                step_values(&factors, blocking.totals, digits, &mut carries);
            } else {
                step_totals(&factors, blocking.totals, digits);
            }
            let top = &digits[(used - spare) * size..];
            filled = filled.max(top.iter().rposition(|&digit| digit != 0).map_or(0, |place| place + 1));
        }
        used += filled.div_ceil(size);
    }
    let cell = |row: usize, column: usize| {
        from_digits((0..used).map(|place| digits[(column * room + place) * size + row]), DIGIT_BITS, used)
    };
    (0..size * size).map(|index| cell(index / size, index % size)).collect()
}

/// One step on the digits of a value's column. There is a carry for each row; all are 0 before and after.
fn step_values(factors: &Factors<i64>, totals: Totals, digits: &mut [i64], carries: &mut [i64]) {
    #[inline(always)]
    fn step(factors: &Factors<i64>, totals: Totals, digits: &mut [i64], carries: &mut [i64]) {
        match totals {
            Totals::Chained => step_chained(factors, digits, carries),
            Totals::Tallied => step_tallied(factors, digits, carries),
        }
    }
    match carries.len() {
        2 => step(factors, totals, digits, &mut [0; 2]),
        3 => step(factors, totals, digits, &mut [0; 3]),
        4 => step(factors, totals, digits, &mut [0; 4]),
        5 => step(factors, totals, digits, &mut [0; 5]),
        6 => step(factors, totals, digits, &mut [0; 6]),
        7 => step(factors, totals, digits, &mut [0; 7]),
        8 => step(factors, totals, digits, &mut [0; 8]),
        UNROLLED_ROWS => step(factors, totals, digits, &mut [0; UNROLLED_ROWS]),
        _ => step(factors, totals, digits, carries),
    }
}

/// One digit of each row but the last.
#[inline(always)]
fn step_rows(keep: &[i64], mix: &[i64], delta: i64, digits: &mut [i64], carries: &mut [i64]) {
    for row in 0..carries.len() - 1 {
        // In a loop that is not unrolled, the compiler would widen δ beforehand, and then need three products for one.
        let delta = if carries.len() > UNROLLED_ROWS { black_box(delta) } else { delta };
        digits[row] = split(wide(keep[row], digits[row]) + wide(mix[row], delta), &mut carries[row]);
    }
}

#[inline(always)]
fn step_chained(factors: &Factors<i64>, digits: &mut [i64], carries: &mut [i64]) {
    let size = carries.len();
    let (weights, keep, mix) = (&factors.weights[..size - 2], &factors.keep[..size], &factors.mix[..size]);
    let mut delta_carry = 0;
    for digits in digits.chunks_exact_mut(size) {
        let delta = split(weighed(weights, digits), &mut delta_carry);
        step_rows(keep, mix, delta, digits, carries);
        let last = size - 1;
        let sum = wide(keep[last], digits[last]) + wide(mix[last], delta) + wide(factors.chain, digits[last - 1]);
        digits[last] = split(sum, &mut carries[last]);
    }
}

#[inline(always)]
fn step_tallied(factors: &Factors<i64>, digits: &mut [i64], carries: &mut [i64]) {
    let size = carries.len();
    let last = size - 1;
    let (weights, tally) = (&factors.weights[..last], &factors.tally[..last]);
    let (keep, mix) = (&factors.keep[..size], &factors.mix[..size]);
    let (mut delta_carry, mut tally_carry) = (0, 0);
    for digits in digits.chunks_exact_mut(size) {
        let delta = split(weighed(weights, digits), &mut delta_carry);
        let tallied = split(weighed(tally, digits), &mut tally_carry);
        step_rows(keep, mix, delta, digits, carries);
        digits[last] = split(wide(keep[last], digits[last]) + wide(mix[last], tallied), &mut carries[last]);
    }
}

/// One step in the column of a total, where the values are 0, and so is δ.
fn step_totals(factors: &Factors<i64>, totals: Totals, digits: &mut [i64]) {
    let size = factors.keep.len();
    let (first, last) = (size - 2, size - 1);
    let mut carries = [0; 2];
    for digits in digits.chunks_exact_mut(size) {
        let mut sum = wide(factors.keep[last], digits[last]);
        if totals == Totals::Chained {
            digits[first] = split(wide(factors.keep[first], digits[first]), &mut carries[0]);
            sum += wide(factors.chain, digits[first]);
        }
        digits[last] = split(sum, &mut carries[1]);
    }
}
