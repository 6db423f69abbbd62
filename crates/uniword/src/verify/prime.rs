//! Arithmetic modulo a random prime of 61 bits.
//!
//! A wrong number of b bits passes only if the prime divides its error, as at most b/60 of the 2.7·10¹⁶ such primes do.

use std::hash::{BuildHasher, RandomState};

use malachite_base::num::factorization::traits::IsPrime;

use crate::job::Once;
use crate::numbers::Natural;

fn random() -> u64 {
    RandomState::new().hash_one(())
}

#[derive(Clone, Copy)]
pub(super) struct Prime(pub u64);

impl Prime {
    fn draw() -> Self {
        let mut candidates = std::iter::repeat_with(|| random() >> 3 | 1 << 60 | 1);
        Self(candidates.find(|candidate| candidate.is_prime()).expect("there are primes"))
    }

    pub fn of_this_process() -> Self {
        static PRIME: Once<Prime> = Once::new();
        *PRIME.get_or_make(Self::draw)
    }

    pub fn random_weight(self) -> u64 {
        1 + random() % (self.0 - 1)
    }

    pub fn reduce(self, wide: u128) -> u64 {
        (wide % u128::from(self.0)) as u64
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b) % self.0
    }

    /// `a·b + c`.
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c))
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// `a − b·c`.
    pub fn sub_mul(self, a: u64, b: u64, c: u64) -> u64 {
        self.mul_add(self.0 - b, c, a)
    }

    pub fn residue(self, number: &Natural) -> u64 {
        number.as_limbs_asc().iter().rfold(0, |rest, &limb| self.reduce(u128::from(rest) << 64 | u128::from(limb)))
    }

    /// 1/i for i up to `last`, from p = ⌊p/i⌋·i + p mod i.
    pub fn inverses(self, last: usize) -> Vec<u64> {
        let mut inverses = vec![0, 1];
        for i in 2..=last as u64 {
            inverses.push(self.sub_mul(0, self.0 / i, inverses[(self.0 % i) as usize]));
        }
        inverses
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn primes_have_61_bits_and_differ() {
        let primes: std::collections::BTreeSet<u64> = (0..64).map(|_| super::Prime::draw().0).collect();
        assert!(primes.len() == 64 && primes.iter().all(|prime| prime.ilog2() == 60));
    }
}
