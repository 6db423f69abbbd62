//! The shortest linear recurrence of a sequence of integers, from its first terms.
//!
//! Berlekamp and Massey's method finds it modulo one prime after another, and the Chinese remainder theorem joins the
//! results. Modulo a prime, a recurrence is never longer than it is on the integers. So one that is then
//! proved on the integers is the shortest.

use malachite_base::num::arithmetic::traits::{ModInverse, ModMul, ModMulPrecomputed, ModSub};

use super::power_series::times;
use super::residues::{Lifted, PRIME_BITS, primes, residue};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::Integer;

/// The number of products of two residues that 128 bits hold, with one more residue.
const SUMMED_PRODUCTS: usize = (1 << (u128::BITS - 2 * PRIME_BITS)) - 1;

/// The left side of a recurrence with these factors, at the last of `terms`.
fn residual(factors: &[u64], terms: &[u64], prime: u64) -> u64 {
    let mut sum = 0;
    for (factors, terms) in factors.chunks(SUMMED_PRODUCTS).zip(terms.rchunks(SUMMED_PRODUCTS)) {
        for (&factor, &term) in factors.iter().zip(terms.iter().rev()) {
            sum += u128::from(factor) * u128::from(term);
        }
        sum %= u128::from(prime);
    }
    sum as u64
}

/// The factors of the shortest recurrence modulo a prime.
fn berlekamp_massey(terms: &[u64], prime: u64, meter: Meter<'_>) -> Result<Vec<u64>> {
    let reciprocal = u64::precompute_mod_mul_data(&prime);
    let mut factors = vec![1];
    // The factors before their number last grew, the term at which those failed, and the inverse of their error there.
    let mut earlier_factors = vec![1];
    let mut failed_at = 0;
    let mut inverse_error = 1;
    for known in 1..=terms.len() {
        meter.check_cancelled()?;
        let error = residual(&factors, &terms[..known], prime);
        if error == 0 {
            continue;
        }

        let shift = known - failed_at;
        let scale = error.mod_mul(inverse_error, prime);
        let mut mended = factors.clone();
        mended.resize(factors.len().max(shift + earlier_factors.len()), 0);
        for (factor, &earlier_factor) in mended[shift..].iter_mut().zip(&earlier_factors) {
            *factor = factor.mod_sub(scale.mod_mul_precomputed(earlier_factor, prime, &reciprocal), prime);
        }
        if mended.len() > factors.len() {
            inverse_error = error.mod_inverse(prime).expect("the modulus is a prime");
            earlier_factors = factors;
            failed_at = known;
        }
        factors = mended;
    }
    Ok(factors)
}

/// Whether the candidate recurrence with these `factors` holds for all n, and not just for the `terms`.
///
/// Its *residuals* are the values of its left side. They obey the true recurrence, of some order d, so if the first d
/// residuals are 0 then all are. There are at least twice as many terms as either order, which gives d residuals or more.
fn is_proved(factors: &[Integer], terms: &[Integer]) -> bool {
    let order = factors.len() - 1;
    debug_assert!(2 * order <= terms.len());
    times(factors, terms, terms.len())[order..].iter().all(|residual| *residual == 0u32)
}

/// The factors 1, c_1, …, c_d of the shortest recurrence `a_n + c_1·a_(n−1) + … + c_d·a_(n−d) = 0` that holds from n = d on.
/// There must be twice as many `terms` as its order can be.
pub(super) fn shortest_recurrence(terms: &[Integer], meter: Meter<'_>) -> Result<Vec<Integer>> {
    let mut factors = Lifted::unknown(1);
    for prime in primes(2) {
        let residues: Vec<u64> = terms.iter().map(|term| residue(term, prime)).collect();
        let found = berlekamp_massey(&residues, prime, meter)?;
        assert!(found.len() - 1 <= terms.len() / 2, "there are enough terms");

        // A prime that gives a shorter recurrence than another one does is unlucky.
        if found.len() < factors.numbers.len() {
            continue;
        }
        if found.len() > factors.numbers.len() {
            factors = Lifted::unknown(found.len());
        }
        let has_changed = factors.add(&found, prime);
        if !has_changed && is_proved(&factors.numbers, terms) {
            return Ok(factors.numbers);
        }
    }
    unreachable!("few primes are unlucky")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::{Pow, int};

    #[test]
    fn unlucky_primes_are_passed_over() {
        let primes: Vec<u64> = primes(2).take(4).collect();
        // Modulo each of these primes, 2^n + scale·3^n has the shorter recurrence of 2^n.
        for unlucky in [&primes[..1], &primes[1..2], &primes[..]] {
            let scale: Integer = unlucky.iter().map(|&prime| int(prime)).product();
            let terms: Vec<Integer> = (0..4).map(|n| int(2).pow(n) + &scale * int(3).pow(n)).collect();
            assert_eq!(shortest_recurrence(&terms, Meter::SILENT).unwrap(), [1, -5, 6]);
        }
    }
}
