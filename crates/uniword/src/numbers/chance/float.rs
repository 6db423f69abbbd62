//! Numbers of any size: with 63 bits that are always rounded upwards, and exactly.
//!
//! All arithmetic is on integers, so every machine gives the same bits.

use crate::numbers::{Natural, Pow};

/// `mantissa · 2^exponent`. The mantissa is 0, or has just 63 bits. An operation errs upwards, by less than one part in 2⁶¹.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Float {
    // In this order, the fields compare as the numbers do.
    exponent: i64,
    mantissa: u64,
}

const BITS: u32 = 63;

impl Float {
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0 };
    pub const ONE: Self = Self { exponent: 1 - BITS as i64, mantissa: 1 << (BITS - 1) };

    /// `whole · 2^exponent`, which is exact if `whole` has at most 63 bits.
    #[inline]
    pub fn new(whole: u128, exponent: i64) -> Self {
        if whole == 0 {
            return Self::ZERO;
        }
        let excess = i64::from(whole.ilog2() + 1) - i64::from(BITS);
        let mantissa = if excess > 0 { ((whole - 1) >> excess) as u64 + 1 } else { (whole as u64) << -excess };
        Self::carried(mantissa, exponent + excess)
    }

    /// For a `mantissa` of 63 bits, or one that rounding up has brought to the next power of two.
    #[inline]
    fn carried(mantissa: u64, exponent: i64) -> Self {
        let carry = mantissa >> BITS;
        Self { exponent: exponent + carry as i64, mantissa: mantissa >> carry }
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        // With the top bit of one factor at the top of its word, the high half of the product has 62 or 63 bits.
        let product = u128::from(self.mantissa << 1) * u128::from(other.mantissa);
        let (high, low) = ((product >> 64) as u64, product as u64);
        let lacking = 1 - (high >> (BITS - 1));
        let mantissa = high << lacking | (low >> 63) & lacking;
        let is_inexact = low << lacking != 0;
        Self::carried(
            mantissa + u64::from(is_inexact),
            self.exponent + other.exponent + i64::from(BITS) - lacking as i64,
        )
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let (small, large) = if self.exponent < other.exponent { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large;
        }
        let aligned = ((small.mantissa - 1) >> (large.exponent - small.exponent).min(BITS.into())) + 1;
        let sum = large.mantissa + aligned;
        let excess = sum >> BITS;
        Self::carried((sum >> excess) + (sum & excess), large.exponent + excess as i64)
    }

    /// The sum of the products of up to 2¹⁸ pairs. It is normalised only once, which makes it several times faster.
    #[inline]
    pub fn dot(pairs: impl Iterator<Item = (Self, Self)> + Clone) -> Self {
        const ROOM_BITS: i64 = 18;
        let unit = pairs.clone().map(|(a, b)| a.exponent + b.exponent).max().unwrap_or(0) + ROOM_BITS;
        let mut sum = 0;
        for (a, b) in pairs {
            let dropped = (unit - a.exponent - b.exponent).min(127);
            let product = u128::from(a.mantissa) * u128::from(b.mantissa);
            sum += (product + ((1 << dropped) - 1)) >> dropped;
        }
        Self::new(sum, unit)
    }

    /// The quotient by a number that is not 0.
    pub fn over(self, other: Self) -> Self {
        let quotient = (u128::from(self.mantissa) << 64).div_ceil(other.mantissa.into());
        Self::new(quotient, self.exponent - other.exponent - 64)
    }

    /// This errs by less than `exponent` parts in 2⁶⁰.
    pub fn power(self, exponent: u64) -> Self {
        let mut power = Self::ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(power);
            if exponent >> bit & 1 == 1 {
                power = power.times(self);
            }
        }
        power
    }

    /// Rounded upwards to 1 to 63 bits.
    #[inline]
    pub fn rounded(self, bits: u32) -> Self {
        if bits == BITS {
            return self;
        }
        let dropped = BITS - bits;
        Self::new(self.mantissa.div_ceil(1 << dropped).into(), self.exponent + i64::from(dropped))
    }

    /// The whole part of `2^bits · self / total`, where that is below 2⁶².
    pub fn scaled_share(self, total: Self, bits: u32) -> u64 {
        let shift = self.exponent - total.exponent + i64::from(bits);
        if self.is_zero() || shift < 0 {
            0
        } else {
            ((u128::from(self.mantissa) << shift) / u128::from(total.mantissa)) as u64
        }
    }

    /// −∞ for 0.
    pub fn log2(self) -> f64 {
        let fraction = self.mantissa as f64 / Self::ONE.mantissa as f64;
        libm::log2(fraction) + (self.exponent - Self::ONE.exponent) as f64
    }

    pub fn exact(self) -> Exact {
        let zeros = if self.is_zero() { 0 } else { self.mantissa.trailing_zeros() };
        let exponent = if self.is_zero() { 0 } else { self.exponent + i64::from(zeros) };
        Exact { whole: (self.mantissa >> zeros).into(), exponent }
    }
}

