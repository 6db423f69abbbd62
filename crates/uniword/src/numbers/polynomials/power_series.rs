//! The first coefficients of products and quotients of power series. Each is a list by rising powers.

use malachite_base::polynomial::{MulTruncated, Polynomial};
use malachite_nz::integer_polynomial::IntegerPolynomial;

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, One, Zero};

pub(crate) fn polynomial(coefficients: Vec<Integer>) -> IntegerPolynomial {
    IntegerPolynomial::from_coefficients_asc(coefficients)
}

/// The first `count` coefficients of a product.
pub(crate) fn times(left: &[Integer], right: &[Integer], count: usize) -> Vec<Integer> {
    let start = |series: &[Integer]| polynomial(series[..count.min(series.len())].to_vec());
    let mut product = start(left).mul_truncated(start(right), count as u64).into_coefficients_asc();
    product.resize(count, Integer::ZERO);
    product
}

/// The first `count` coefficients of a quotient whose denominator starts with 1.
///
/// If g is the inverse of D up to some power, then g·(2 − D·g) is so up to twice that power.
pub(crate) fn quotient(
    numerator: &[Integer],
    denominator: &[Integer],
    count: usize,
    meter: Meter<'_>,
) -> Result<Vec<Integer>> {
    debug_assert!(denominator[0] == 1u32);
    let mut inverse = vec![Integer::ONE];
    while inverse.len() < count {
        let known = count.min(2 * inverse.len());
        let mut correction: Vec<Integer> = times(denominator, &inverse, known).into_iter().map(|c| -c).collect();
        correction[0] += Integer::from(2);
        inverse = times(&inverse, &correction, known);
        meter.check_cancelled()?;
    }
    Ok(times(numerator, &inverse, count))
}
