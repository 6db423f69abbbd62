//! Big integers as signed digits in a base 2^bits, for bases up to 2⁶².

use malachite_base::num::conversion::traits::WrappingFrom;
use malachite_nz::platform::Limb;

use super::big::Integer;

const LIMB_BITS: usize = Limb::BITS as usize;

/// The digits of one number. All have its sign, and are smaller than the base.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    limbs: &'a [Limb],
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
        let limb = |index: usize| self.limbs.get(start / LIMB_BITS + index).map_or(0, |&limb| u128::from(limb));
        let window = (0..128 / LIMB_BITS).fold(0, |window, index| window | limb(index) << (index * LIMB_BITS));
        self.sign * ((window >> (start % LIMB_BITS)) as i64 & ((1 << self.bits) - 1))
    }
}

/// The number with the given digits, lowest first. A digit may have either sign, and exceed the base.
#[inline(always)]
pub(crate) fn from_digits(digits: impl Iterator<Item = i64>, bits: usize) -> Integer {
    let mut limbs = Vec::with_capacity((digits.size_hint().0 * bits + 128) / LIMB_BITS + 1);
    let mut window = 0i128;
    let mut filled = 0;
    digits.for_each(|digit| {
        window += i128::from(digit) << (filled % LIMB_BITS);
        filled += bits;
        while filled >= LIMB_BITS {
            limbs.push(Limb::wrapping_from(window));
            window >>= LIMB_BITS;
            filled -= LIMB_BITS;
        }
    });
    limbs.extend((0..128).step_by(LIMB_BITS).map(|shift| Limb::wrapping_from(window >> shift)));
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
                assert_eq!(from_digits((0..1700 / bits).map(|place| digits.at(place)), bits), value);
            }
        }
    }

    #[test]
    fn digits_may_exceed_the_base() {
        let digits = [i64::MAX, -i64::MAX, 0, -i64::MAX, i64::MAX, i64::MAX, -5].repeat(9);
        for bits in [7, 46, 62] {
            let expected = digits.iter().rev().fold(int(0), |sum, &digit| (sum << bits) + int(digit));
            assert_eq!(from_digits(digits.iter().copied(), bits), expected);
        }
    }
}
