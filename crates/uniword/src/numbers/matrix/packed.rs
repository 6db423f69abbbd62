//! Eight big integers side by side, a digit of each in a vector, and their sums with short factors.
//!
//! # Why nothing is rounded
//!
//! The base B is 2⁴⁹, and digits are whole numbers of size at most 2B. The factors in a sum add up to less than B/2 in size.
//! A [`WideSum`] splits such a sum exactly: into a carry, which is within B, and a rest of at most B/2 for each product.
//! A new digit is the rest of two products and the carry from below, so it is within 2B again, and no carry runs further.

use super::wide::WideSum;
use crate::numbers::lanes::*;
use crate::numbers::{Integer, from_digits};

pub(super) const DIGIT_BITS: usize = 49;
const BASE: f64 = (1u64 << DIGIT_BITS) as f64;

/// The factors in a sum, and a divisor, are below 2 to this power.
pub(super) const FACTOR_BITS: usize = DIGIT_BITS - 1;

/// The rests of this many products, and one more, stay within 2⁵³.
const MAX_TERMS: usize = 31;

/// The number of digits of a long sum that are made together, to fill the gaps in each other's chains.
const ABREAST: usize = 2;

/// On its way through a step, a number can be this much longer than after it.
const SPARE_DIGITS: usize = 6;

/// Whether a sum may have these `factors`.
#[inline(always)]
pub(super) fn fits(factors: &[i64]) -> bool {
    factors.iter().map(|factor| factor.unsigned_abs()).fold(0, u64::saturating_add) < 1 << FACTOR_BITS
}

/// Multiplies a run of digits by `factor`. Takes the carry from below, and returns that for the digit above.
#[inline(always)]
fn multiply<S: Simd>(run: &mut [Lanes], factor: f64x8<S>, mut carry: f64x8<S>) -> f64x8<S> {
    for digits in run {
        let mut sum = WideSum::starting_at(carry, BASE);
        sum.add(digits.load(factor.simd), factor);
        digits.store(sum.low);
        carry = sum.units(BASE);
    }
    carry
}

/// From the lowest digit up.
#[derive(Clone, Default)]
pub(super) struct Packed(Vec<Lanes>);

impl Packed {
    /// Eight numbers of one digit, which can grow to `bits` bits where they are.
    pub fn with_room(digits: Lanes, bits: usize) -> Self {
        let mut all = Vec::with_capacity(bits / DIGIT_BITS + SPARE_DIGITS);
        all.push(digits);
        Self(all)
    }

    pub fn number(&self, lane: usize) -> Integer {
        from_digits(self.0.iter().map(|digits| digits.0[lane] as i64), DIGIT_BITS, self.0.len())
    }

    /// Takes the last carry, or leaves out the digits at the top that are 0 in all lanes.
    #[inline(always)]
    fn finish<S: Simd>(&mut self, carry: f64x8<S>) {
        let is_zero = |digits: f64x8<S>| digits.simd_eq(0.0).all_true();
        if !is_zero(carry) {
            return self.0.push(Lanes(carry.to_array()));
        }
        while self.0.last().is_some_and(|digits| is_zero(digits.load(carry.simd))) {
            self.0.pop();
        }
    }

