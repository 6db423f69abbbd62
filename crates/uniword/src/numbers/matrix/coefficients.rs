//! A big integer as a polynomial: coefficients of 184 bits, each in four digits of 46.

use crate::numbers::{Integer, Natural};

pub(super) const DIGIT_BITS: usize = 46;
pub(super) const DIGITS: usize = 4;
pub(super) const COEFFICIENT_BITS: usize = DIGITS * DIGIT_BITS;

const COEFFICIENT_BYTES: usize = COEFFICIENT_BITS / 8;

/// How many coefficients a number of `bits` bits has.
pub(super) fn count(bits: u64) -> usize {
    usize::try_from(bits.div_ceil(COEFFICIENT_BITS as u64)).unwrap_or(usize::MAX)
}

/// The digits of one coefficient.
#[inline(always)]
pub(super) fn digits(value: &Natural, index: usize) -> [i64; DIGITS] {
    let start = index * COEFFICIENT_BITS;
    let limbs = &value.as_limbs_asc()[start / 64..];
    let limbs: [u64; 4] = match limbs.first_chunk() {
        Some(&four) => four,
        None => std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)),
    };
    let word = |i: usize| ((u128::from(limbs[i + 1]) << 64 | u128::from(limbs[i])) >> (start % 64)) as u64;
    let low = word(0);
    let middle = word(1);
    let high = word(2);
    [low, low >> 46 | middle << 18, middle >> 28 | high << 36, high >> 10]
        .map(|digit| digit as i64 & ((1 << DIGIT_BITS) - 1))
}

/// A number that is put together from its coefficients, lowest first.
pub(super) struct Assembly {
    bytes: Vec<u8>,
    filled: usize,
    carry: i128,
}

impl Assembly {
    pub fn new(coefficients: usize) -> Self {
        Self { bytes: vec![0; coefficients * COEFFICIENT_BYTES + size_of::<i128>()], filled: 0, carry: 0 }
    }

    /// The `digits` may have either sign, and exceed their base.
    #[inline(always)]
    pub fn push(&mut self, digits: [i64; DIGITS]) {
        let [first, second, third, fourth] = digits.map(i128::from);
        let low = self.carry + first + (second << 46);
        let middle = (low >> 64) + (third << 28);
        let high = (middle >> 64) + (fourth << 10);
        self.carry = high >> 56;
        // The top byte of `high` is part of the carry, and the next coefficient writes over it.
        let words = [low, middle, high].map(|word| (word as u64).to_le_bytes());
        self.bytes[self.filled..][..24].copy_from_slice(words.as_flattened());
        self.filled += COEFFICIENT_BYTES;
    }

    pub fn finish(mut self) -> Integer {
        self.bytes[self.filled..].copy_from_slice(&self.carry.to_le_bytes());
        let limbs = self.bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        Integer::from_owned_twos_complement_limbs_asc(limbs.collect())
    }
}