/// `whole · 2^exponent`, without rounding.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    whole: Natural,
    exponent: i64,
}

impl Exact {
    pub fn times(self, other: &Self) -> Self {
        Self { whole: self.whole * &other.whole, exponent: self.exponent + other.exponent }
    }

    pub fn power(self, exponent: u64) -> Self {
        Self { whole: self.whole.pow(exponent), exponent: self.exponent * exponent as i64 }
    }

    pub fn is_at_most(&self, other: &Self) -> bool {
        let unit = self.exponent.min(other.exponent);
        self.in_units(unit) <= other.in_units(unit)
    }

    /// The exponent of a power of two that the number is a multiple of. For 0 any will do.
    pub(super) fn unit(&self) -> Option<i64> {
        (self.whole != 0u32).then_some(self.exponent)
    }

    /// The number in units of 2^`exponent`, which is at most its own.
    pub(super) fn in_units(&self, exponent: i64) -> Natural {
        &self.whole << (self.exponent - exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::chance::{Dice, SeededDice};

    const UNIT: i64 = -40_000;

    /// Checks that `rounded` is at least `truth`, and above it by less than `parts` in 2⁶¹.
    fn check(rounded: Float, truth: Natural, parts: u64) {
        let rounded = rounded.exact().in_units(UNIT);
        assert!(rounded >= truth && (rounded - &truth) << 61u32 <= truth * Natural::from(parts));
    }

    #[test]
    fn every_operation_errs_upwards_and_by_little() {
        let mut dice = SeededDice::new(4, 0);
        let mut number = || {
            let whole = [0, 1, (1 << 63) - 1, dice.below(1 << 63), dice.below(1 << 63)][dice.below(5) as usize];
            Float::new(whole.into(), dice.below(160) as i64 - 140)
        };
        for exponent in (0..3000).map(|round| round % 200) {
            let (a, b) = (number(), number());
            let units = |number: Float| number.exact().in_units(UNIT);
            assert_eq!(a.cmp(&b), units(a).cmp(&units(b)));
            check(a.plus(b), units(a) + units(b), 1);
            check(a.times(b), a.exact().times(&b.exact()).in_units(UNIT), 1);
            let products = a.exact().times(&b.exact()).in_units(UNIT) + a.exact().times(&a.exact()).in_units(UNIT);
            check(Float::dot([(a, b), (a, a)].into_iter()), products, 2);
            check(a.power(exponent), a.exact().power(exponent).in_units(UNIT), 2 * exponent);
            check(a.rounded(3), units(a), 1 << 59);
            if !b.is_zero() {
                check(a.over(b), (units(a) << -UNIT) / units(b), 1);
            }
            if !b.is_zero() && a <= b {
                assert_eq!(a.scaled_share(b, 31), (units(a) << 31u32) / units(b));
            }
        }
    }
}
