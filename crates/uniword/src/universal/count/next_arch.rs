//! The values `g_v` of a term from those of the term with one arch less, in about 2σ steps.
//!
//! At one length, one more arch leaves σ less slack, and raises the order of each pole by 1.

use super::recurrence::coefficient;
use crate::numbers::{Factorial, Integer, Natural, Precision, SubMulAssign, int};

/// From `x^m` to `x^(m−1)`, by `g_v(m − 1) = (g_v(m) − c)/v`.
fn step_back(values: &mut [Integer], orders: &[usize], m: usize, precision: Precision) {
    let c = coefficient(values, orders.iter().copied(), m, precision);
    for (g, v) in values.iter_mut().zip(1usize..) {
        *g -= &c;
        precision.divide(g, &int(v));
    }
}

/// From G to `G/(1 − qx)`, whose coefficient c is the old `g_q`.
///
/// Partial fractions give `(v − q)·g_v' = v·g_v − q·c`. The new `g_q` is what `(m + Σ a_v)·c = Σ a_v·g_v` leaves.
fn raise(values: &mut [Integer], orders: &mut [usize], m: usize, q: usize, precision: Precision) {
    orders[q - 1] += 1;
    let c = std::mem::take(&mut values[q - 1]);
    let mut left = &c * int(m + orders.iter().sum::<usize>());
    for (g, v) in values.iter_mut().zip(1usize..).filter(|&(_, v)| v != q) {
        *g *= int(v);
        g.sub_mul_assign(&c, &int(q));
        precision.divide(g, &int(v as i64 - q as i64));
        left.sub_mul_assign(&*g, &int(orders[v - 1]));
    }
    precision.divide(&mut left, &int(orders[q - 1]));
    values[q - 1] = left;
}

/// The values of the term with one more arch and the other sign.
///
/// `values` are `A·g_v` for the poles below σ, which have these `orders`. The slack `m` is at least σ.
pub(crate) fn add_arch(
    values: &[Integer],
    orders: impl Iterator<Item = usize>,
    m: usize,
    precision: Precision,
) -> Vec<Integer> {
    let mut orders: Vec<usize> = orders.collect();
    let sigma = orders.len() + 1;
    debug_assert!(m >= sigma);
    let arrangements = -int(Natural::factorial(sigma as u64));
    let mut values: Vec<Integer> = values.iter().map(|g| g * &arrangements).collect();
    for back in 0..sigma {
        step_back(&mut values, &orders, m - back, precision);
    }
    for q in 1..sigma {
        raise(&mut values, &mut orders, m - sigma, q, precision);
    }
    values
}
