//! The source of all randomness in a quick sample. Given fair bits, every chance here is exact.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::numbers::Natural;
use crate::sizes::Letter;

/// Tests put dice in place of the seeded ones that fall every possible way in turn.
pub(crate) trait Dice {
    /// A uniform number below `bound`, which is positive.
    fn below(&mut self, bound: u64) -> u64;

    /// A uniform number of 1 to 32 bits.
    fn bits(&mut self, bits: u32) -> u32;

    /// True with the chance `favourable / all`.
    fn chance(&mut self, favourable: u64, all: u64) -> bool;

    /// The same for long numbers.
    fn long_chance(&mut self, favourable: Natural, all: &Natural) -> bool;

    /// Makes each of `letters` uniform below `sigma`.
    fn fill(&mut self, letters: &mut [Letter], sigma: usize);
}

pub(crate) struct SeededDice {
    generator: ChaCha8Rng,
    /// How many numbers and letters have been drawn: a measure of work that is the same on every machine.
    pub throws: u64,
}

impl SeededDice {
    /// Each seed has 2⁶⁴ independent streams.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(stream);
        Self { generator, throws: 0 }
    }
}

/// The high and the low half of a product.
#[inline(always)]
fn split_product(a: u64, b: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b);
    ((product >> 64) as u64, product as u64)
}

/// Whether the high half of `random · bound` is uniform, given its `low` half (Lemire, *Fast Random Integer
/// Generation in an Interval*). Each value has ⌊2⁶⁴/bound⌋ products that pass.
#[inline(always)]
fn is_fair(low: u64, bound: u64) -> bool {
    low >= bound || low >= bound.wrapping_neg() % bound
}

impl Dice for SeededDice {
    #[inline]
    fn below(&mut self, bound: u64) -> u64 {
        self.throws += 1;
        loop {
            let (high, low) = split_product(self.generator.next_u64(), bound);
            if is_fair(low, bound) {
                return high;
            }
        }
    }

    #[inline(always)]
    fn bits(&mut self, bits: u32) -> u32 {
        self.throws += 1;
        self.generator.next_u32() >> (32 - bits)
    }

    #[inline]
    fn chance(&mut self, favourable: u64, all: u64) -> bool {
        self.below(all) < favourable
    }

    /// Compares a uniform real number with the fraction, bit by bit.
    fn long_chance(&mut self, mut favourable: Natural, all: &Natural) -> bool {
        loop {
            favourable <<= 1u32;
            let has_bit = favourable >= *all;
            if has_bit {
                favourable -= all;
            }
            if has_bit != (self.bits(1) == 1) {
                return has_bit;
            }
        }
    }

    /// The letters are the digits of one number below a power of σ, which a product for each gives from the top.
    fn fill(&mut self, letters: &mut [Letter], sigma: usize) {
        let sigma = sigma as u64;
        let digits = (1u64 << 58).ilog(sigma.max(2));
        let bound = sigma.pow(digits);
        self.throws += letters.len() as u64;
        for letters in letters.chunks_mut(digits as usize) {
            let mut random = self.generator.next_u64();
            while !is_fair(random.wrapping_mul(bound), bound) {
                random = self.generator.next_u64();
            }
            for letter in letters {
                let (digit, rest) = split_product(random, sigma);
                *letter = digit as Letter;
                random = rest;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const THROWS: usize = 60_000;

    /// Whether an event came about as often as its chance says, within five standard deviations.
    fn is_near(times: usize, chance: f64) -> bool {
        (times as f64 - THROWS as f64 * chance).abs() <= 5.0 * (THROWS as f64 * chance * (1.0 - chance)).sqrt()
    }

    #[test]
    fn a_bound_near_the_limit_has_no_favourites() {
        // Without the second try, a multiple of 3 would come half of the time.
        let mut dice = SeededDice::new(1, 0);
        assert!(is_near((0..THROWS).filter(|_| dice.below(3 << 62).is_multiple_of(3)).count(), 1.0 / 3.0));
    }

    #[test]
    fn long_chances_come_as_often_as_they_should() {
        let mut dice = SeededDice::new(2, 0);
        for sevenths in [0u32, 1, 4, 7] {
            let favourable = Natural::from(sevenths) << 200u32;
            let all = Natural::from(7u32) << 200u32;
            let times = (0..THROWS).filter(|_| dice.long_chance(favourable.clone(), &all)).count();
            assert!(is_near(times, f64::from(sevenths) / 7.0), "{sevenths}");
        }
    }

    #[test]
    fn neighbouring_letters_are_uniform_and_independent_at_every_place() {
        let mut dice = SeededDice::new(3, 0);
        for sigma in [2, 3, 20] {
            let mut words = vec![[0; 61]; THROWS];
            for word in &mut words {
                dice.fill(word, sigma);
            }
            for (place, pair) in (0..60).flat_map(|place| [[0, 0], [1, sigma as Letter - 1]].map(|pair| (place, pair)))
            {
                let times = words.iter().filter(|word| word[place..place + 2] == pair).count();
                assert!(is_near(times, 1.0 / (sigma * sigma) as f64), "{pair:?} at {place} over {sigma}");
            }
        }
    }
}
