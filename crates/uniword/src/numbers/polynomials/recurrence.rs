//! A far term of a sequence that obeys a linear recurrence of bounded order.
//!
//! The counts of a lump do, with an order of at most the number of lumps. With the polynomial P of the
//! shortest recurrence, and `x^n ≡ Σ r_i·x^i (mod P)`, term n is `Σ r_i·a_i` (Fiduccia).

use super::modulus::Modulus;
use super::residues::PRIME_BITS;
use super::shortest::shortest_recurrence;
use crate::error::Result;
use crate::job::planner::Estimate;
use crate::job::{Meter, parallel};
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::{Integer, Natural, natural};

/// The peak of squaring a polynomial, over that of a product whose result is as long as the polynomial.
const PACKED_SHARE: f64 = 1.4;

/// What Berlekamp and Massey's method takes modulo one prime, over the square of the order.
const ORDER_SQUARED_NS: f64 = 6.0;

pub(crate) struct LinearRecurrence {
    pub modulus: Modulus,
    pub terms: Vec<Integer>,
}

impl LinearRecurrence {
    /// Finds the shortest one from twice as many `terms` as its order can be.
    pub fn find(terms: Vec<Integer>, meter: Meter<'_>) -> Result<Self> {
        Ok(Self { modulus: Modulus { factors: shortest_recurrence(&terms, meter)? }, terms })
    }

    /// Term `n`. The last and largest squaring is spared: with r for half of n, it is `Σ_i r_i · Σ_j r_j·a_(i+j)`.
    pub fn term(&self, n: usize, meter: Meter<'_>) -> Result<Natural> {
        let half = self.modulus.power(n / 2, meter.part(0.5))?;
        let product = |i: usize| {
            let shifted: Integer = half.iter().zip(&self.terms[i + n % 2..]).map(|(factor, term)| factor * term).sum();
            meter.add(0.5 / half.len() as f64)?;
            Ok(shifted * &half[i])
        };
        parallel::map(true, half.len(), product).into_iter().sum::<Result<Integer>>().map(natural)
    }
}

/// What finding a recurrence of this `order` takes, if its roots have `root_bits` bits at most.
pub(crate) fn finding(order: f64, root_bits: f64) -> Estimate {
    let factor_bits = order * (root_bits + 1.0);
    let term_bits = 2.0 * order * root_bits;
    let primes = factor_bits / f64::from(PRIME_BITS) + 2.0;
    let prime_ns = ORDER_SQUARED_NS * order * order + 8.0 * order * cost::pass(term_bits);
    // The proof is one product of the factors and the terms.
    let packed_bits = 2.0 * order * (factor_bits + term_bits);
    Estimate { ns: primes * prime_ns + cost::product(packed_bits, packed_bits), bytes: WORKSPACE * packed_bits / 8.0 }
}

/// What a term of `bits` bits takes, for such a recurrence.
pub(crate) fn estimate(order: usize, root_bits: f64, bits: f64) -> Estimate {
    let order = order as f64;
    let finding = finding(order, root_bits);
    let factor_bits = order * (root_bits + 1.0);
    let half_bits = bits / 2.0 + factor_bits;
    let squaring = cost::product(order * half_bits, order * half_bits);
    let reducing = 3.0 * order * order * cost::product(half_bits, factor_bits);
    let last = order * cost::product(half_bits, half_bits);
    Estimate {
        ns: finding.ns + 2.0 * squaring + reducing + last,
        // The square is one product, of all coefficients packed with room for their doubled length.
        bytes: finding.bytes.max(PACKED_SHARE * WORKSPACE * order * cost::bytes(half_bits + factor_bits)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::{int, power};

    #[test]
    fn a_recurrence_is_found_also_if_its_factors_exceed_the_first_primes() {
        for root in [2, 1 << (usize::BITS * 5 / 8), usize::MAX] {
            let term = |n: usize| natural(power(root, n) + power(root - 1, n) + power(3, n) * int(n));
            let recurrence = LinearRecurrence::find((0..10).map(term).map(int).collect(), Meter::SILENT).unwrap();
            assert!((0..40).all(|n| recurrence.term(n, Meter::SILENT) == Ok(term(n))), "{root}");
        }
    }
}
