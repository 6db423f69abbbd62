//! The polynomial P of a linear recurrence, and arithmetic modulo P.

use malachite_base::num::arithmetic::traits::Square;
use malachite_base::polynomial::Polynomial;

use super::power_series::polynomial;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, One, SignificantBits, SubMulAssign, Zero};

/// Work on longer numbers can be cancelled.
const LONG_BITS: u64 = 1 << 12;

/// `P = x^d + c_1·x^(d−1) + … + c_d`, for the recurrence `a_n + c_1·a_(n−1) + … + c_d·a_(n−d) = 0`.
/// A remainder is a list of d coefficients, from that of 1.
pub(crate) struct Modulus {
    /// 1, and c_1 to c_d.
    pub factors: Vec<Integer>,
}

impl Modulus {
    pub fn degree(&self) -> usize {
        self.factors.len() - 1
    }

    pub fn with_factor(&self, other: &Self) -> Self {
        let mut factors =
            (polynomial(self.factors.clone()) * polynomial(other.factors.clone())).into_coefficients_asc();
        factors.resize(self.degree() + other.degree() + 1, Integer::ZERO);
        Self { factors }
    }

    /// The left side of the recurrence, at the last of `terms`.
    pub fn residual(&self, terms: &[Integer]) -> Integer {
        self.factors.iter().zip(terms.iter().rev()).map(|(factor, term)| factor * term).sum()
    }

    /// The same at each term that has enough before it.
    pub fn residuals(&self, terms: &[Integer]) -> impl Iterator<Item = Integer> {
        terms.windows(self.factors.len()).map(|terms| self.residual(terms))
    }

    fn reduced(&self, mut polynomial: Vec<Integer>, meter: Meter<'_>) -> Result<Vec<Integer>> {
        while polynomial.len() > self.degree()
            && let Some(top) = polynomial.pop()
        {
            for (lower, factor) in polynomial.iter_mut().rev().zip(&self.factors[1..]) {
                lower.sub_mul_assign(&top, factor);
            }
            if top.significant_bits() > LONG_BITS {
                meter.check_cancelled()?;
            }
        }
        polynomial.resize(self.degree(), Integer::ZERO);
        Ok(polynomial)
    }

    #[inline]
    pub fn times_x(&self, remainder: &mut [Integer]) {
        let Some(top) = remainder.last_mut().map(std::mem::take) else { return };
        remainder.rotate_right(1);
        for (lower, factor) in remainder.iter_mut().rev().zip(&self.factors[1..]) {
            lower.sub_mul_assign(&top, factor);
        }
    }

    pub fn times(&self, left: Vec<Integer>, right: &[Integer], meter: Meter<'_>) -> Result<Vec<Integer>> {
        self.reduced((polynomial(left) * polynomial(right.to_vec())).into_coefficients_asc(), meter)
    }

    pub fn square(&self, remainder: Vec<Integer>, meter: Meter<'_>) -> Result<Vec<Integer>> {
        self.reduced(polynomial(remainder).square().into_coefficients_asc(), meter)
    }

    /// `x^n` modulo P, by squaring.
    pub fn power(&self, n: usize, meter: Meter<'_>) -> Result<Vec<Integer>> {
        let mut power = vec![Integer::ONE];
        for bit in (0..=n.max(1).ilog2()).rev() {
            power = self.square(power, meter)?;
            if n >> bit & 1 == 1 {
                self.times_x(&mut power);
            }
            meter.add(0.5f64.powi(bit as i32 + 1))?;
        }
        Ok(power)
    }
}
