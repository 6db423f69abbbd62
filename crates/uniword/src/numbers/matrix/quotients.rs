//! Many quotients by one divisor, as products with its reciprocal.

use super::product::{Sizes, product};
use crate::job::parallel;
use crate::numbers::{Integer, One, SignificantBits, cost, most_bits};

/// Bits that are kept beyond those of the result, so that all cuts together cost less than a unit.
const GUARD_BITS: u64 = 8;

/// Reciprocals of up to this many bits come from a plain division.
const NEWTON_FROM_BITS: u64 = 8_000;

/// A reciprocal, and a plain division, take about as long as this many products.
const RECIPROCAL_PRODUCTS: f64 = 2.5;
const DIVISION_PRODUCTS: f64 = 2.5;

/// From this much work, plain divisions are shared among the threads.
const PARALLEL_FROM_NS: f64 = 1e5;

/// The product of `count` quotients of `bits` bits with a reciprocal.
pub(super) fn scaling(count: usize, bits: u64) -> Sizes {
    Sizes { rows: count, inner: 1, columns: 1, left_bits: bits, right_bits: bits }
}

fn by_reciprocal_ns(count: usize, bits: u64) -> f64 {
    scaling(count, bits).ns() + RECIPROCAL_PRODUCTS * scaling(1, bits).ns()
}

fn plain_ns(count: usize, bits: u64, divisor_bits: u64) -> f64 {
    count as f64 * DIVISION_PRODUCTS * cost::product(bits as f64, divisor_bits as f64)
}

/// The time for `count` quotients of `bits` bits.
pub(super) fn quotients_ns(count: usize, bits: u64, divisor_bits: u64) -> f64 {
    by_reciprocal_ns(count, bits).min(plain_ns(count, bits, divisor_bits))
}

fn times(a: &Integer, b: &Integer) -> Integer {
    product(std::slice::from_ref(a), std::slice::from_ref(b), 1).swap_remove(0)
}

/// `value` times 2^`up` over 2^`down`, rounded down.
fn shifted(value: &Integer, up: u64, down: u64) -> Integer {
    value << (up as i64 - down as i64)
}

/// `2^(L + bits) / divisor` to within 2, where the positive divisor has L bits.
///
/// Newton's step squares the relative error, so it starts from half the bits and the guard. That
/// error, the cut divisor and the cut residue then cost under 1/8 each, and the last shift under 1.
fn reciprocal(divisor: &Integer, bits: u64) -> Integer {
    let kept = bits + GUARD_BITS;
    let leading = shifted(divisor, kept, divisor.significant_bits());
    if bits <= NEWTON_FROM_BITS {
        return (Integer::ONE << (kept + bits)) / leading;
    }
    let half = bits / 2 + GUARD_BITS;
    let rough = reciprocal(&leading, half);
    let residue = (Integer::ONE << (kept + half)) - times(&leading, &rough);
    let correction = times(&(residue >> half), &rough) >> (half + GUARD_BITS);
    (rough << (bits - half)) + correction
}

/// Each of `values` times 2^`fraction_bits`, over the positive `divisor`, to within 2.
pub(super) fn quotients(values: Vec<Integer>, divisor: &Integer, fraction_bits: u64) -> Vec<Integer> {
    let length = divisor.significant_bits();
    let longest = most_bits(&values);
    let bits = (longest + fraction_bits).saturating_sub(length) + GUARD_BITS;
    let plain_ns = plain_ns(values.len(), bits, length);
    if plain_ns < by_reciprocal_ns(values.len(), bits) {
        return parallel::map(plain_ns >= PARALLEL_FROM_NS, values.len(), |i| (&values[i] << fraction_bits) / divisor);
    }
    by_reciprocal(values, divisor, fraction_bits, bits)
}

/// The same, where each quotient has at most `bits` bits with the guard. The cut value and the
/// reciprocal cost under 1/64 each, and the last shift under 1.
pub(super) fn by_reciprocal(values: Vec<Integer>, divisor: &Integer, fraction_bits: u64, bits: u64) -> Vec<Integer> {
    let length = divisor.significant_bits();
    let leading: Vec<Integer> =
        values.into_iter().map(|value| shifted(&value, fraction_bits + GUARD_BITS, length)).collect();
    let scaled = product(&leading, &[reciprocal(divisor, bits)], 1);
    scaled.into_iter().map(|value| value >> (bits + GUARD_BITS)).collect()
}
