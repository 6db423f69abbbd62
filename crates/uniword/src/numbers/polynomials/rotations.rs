//! The roots of a polynomial that are still roots when they are turned by a root of unity.
//!
//! A root z of F is one of those exactly if it is a root of F(ωx) too. So they are the roots of a greatest common divisor,
//! which is found modulo primes that have such an ω.

use malachite_base::num::arithmetic::traits::ModPow;

use super::divisors::{Power, lift_divisors};
use super::residues::{PrimeField, primes};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Gcd, Integer, One};

/// A root of unity of exactly this `order`.
fn root_of_unity(order: u64, prime: u64) -> u64 {
    let is_primitive =
        |root: &u64| (1..order).all(|lower| !order.is_multiple_of(lower) || root.mod_pow(lower, prime) != 1);
    (2..prime).map(|base| base.mod_pow(prime / order, prime)).find(is_primitive).expect("the order divides p − 1")
}

/// F(ωx).
fn turned(field: PrimeField<'_>, polynomial: &[u64], root: u64) -> Vec<u64> {
    let mut power = 1;
    let mut coefficients = Vec::new();
    for &c in polynomial {
        coefficients.push(field.times(c, power));
        power = field.times(power, root);
    }
    coefficients
}

/// Two factors of a polynomial without repeated roots. The first has the roots z for which zω is a root too, for some ω of this `order`.
pub(super) fn split_by_rotation(polynomial: &[Integer], order: u64, meter: Meter<'_>) -> Result<[Vec<Integer>; 2]> {
    if polynomial.iter().zip(0u64..).all(|(c, power)| *c == 0u32 || power.is_multiple_of(order)) {
        return Ok([polynomial.to_vec(), vec![Integer::ONE]]);
    }
    let find = |field: PrimeField<'_>, residues: Vec<u64>| {
        let first_root = root_of_unity(order, field.prime);
        let mut base = vec![1];
        let mut others = residues.clone();
        for exponent in (1..order).filter(|exponent| exponent.gcd(order) == 1) {
            let common =
                field.gcd(others.clone(), turned(field, &residues, first_root.mod_pow(exponent, field.prime)))?;
            // All these ω are conjugate, so if the first turns no root into another, none does.
            if common.len() == 1 && exponent == 1 {
                break;
            }
            base = field.product(&base, &common)?;
            (others, _) = field.divide(others, &common)?;
        }
        Ok(vec![Power { base, exponent: 1 }])
    };
    let (mut found, rest) = lift_divisors(polynomial, primes(order), find, meter)?;
    Ok([found.swap_remove(0).base, rest])
}
