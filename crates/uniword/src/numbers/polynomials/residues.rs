//! Polynomials modulo a prime, and the way back to the integers by the Chinese remainder theorem.
//!
//! A polynomial is a list by rising powers, with no zeros at the top.

use malachite_base::num::arithmetic::traits::{Mod, ModAdd, ModInverse, ModMul, ModMulPrecomputed, ModSub};
use malachite_base::num::factorization::traits::IsPrime;

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{AddMulAssign, Integer, One, Zero, int};

/// The primes lie just below 2 to this power.
pub(super) const PRIME_BITS: u32 = 60;

/// The primes that leave 1 when divided by `order`, from the largest down. They have roots of unity of that order.
pub(super) fn primes(order: u64) -> impl Iterator<Item = u64> {
    (1..(1 << PRIME_BITS) / order).rev().map(move |multiple| multiple * order + 1).filter(u64::is_prime)
}

pub(super) fn residue(number: &Integer, prime: u64) -> u64 {
    u64::try_from(&number.mod_op(int(prime))).expect("a residue is below its prime")
}

fn trimmed(mut polynomial: Vec<u64>) -> Vec<u64> {
    while polynomial.last() == Some(&0) {
        polynomial.pop();
    }
    polynomial
}

/// Arithmetic on polynomials modulo a prime.
#[derive(Clone, Copy)]
pub(super) struct PrimeField<'a> {
    pub prime: u64,
    reciprocal: u64,
    meter: Meter<'a>,
}

impl<'a> PrimeField<'a> {
    pub fn new(prime: u64, meter: Meter<'a>) -> Self {
        Self { prime, reciprocal: u64::precompute_mod_mul_data(&prime), meter }
    }

    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        a.mod_mul_precomputed(b, self.prime, &self.reciprocal)
    }

    pub fn inverse(self, a: u64) -> u64 {
        a.mod_inverse(self.prime).expect("the modulus is a prime")
    }

    pub fn derivative(self, polynomial: &[u64]) -> Vec<u64> {
        trimmed(polynomial.iter().zip(0..).skip(1).map(|(&c, power)| self.times(c, power)).collect())
    }

    pub fn difference(self, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
        a.resize(a.len().max(b.len()), 0);
        for (own, &other) in a.iter_mut().zip(b) {
            *own = own.mod_sub(other, self.prime);
        }
        trimmed(a)
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let mut product = vec![0; a.len() + b.len()];
        for (power, &factor) in a.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
            self.meter.check_cancelled()?;
            for (sum, &c) in product[power..].iter_mut().zip(b) {
                *sum = sum.mod_add(self.times(factor, c), self.prime);
            }
        }
        Ok(trimmed(product))
    }

    /// The quotient and the remainder.
    pub fn divide(self, mut rest: Vec<u64>, divisor: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
        let degree = divisor.len() - 1;
        let inverse = self.inverse(divisor[degree]);
        let mut quotient = vec![0; rest.len().saturating_sub(degree)];
        for power in (0..quotient.len()).rev() {
            quotient[power] = self.times(rest[power + degree], inverse);
            if quotient[power] == 0 {
                continue;
            }
            self.meter.check_cancelled()?;
            for (own, &c) in rest[power..].iter_mut().zip(divisor) {
                *own = own.mod_sub(self.times(quotient[power], c), self.prime);
            }
        }
        Ok((quotient, trimmed(rest)))
    }

    /// The greatest common divisor, by Euclid's method. `a` has a constant term, and the result has the constant term 1.
    pub fn gcd(self, mut a: Vec<u64>, mut b: Vec<u64>) -> Result<Vec<u64>> {
        while !b.is_empty() {
            let (_, remainder) = self.divide(a, &b)?;
            (a, b) = (b, remainder);
        }
        let inverse = self.inverse(a[0]);
        Ok(a.into_iter().map(|c| self.times(c, inverse)).collect())
    }
}

/// Some integers, as far as their residues tell: each is the one nearest to 0.
pub(super) struct Lifted {
    pub numbers: Vec<Integer>,
    /// The product of the primes so far.
    modulus: Integer,
}

impl Lifted {
    pub fn unknown(count: usize) -> Self {
        Self { numbers: vec![Integer::ZERO; count], modulus: Integer::ONE }
    }

    /// Takes in the residues modulo another prime, and tells whether any number has changed.
    pub fn add(&mut self, residues: &[u64], prime: u64) -> bool {
        let inverse = residue(&self.modulus, prime).mod_inverse(prime).expect("the primes differ");
        let mut has_changed = false;
        for (number, &wanted) in self.numbers.iter_mut().zip(residues) {
            let digit = wanted.mod_sub(residue(number, prime), prime).mod_mul(inverse, prime);
            let nearest = if digit > prime / 2 { digit as i64 - prime as i64 } else { digit as i64 };
            number.add_mul_assign(&self.modulus, int(nearest));
            has_changed |= digit != 0;
        }
        self.modulus *= int(prime);
        has_changed
    }
}
