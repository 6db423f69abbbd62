//! The leading bits of a power of x and of a rank, each with a bound on its error. An error of 0 means that they are exact.

use super::ring::{Polynomial, Ring};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, int, most_bits};

/// The error after the last bits are cut off. Both the number and its bound are rounded down.
fn after_cut(error: &Integer, cut_bits: u64) -> Integer {
    (error >> cut_bits) + int(2u32)
}

/// A power of x, divided by a power of 2. The error holds for each coefficient.
pub(super) struct RoundedPower {
    pub power: Polynomial,
    pub error: Integer,
}

impl RoundedPower {
    pub fn cut(&self, cut_bits: u64) -> Self {
        Self {
            power: self.power.iter().map(|number| number >> cut_bits).collect(),
            error: after_cut(&self.error, cut_bits),
        }
    }

    pub fn times(&self, exact: &Polynomial, ring: &Ring, meter: Meter<'_>) -> Result<Self> {
        let power = ring.modulus.times(self.power.clone(), exact, meter)?;
        Ok(Self { power, error: &self.error << (most_bits(exact) + ring.noise_bits) })
    }
}

/// A rank among the completions of a prefix, divided by the same power of 2.
pub(super) struct RoundedRank {
    pub rank: Integer,
    pub error: Integer,
}

impl RoundedRank {
    pub fn cut(&self, cut_bits: u64) -> Self {
        Self { rank: &self.rank >> cut_bits, error: after_cut(&self.error, cut_bits) }
    }

    /// Takes away the words that a sum stands for.
    pub fn pass(&mut self, sum: &Polynomial, power: &RoundedPower, ring: &Ring) {
        self.rank -= ring.value_of(sum, &power.power);
        self.error += &power.error << (most_bits(sum) + ring.noise_bits);
    }
}
