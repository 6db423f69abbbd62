//! The integers c for which 1 − cx may divide a polynomial. They are roots of the polynomial read backwards.
//!
//! Each is a root modulo a small prime, and Newton's method lifts that to ever higher powers of the prime (Hensel's lemma).

use malachite_base::num::arithmetic::traits::{DivisibleBy, Mod, ModInverse, Square};
use malachite_base::num::factorization::traits::IsPrime;

use super::residues::residue;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, SignificantBits, Zero, int};

const LEAST_PRIME: u64 = 64;

/// Each root modulo a prime with the inverse of the slope there. `None` if some root is not simple.
fn simple_roots(polynomial: &[Integer], prime: u64) -> Option<Vec<(u64, u64)>> {
    let residues: Vec<u64> = polynomial.iter().map(|c| residue(c, prime)).collect();
    let mut roots = Vec::new();
    for point in 0..prime {
        let (mut value, mut slope) = (0, 0);
        for &c in &residues {
            slope = (slope * point + value) % prime;
            value = (value * point + c) % prime;
        }
        if value == 0 && slope == 0 {
            return None;
        }
        if value == 0 {
            roots.push((point, slope.mod_inverse(prime)?));
        }
    }
    Some(roots)
}

/// The value and the slope at a point, modulo a number.
fn value_and_slope(polynomial: &[Integer], point: &Integer, modulus: &Integer) -> (Integer, Integer) {
    let (mut value, mut slope) = (Integer::ZERO, Integer::ZERO);
    for c in polynomial {
        slope = (slope * point + &value).mod_op(modulus);
        value = (value * point + c).mod_op(modulus);
    }
    (value, slope)
}

/// A bound on the bits of any root, after Fujiwara: twice the largest i-th root of the i-th coefficient.
fn root_bits(polynomial: &[Integer]) -> u64 {
    let bits = polynomial.iter().zip(0..).skip(1).map(|(c, i)| c.significant_bits().div_ceil(i));
    bits.max().unwrap_or(0) + 1
}

/// All such integers are among these. The polynomial has no root twice, and no zero at either end.
pub(super) fn possible_whole_roots(polynomial: &[Integer], meter: Meter<'_>) -> Result<Vec<Integer>> {
    let mut least = LEAST_PRIME;
    let (prime, roots) = loop {
        meter.check_cancelled()?;
        let prime = (least..).find(u64::is_prime).expect("there is a further prime");
        if let Some(roots) = simple_roots(polynomial, prime) {
            break (prime, roots);
        }
        least = prime + prime / 4;
    };

    let bits = root_bits(polynomial);
    let mut found = Vec::new();
    for (root, inverse) in roots {
        let (mut root, mut inverse, mut modulus) = (int(root), int(inverse), int(prime));
        while modulus.significant_bits() <= bits + 1 {
            meter.check_cancelled()?;
            modulus = modulus.square();
            let (value, slope) = value_and_slope(polynomial, &root, &modulus);
            inverse = (&inverse * (int(2) - slope * &inverse)).mod_op(&modulus);
            root = (root - value * &inverse).mod_op(&modulus);
        }
        if (&root << 1u32) > modulus {
            root -= modulus;
        }
        if root != 0u32 && (&polynomial[polynomial.len() - 1]).divisible_by(&root) {
            found.push(root);
        }
    }
    Ok(found)
}
