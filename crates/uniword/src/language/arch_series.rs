//! The generating function of the paper's family, as a product.
//!
//! With Q = (1 − x)(1 − 2x)…(1 − (σ − 1)x), the arches have A = σ!·x^σ/Q, and the k-universal words A^k/(1 − σx).
//! The words of index 0 have (1 − A)/(1 − σx) = R/Q for a polynomial R, and those of index exactly k have A^k·R/Q.

use malachite_base::polynomial::Polynomial;

use super::expansion::Expansion;
use super::fraction::{as_factor, fraction};
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::{Meter, Options};
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::polynomials::{polynomial, quotient, times};
use crate::numbers::{Factorial, Integer, Natural, Notation, One, Pow, SubMulAssign, Zero, int};

/// The memory of a number with its decimal digits in a few copies, over that of the number.
const PRINTED_COPIES: f64 = 12.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ArchSeries {
    index: IndexBound,
    sigma: usize,
    /// R for an exact index, and otherwise 1.
    rest: Vec<Integer>,
}

/// Multiplies a polynomial by 1 − vx.
fn add_pole(coefficients: &mut Vec<Integer>, v: usize) {
    coefficients.push(Integer::ZERO);
    for power in (1..coefficients.len()).rev() {
        let (lower, higher) = coefficients.split_at_mut(power);
        higher[0].sub_mul_assign(&lower[power - 1], int(v));
    }
}

/// R. The words with j different letters have σ(σ − 1)…(σ − j + 1)·x^j/((1 − x)…(1 − jx)), and R/Q is their sum for j < σ.
fn rest_numerator(sigma: usize, meter: Meter<'_>) -> Result<Vec<Integer>> {
    let mut numerator = vec![Integer::ONE];
    let mut arrangements = Integer::ONE;
    for letters in 1..sigma {
        add_pole(&mut numerator, letters);
        arrangements *= int(sigma - letters + 1);
        numerator[letters] += &arrangements;
        meter.add(1.0 / sigma as f64)?;
    }
    Ok(numerator)
}

/// A bound on the bits of a coefficient of Q or R.
fn arch_bits(sigma: usize) -> f64 {
    (1..=sigma).map(|v| (v as f64 + 1.0).log2()).sum()
}

impl ArchSeries {
    pub fn new(index: IndexBound, sigma: usize, options: &Options) -> Result<Self> {
        if !index.exact {
            return Ok(Self { index, sigma, rest: vec![Integer::ONE] });
        }
        let bits = arch_bits(sigma);
        options.afford("the series", PRINTED_COPIES * sigma as f64 * cost::bytes(bits))?;
        options.announce((sigma as f64).powi(2) * cost::pass(bits) / 2.0);
        let rest = options.run_alone("expanding", |meter| rest_numerator(sigma, meter))?;
        Ok(Self { index, sigma, rest })
    }

    /// The power of Q in the denominator.
    fn q_power(&self) -> u128 {
        if self.index.exact { u128::from(self.index.k) + 1 } else { self.index.k.into() }
    }

    /// The length of the shortest members.
    pub fn shortest(&self) -> u128 {
        u128::from(self.index.k) * self.sigma as u128
    }

    /// The degree of the denominator.
    pub fn order(&self) -> u128 {
        let of_arches = self.q_power() * (self.sigma as u128 - 1);
        if self.index.exact { of_arches } else { of_arches + 1 }
    }

    pub fn start(&self) -> u128 {
        let degree = self.rest.iter().rposition(|c| *c != 0u32).expect("R starts with 1");
        self.order().max(self.shortest() + degree as u128 + 1)
    }

    fn factorial(&self) -> Integer {
        int(Natural::factorial(self.sigma as u64))
    }

    pub fn function(&self, notation: Notation) -> String {
        let pole = |v: usize, exponent: u128| as_factor(&[Integer::ONE, -int(v)], exponent, notation);
        let above = [
            as_factor(&[self.factorial()], self.index.k.into(), notation),
            notation.power("x", &self.shortest().to_string()),
            as_factor(&self.rest, 1, notation),
        ];
        let mut below = Vec::new();
        if self.q_power() > 0 {
            below.extend((1..self.sigma).map(|v| pole(v, self.q_power())));
        }
        if !self.index.exact {
            below.push(pole(self.sigma, 1));
        }
        fraction(&above, &below, notation)
    }

    pub fn expand(&self, options: &Options) -> Result<Expansion> {
        let bits = (self.q_power() as f64 + 1.0) * arch_bits(self.sigma);
        let numbers_bytes = (self.order() as f64 + 3.0 * self.sigma as f64) * cost::bytes(bits);
        let zeros_bytes = PRINTED_COPIES * self.start() as f64 * cost::bytes(0.0);
        options.afford("expanding the series", WORKSPACE * numbers_bytes + zeros_bytes)?;
        options.announce((self.sigma as f64).powi(2) * cost::pass(bits) + self.order() as f64 * cost::conversion(bits));

        options.run_alone("expanding", |meter| {
            let mut q = vec![Integer::ONE];
            if self.q_power() > 0 {
                for v in 1..self.sigma {
                    add_pole(&mut q, v);
                    meter.add(1.0 / self.sigma as f64)?;
                }
            }
            let mut denominator = polynomial(q).pow(self.q_power() as u64).into_coefficients_asc();
            if !self.index.exact {
                add_pole(&mut denominator, self.sigma);
            }

            // Below the shortest members, the numerator and the counts are 0.
            let zeros = vec![Integer::ZERO; self.shortest() as usize];
            let others = (self.start() - self.shortest()) as usize;
            let numerator = times(&[self.factorial().pow(self.index.k)], &self.rest, self.rest.len());
            let counts = quotient(&numerator, &denominator, others, meter)?;
            Ok(Expansion {
                numerator: polynomial([&zeros[..], &numerator].concat()).into_coefficients_asc(),
                denominator,
                first_counts: [zeros, counts].concat(),
            })
        })
    }
}
