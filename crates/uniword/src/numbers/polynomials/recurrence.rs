//! A far term of a sequence that obeys a linear recurrence of bounded order.
//!
//! The counts of a lump do, with an order of at most the number of lumps. Berlekamp and Massey's
//! method finds the recurrence modulo a prime, and it is then checked on the integers. With its
//! polynomial P, and `x^n ≡ Σ r_i·x^i (mod P)`, term n is `Σ r_i·a_i` (Fiduccia).

use malachite_base::num::arithmetic::traits::{Mod, ModInverse};

use super::modulus::{Modulus, residual};
use crate::error::Result;
use crate::job::planner::Estimate;
use crate::job::{Meter, parallel};
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::{Integer, Natural, One, Zero, int, natural};

/// The peak of squaring a polynomial, over that of a product whose result is as long as the polynomial.
const PACKED_SHARE: f64 = 1.4;

/// For each of these p, 2^p − 1 is a prime.
const MERSENNE_EXPONENTS: [u64; 10] = [61, 127, 521, 1279, 2281, 4423, 9941, 21_701, 44_497, 110_503];

pub(crate) struct LinearRecurrence {
    pub modulus: Modulus,
    terms: Vec<Integer>,
}

/// The factors of the shortest recurrence modulo a prime, as the numbers nearest to 0.
fn berlekamp_massey(terms: &[Integer], prime: &Integer, meter: Meter<'_>) -> Result<Vec<Integer>> {
    let terms: Vec<Integer> = terms.iter().map(|term| term.mod_op(prime)).collect();
    let mut factors = vec![Integer::ONE];
    // The factors before their number last grew, the term at which those failed, and the inverse of their error there.
    let mut earlier_factors = vec![Integer::ONE];
    let mut failed_at = 0;
    let mut inverse_error = Integer::ONE;
    for known in 1..=terms.len() {
        meter.check_cancelled()?;
        let error = residual(&factors, &terms[..known]).mod_op(prime);
        if error == 0u32 {
            continue;
        }

        let shift = known - failed_at;
        let scale = (&error * &inverse_error).mod_op(prime);
        let mut mended = factors.clone();
        mended.resize(factors.len().max(shift + earlier_factors.len()), Integer::ZERO);
        for (factor, earlier_factor) in mended[shift..].iter_mut().zip(&earlier_factors) {
            *factor = (&*factor - &scale * earlier_factor).mod_op(prime);
        }
        if mended.len() > factors.len() {
            let inverse = natural(error).mod_inverse(natural(prime.clone())).expect("the modulus is a prime");
            inverse_error = int(inverse);
            earlier_factors = factors;
            failed_at = known;
        }
        factors = mended;
    }
    Ok(factors.into_iter().map(|factor| if &factor << 1u32 > *prime { factor - prime } else { factor }).collect())
}

impl LinearRecurrence {
    /// Finds it from twice as many `terms` as its order can be. `None` if its factors are longer than every prime.
    ///
    /// The residuals of a candidate obey the true recurrence too. So if the first residuals are 0, as many as
    /// the true order, then all are, and the candidate is proved.
    pub fn find(terms: Vec<Integer>, meter: Meter<'_>) -> Result<Option<Self>> {
        for exponent in MERSENNE_EXPONENTS {
            let modulus =
                Modulus { factors: berlekamp_massey(&terms, &((Integer::ONE << exponent) - Integer::ONE), meter)? };
            if modulus.degree() <= terms.len() / 2 && modulus.residuals(&terms).all(|residual| residual == 0u32) {
                return Ok(Some(Self { modulus, terms }));
            }
        }
        Ok(None)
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

/// What finding a recurrence of this `order` takes, if its roots have `root_bits` bits at most. `None` if no prime may be long enough.
pub(crate) fn finding_ns(order: f64, root_bits: f64) -> Option<f64> {
    let factor_bits = order * (root_bits + 1.0);
    // Each of 2·order terms takes two sums of products modulo the prime. The primes that fail take as long again.
    let ns = 8.0 * order * order * cost::product(factor_bits, factor_bits);
    (factor_bits < MERSENNE_EXPONENTS[MERSENNE_EXPONENTS.len() - 1] as f64).then_some(ns)
}

/// What a term of `bits` bits takes, for such a recurrence.
pub(crate) fn estimate(order: usize, root_bits: f64, bits: f64) -> Estimate {
    let order = order as f64;
    let Some(finding) = finding_ns(order, root_bits) else {
        return Estimate { ns: f64::INFINITY, bytes: f64::INFINITY };
    };
    let factor_bits = order * (root_bits + 1.0);
    let half_bits = bits / 2.0 + factor_bits;
    let squaring = cost::product(order * half_bits, order * half_bits);
    let reducing = 3.0 * order * order * cost::product(half_bits, factor_bits);
    let last = order * cost::product(half_bits, half_bits);
    Estimate {
        ns: finding + 2.0 * squaring + reducing + last,
        // The square is one product, of all coefficients packed with room for their doubled length.
        bytes: PACKED_SHARE * WORKSPACE * order * cost::bytes(half_bits + factor_bits),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::power;

    #[test]
    fn a_recurrence_is_found_also_if_its_factors_exceed_the_first_primes() {
        for root in [2, 1 << 40, usize::MAX] {
            let term = |n: usize| natural(power(root, n) + power(root - 1, n) + power(3, n) * int(n));
            let recurrence =
                LinearRecurrence::find((0..10).map(term).map(int).collect(), Meter::SILENT).unwrap().unwrap();
            assert!((0..40).all(|n| recurrence.term(n, Meter::SILENT) == Ok(term(n))), "{root}");
        }
    }
}
