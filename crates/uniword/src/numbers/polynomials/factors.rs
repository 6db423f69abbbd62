//! A polynomial in factors: a constant, a power of x, each 1 − cx, and the rest split by multiplicity.
//!
//! That is the square-free decomposition. It needs only greatest common divisors, where factoring in full would need a search.

use super::divisors::{Power, content_and_rest, exact_quotient, lift_divisors};
use super::residues::{PrimeField, primes};
use super::whole_roots::possible_whole_roots;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, One, Zero};

/// The product of all its parts. The bases have no root in common, none has one twice, and their constant terms are positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factored {
    pub constant: Integer,
    pub power_of_x: usize,
    /// Each 1 − cx comes first, by the size of c. The others follow by their degree.
    pub powers: Vec<Power>,
}

/// The factors of each multiplicity from 2 up, by Yun's method.
fn repeated_factors(field: PrimeField<'_>, polynomial: Vec<u64>) -> Result<Vec<Power<u64>>> {
    let slope = field.derivative(&polynomial);
    let repeats = field.gcd(polynomial.clone(), slope.clone())?;
    let mut found = Vec::new();
    if repeats.len() == 1 {
        return Ok(found);
    }
    // `distinct` has the roots that are left, once each. Over it, `weighted` has at each a pole with its multiplicity that is left.
    let (mut distinct, _) = field.divide(polynomial, &repeats)?;
    let (mut weighted, _) = field.divide(slope, &repeats)?;
    let mut exponent = 1;
    while distinct.len() > 1 {
        let lowered = field.difference(weighted, &field.derivative(&distinct));
        let base = field.gcd(distinct.clone(), lowered.clone())?;
        (distinct, _) = field.divide(distinct, &base)?;
        (weighted, _) = field.divide(lowered, &base)?;
        if exponent > 1 && base.len() > 1 {
            found.push(Power { base, exponent });
        }
        exponent += 1;
    }
    Ok(found)
}

/// The c of a base 1 − cx.
pub(crate) fn whole_root(base: &[Integer]) -> Option<Integer> {
    match base {
        [one, slope] if *one == 1u32 => Some(-slope),
        _ => None,
    }
}

impl Factored {
    /// Takes out only the constant and the power of x.
    pub fn roughly(polynomial: &[Integer]) -> Self {
        let Some(power_of_x) = polynomial.iter().position(|c| *c != 0u32) else {
            return Self { constant: Integer::ZERO, power_of_x: 0, powers: Vec::new() };
        };
        let (constant, base) = content_and_rest(&polynomial[power_of_x..]);
        let powers = if base.len() > 1 { vec![Power { base, exponent: 1 }] } else { Vec::new() };
        Self { constant, power_of_x, powers }
    }

    /// For a polynomial by rising powers, with no zeros at the top unless it is 0.
    pub fn of(polynomial: &[Integer], meter: Meter<'_>) -> Result<Self> {
        let mut factored = Self::roughly(polynomial);
        let Some(whole) = factored.powers.pop() else { return Ok(factored) };
        let (mut parts, single) = lift_divisors(&whole.base, primes(2), repeated_factors, meter)?;
        parts.push(Power { base: single, exponent: 1 });

        for Power { mut base, exponent } in parts {
            for root in possible_whole_roots(&base, meter)? {
                let linear = vec![Integer::ONE, -root];
                if let Some(quotient) = exact_quotient(&base, &linear, meter)? {
                    base = quotient;
                    factored.powers.push(Power { base: linear, exponent });
                }
            }
            if base.len() > 1 {
                factored.powers.push(Power { base, exponent });
            }
        }
        factored.powers.sort_by_cached_key(|Power { base, exponent }| {
            let root = whole_root(base).map(|root| (root.unsigned_abs_ref().clone(), root < 0u32));
            (root.is_none(), root, base.len(), *exponent)
        });
        Ok(factored)
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::polynomial::Polynomial;

    use super::*;
    use crate::numbers::polynomials::polynomial;
    use crate::numbers::{Pow, int, power};

    #[test]
    fn a_product_gives_back_its_factors() {
        let unlucky = int(primes(2).next().unwrap());
        let line = |root: Integer| vec![Integer::ONE, -root];
        let small = |coefficients: &[i64]| coefficients.iter().map(|&c| int(c)).collect::<Vec<_>>();
        // Modulo the first prime, two of these roots are equal.
        let bases = [
            (line(int(1)), 3),
            (line(int(-1)), 1),
            (line(int(67)), 1),
            (line(int(134)), 1),
            (line(&unlucky + int(67)), 2),
            (line(-power(26, 300)), 1),
            (small(&[2, 3]), 7),
            (small(&[1, -1, -1]), 1),
            (small(&[5, 0, 0, 1]), 2),
        ];
        let powers: Vec<Power> = bases.into_iter().map(|(base, exponent)| Power { base, exponent }).collect();
        for taken in 0..1usize << powers.len() {
            let powers: Vec<Power> =
                (0..powers.len()).filter(|i| taken >> i & 1 == 1).map(|i| powers[i].clone()).collect();
            let constant = if taken % 3 == 0 { -12 } else { 12 };
            let mut product = polynomial(small(&[0, 0, constant]));
            for Power { base, exponent } in &powers {
                product *= polynomial(base.clone()).pow(*exponent as u64);
            }
            let found = Factored::of(&product.into_coefficients_asc(), Meter::SILENT).unwrap();
            assert_eq!(found, Factored { constant: int(constant), power_of_x: 2, powers });
        }
    }
}
