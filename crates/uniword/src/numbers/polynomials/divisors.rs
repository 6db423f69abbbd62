//! Divisors of an integer polynomial that are found modulo primes. Each is a list by rising powers, with a constant term.

use malachite_base::num::arithmetic::traits::DivisibleBy;

use super::residues::{Lifted, PrimeField, residue};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{DivExact, Gcd, Integer, Natural, SubMulAssign, Zero, int};

/// A polynomial, and how often it divides another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Power<T = Integer> {
    pub base: Vec<T>,
    pub exponent: usize,
}

/// The greatest common divisor of the coefficients, with the sign of the first; and the polynomial over that.
pub(super) fn content_and_rest(polynomial: &[Integer]) -> (Integer, Vec<Integer>) {
    let mut common = Natural::ZERO;
    for coefficient in polynomial {
        common = common.gcd(coefficient.unsigned_abs_ref());
        if common == 1u32 {
            break;
        }
    }
    let content = if polynomial[0] < 0u32 { -int(common) } else { int(common) };
    let rest = polynomial.iter().map(|c| c.div_exact(&content)).collect();
    (content, rest)
}

/// The quotient, if the division leaves nothing.
pub(super) fn exact_quotient(
    dividend: &[Integer],
    divisor: &[Integer],
    meter: Meter<'_>,
) -> Result<Option<Vec<Integer>>> {
    let Some(len) = (dividend.len() + 1).checked_sub(divisor.len()) else { return Ok(None) };
    let mut rest = dividend.to_vec();
    for power in 0..len {
        meter.check_cancelled()?;
        let (lower, higher) = rest.split_at_mut(power + 1);
        if !(&lower[power]).divisible_by(&divisor[0]) {
            return Ok(None);
        }
        lower[power] = (&lower[power]).div_exact(&divisor[0]);
        for (own, c) in higher.iter_mut().zip(&divisor[1..]) {
            own.sub_mul_assign(&lower[power], c);
        }
    }
    let remainder = rest.split_off(len);
    Ok(remainder.iter().all(|c| *c == 0u32).then_some(rest))
}

fn over_all(polynomial: &[Integer], powers: &[Power], meter: Meter<'_>) -> Result<Option<Vec<Integer>>> {
    let mut rest = polynomial.to_vec();
    for power in powers {
        for _ in 0..power.exponent {
            let Some(quotient) = exact_quotient(&rest, &power.base, meter)? else { return Ok(None) };
            rest = quotient;
        }
    }
    Ok(Some(rest))
}

/// Some powers that divide a polynomial, and the quotient by all of them. `find` gives them modulo a prime, each with the constant term 1.
///
/// Times the polynomial's constant term they have integer coefficients. Once another prime changes none of those, a division confirms them.
pub(super) fn lift_divisors(
    polynomial: &[Integer],
    primes: impl Iterator<Item = u64>,
    find: impl Fn(PrimeField<'_>, Vec<u64>) -> Result<Vec<Power<u64>>>,
    meter: Meter<'_>,
) -> Result<(Vec<Power>, Vec<Integer>)> {
    let mut shape = Vec::new();
    let mut lifted = Lifted::unknown(0);
    for prime in primes {
        let field = PrimeField::new(prime, meter);
        let residues: Vec<u64> = polynomial.iter().map(|c| residue(c, prime)).collect();
        let constant = residues[0];
        if constant == 0 || residues.last() == Some(&0) {
            continue;
        }
        let found = find(field, residues)?;

        // An unlucky prime gives other degrees. Such primes are few, so the work may just start again.
        let found_shape: Vec<(usize, usize)> = found.iter().map(|power| (power.base.len(), power.exponent)).collect();
        let coefficients: Vec<u64> =
            found.iter().flat_map(|power| &power.base).map(|&c| field.times(c, constant)).collect();
        if found_shape != shape {
            shape = found_shape;
            lifted = Lifted::unknown(coefficients.len());
        }
        if lifted.add(&coefficients, prime) {
            continue;
        }

        let mut numbers = &lifted.numbers[..];
        let mut powers = Vec::new();
        for &(len, exponent) in &shape {
            let (own, later) = numbers.split_at(len);
            powers.push(Power { base: content_and_rest(own).1, exponent });
            numbers = later;
        }
        if let Some(rest) = over_all(polynomial, &powers, meter)? {
            return Ok((powers, rest));
        }
    }
    unreachable!("few primes are unlucky")
}
