//! Big integers as signed digits in a base 2^bits, for bases up to 2⁶².

use super::big::Integer;

/// The digits of one number. All have its sign, and are smaller than the base.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    limbs: &'a [u64],
    sign: i64,
    bits: usize,
}

impl<'a> Digits<'a> {
    pub fn new(value: &'a Integer, bits: usize) -> Self {
        Self { limbs: value.unsigned_abs_ref().as_limbs_asc(), sign: if *value < 0u32 { -1 } else { 1 }, bits }
    }

    /// The digit for the base to the power `place`.
    #[inline(always)]
    pub fn at(&self, place: usize) -> i64 {
        let start = place * self.bits;
        let limb = |index: usize| self.limbs.get(start / 64 + index).map_or(0, |&limb| u128::from(limb));
        self.sign * (((limb(1) << 64 | limb(0)) >> (start % 64)) as i64 & ((1 << self.bits) - 1))
    }
}

/// The number with `count` given digits, lowest first. A digit may have either sign, and exceed the base.
#[inline(always)]
pub(crate) fn from_digits(digits: impl Iterator<Item = i64>, bits: usize, count: usize) -> Integer {
    let mut limbs = Vec::with_capacity(count * bits / 64 + 2);
    let mut window = 0i128;
    let mut filled = 0;
    for digit in digits {
        window += i128::from(digit) << (filled % 64);
        filled += bits;
        if filled >= 64 {
            limbs.push(window as u64);
            window >>= 64;
            filled -= 64;
        }
    }
    limbs.extend([window as u64, (window >> 64) as u64]);
    Integer::from_owned_twos_complement_limbs_asc(limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::{int, power};

    #[test]
    fn digits_give_back_their_number() {
        for value in [int(0), int(-1), power(2, 128), int(1) - power(2, 640), power(7, 300), -power(3, 1000)] {
            for bits in [1, 20, 35, 46, 62] {
                let digits = Digits::new(&value, bits);
                assert_eq!(from_digits((0..1700 / bits).map(|place| digits.at(place)), bits, 1700 / bits), value);
            }
        }
    }

    #[test]
    fn digits_may_exceed_the_base() {
        let digits = [i64::MAX, -i64::MAX, 0, -i64::MAX, i64::MAX, i64::MAX, -5].repeat(9);
        for bits in [7, 46, 62] {
            let expected = digits.iter().rev().fold(int(0), |sum, &digit| (sum << bits) + int(digit));
            assert_eq!(from_digits(digits.iter().copied(), bits, digits.len()), expected);
        }
    }
}
