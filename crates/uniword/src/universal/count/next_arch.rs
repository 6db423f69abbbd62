//! The values `g_v` of a term from those of the term with one arch less, in about 2σ steps.
//!
//! At one length, one more arch leaves σ less slack, and raises the order of each pole by 1.

use super::recurrence::coefficient;
use crate::error::Result;
use crate::job::Meter;
use crate::job::planner::Estimate;
use crate::numbers::{Factorial, Integer, Natural, Precision, SubMulAssign, cost, int};

/// Passes over each value, for one step back and one raised order.
const PASSES: f64 = 12.0;

/// What it takes for σ values of `bits` bits.
pub(super) fn estimate(sigma: usize, bits: f64) -> Estimate {
    let sigma = sigma as f64;
    Estimate { ns: sigma * sigma * PASSES * cost::pass(bits), bytes: (sigma + 2.0) * cost::bytes(bits) }
}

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
/// `values` are `A·g_v` for the poles below σ, which have these `orders`, and perhaps for σ. The slack `m` is at least σ.
pub(in crate::universal) fn add_arch<'a>(
    values: impl Iterator<Item = &'a Integer>,
    orders: impl Iterator<Item = usize>,
    m: usize,
    precision: Precision,
    meter: Meter<'_>,
) -> Result<Vec<Integer>> {
    let mut orders: Vec<usize> = orders.chain([0]).collect();
    let sigma = orders.len();
    let arrangements = -int(Natural::factorial(sigma as u64));
    let mut values: Vec<Integer> = values.map(|g| g * &arrangements).collect();
    let meter = meter.part(1.0 / (2 * sigma - 1) as f64);
    for back in 0..sigma {
        step_back(&mut values, &orders, m - back, precision);
        meter.add(1.0)?;
    }
    for q in 1..sigma {
        raise(&mut values, &mut orders, m - sigma, q, precision);
        meter.add(1.0)?;
    }
    Ok(values)
}