    /// Becomes `keep·self + mix·other`.
    #[inline(always)]
    pub fn mix<S: Simd>(&mut self, simd: S, keep: i64, other: &Self, mix: i64) {
        debug_assert!(fits(&[keep, mix]));
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), Lanes::default());
        }
        let keep = f64x8::splat(simd, keep as f64);
        let mix = f64x8::splat(simd, mix as f64);
        let mut carry = f64x8::splat(simd, 0.0);
        let (shared, above) = self.0.split_at_mut(other.0.len());
        for (digits, others) in shared.iter_mut().zip(&other.0) {
            let mut sum = WideSum::starting_at(carry, BASE);
            sum.add(digits.load(simd), keep);
            sum.add(others.load(simd), mix);
            digits.store(sum.low);
            carry = sum.units(BASE);
        }
        let carry = multiply(above, keep, carry);
        self.finish(carry);
    }

    /// Becomes `factor·self + small`, where `small` is within B.
    #[inline(always)]
    pub fn scale<S: Simd>(&mut self, factor: i64, small: f64x8<S>) {
        debug_assert!(fits(&[factor]));
        let carry = multiply(&mut self.0, f64x8::splat(small.simd, factor as f64), small);
        self.finish(carry);
    }

    /// Becomes the sum of `terms` times their `weights`. The terms get zeros at the top, up to one length.
    #[inline(always)]
    pub fn weigh<S: Simd>(&mut self, simd: S, terms: &mut [Self], weights: &[i64]) {
        debug_assert!(fits(weights));
        let len = terms.iter().map(|term| term.0.len()).max().unwrap_or(0).next_multiple_of(ABREAST);
        for term in terms.iter_mut() {
            term.0.resize(len, Lanes::default());
        }
        self.0.clear();
        let mut carry = f64x8::splat(simd, 0.0);
        for first in (0..len).step_by(ABREAST) {
            let mut sums = [WideSum::new(simd, BASE); ABREAST];
            for (terms, weights) in terms.chunks(MAX_TERMS).zip(weights.chunks(MAX_TERMS)) {
                for (term, &weight) in terms.iter().zip(weights) {
                    for (sum, digits) in sums.iter_mut().zip(&term.0[first..first + ABREAST]) {
                        sum.add(digits.load(simd), f64x8::splat(simd, weight as f64));
                    }
                }
                for sum in &mut sums {
                    sum.settle();
                }
            }
            for sum in sums {
                self.0.push(Lanes((sum.low + carry).to_array()));
                carry = sum.units(BASE);
            }
        }
        self.finish(carry);
    }

    /// Becomes a quotient by `divisor`, which is at least 2, and returns the remainders. Those may have either sign.
    #[inline(always)]
    pub fn divide<S: Simd>(&mut self, simd: S, divisor: u64) -> f64x8<S> {
        let divisor = Divisor::new(simd, divisor);
        let mut remainder = f64x8::splat(simd, 0.0);
        for digits in self.0.iter_mut().rev() {
            remainder = divisor.divide(remainder, digits);
        }
        remainder
    }

    /// The same for all `numbers` together, to fill the gaps in each other's chains.
    #[inline(always)]
    pub fn divide_all<S: Simd>(simd: S, numbers: &mut [Self], divisor: u64, remainders: &mut [Lanes]) {
        let divisor = Divisor::new(simd, divisor);
        remainders.fill(Lanes::default());
        let longest = numbers.iter().map(|number| number.0.len()).max().unwrap_or(0);
        for place in (0..longest).rev() {
            for (number, remainder) in numbers.iter_mut().zip(remainders.iter_mut()) {
                if let Some(digits) = number.0.get_mut(place) {
                    remainder.store(divisor.divide(remainder.load(simd), digits));
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Divisor<S: Simd> {
    value: f64x8<S>,
    inverse: f64x8<S>,
}

impl<S: Simd> Divisor<S> {
    #[inline(always)]
    fn new(simd: S, divisor: u64) -> Self {
        Self { value: f64x8::splat(simd, divisor as f64), inverse: f64x8::splat(simd, 1.0 / divisor as f64) }
    }

    /// One step of a long division. Makes `digits` into those of the quotient, and returns the next remainder.
    ///
    /// A digit of the quotient is within 2B, so its estimate, after three roundings of 2⁻⁵³ each, is off by at most 3/8.
    /// That leaves a remainder within 7/8 of the divisor, and a next digit within `7B/8 + B + 1`.
    #[inline(always)]
    fn divide(self, remainder: f64x8<S>, digits: &mut Lanes) -> f64x8<S> {
        let digit = digits.load(remainder.simd);
        let quotient = remainder.mul_add_precise(BASE, digit).mul_add_precise(self.inverse, ROUNDER) - ROUNDER;
        digits.store(quotient);
        quotient.mul_add_precise(-self.value, remainder * BASE) + digit
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::int;

    const LARGEST: i64 = (1 << FACTOR_BITS) - 1;

    /// In its lanes are the largest digits, and those whose rests come closest to half the base, with either sign.
    fn worst(len: usize) -> Packed {
        let (full, half) = (2.0 * BASE, 1.5 * BASE - 1.0);
        let digits = |sign: f64| Lanes([full, -full, full - 1.0, 1.0 - full, half, -half, sign * full, sign * half]);
        Packed((0..len).map(|place| digits([1.0, -1.0][place % 2])).collect())
    }

    /// Checks that `work` gives the same digits everywhere, within their bound, and the `expected` number in each lane.
    fn check(work: impl Fn(Level) -> Packed, expected: impl Fn(usize) -> Integer) {
        let results: Vec<Packed> = all_levels().into_iter().map(work).collect();
        assert!(results.iter().all(|result| result.0 == results[0].0));
        let mut digits = results[0].0.iter().flat_map(|digits| digits.0);
        assert!(digits.all(|digit| digit.abs() <= 2.0 * BASE && digit.fract() == 0.0));
        for lane in 0..LANES {
            assert_eq!(results[0].number(lane), expected(lane));
        }
    }

    #[test]
    fn the_worst_digits_mix_exactly() {
        for (keep, mix) in [(LARGEST, 0), (0, -LARGEST), (LARGEST / 2, LARGEST / 2 + 1), (1, 1), (1, 1 - LARGEST)] {
            for (own, other) in [(worst(5), worst(3)), (worst(2), worst(5))] {
                let mixed = |level| {
                    let mut own = own.clone();
                    dispatch!(level, simd => own.mix(simd, keep, &other, mix));
                    own
                };
                check(mixed, |lane| own.number(lane) * int(keep) + other.number(lane) * int(mix));
            }
        }
    }

    #[test]
    fn long_sums_of_the_worst_digits_are_exact() {
        for count in [1, MAX_TERMS, MAX_TERMS + 1, 3 * MAX_TERMS + 5] {
            for weight in [1, -LARGEST / count as i64] {
                let terms: Vec<Packed> = (0..count).map(|term| worst(5 - term % 2)).collect();
                let weighed = |level| {
                    let mut sum = worst(9);
                    dispatch!(level, simd => sum.weigh(simd, &mut terms.clone(), &vec![weight; count]));
                    sum
                };
                check(weighed, |lane| terms.iter().map(|term| term.number(lane) * int(weight)).sum());
            }
        }
    }

    #[test]
    fn a_quotient_times_its_divisor_gives_back_the_worst_digits() {
        for divisor in [2, 3, 7, 1_000_003, LARGEST] {
            let there_and_back = |level| {
                let mut number = worst(40);
                dispatch!(level, simd => {
                    let remainders = number.divide(simd, divisor as u64);
                    assert!(remainders.to_array().iter().all(|remainder| remainder.abs() < divisor as f64));
                    assert!(number.0.iter().flat_map(|digits| digits.0).all(|digit| digit.abs() <= 2.0 * BASE));
                    number.scale(divisor, remainders);
                });
                number
            };
            check(there_and_back, |lane| worst(40).number(lane));

            let together = |level| {
                let mut numbers = [worst(7), worst(40)];
                let mut remainders = [Lanes::default(); 2];
                dispatch!(level, simd => {
                    Packed::divide_all(simd, &mut numbers, divisor as u64, &mut remainders);
                    numbers[0].scale(divisor, remainders[0].load(simd));
                });
                numbers[0].clone()
            };
            check(together, |lane| worst(7).number(lane));
        }
    }
}
