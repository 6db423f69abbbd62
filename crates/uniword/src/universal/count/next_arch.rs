//! The values `g_v` of a term from those of the term with one arch less, in about 2σ steps.
//!
//! At one length, one more arch leaves σ less slack, and raises the order of each pole by 1.

use super::recurrence::coefficient;
use crate::error::Result;
use crate::job::Meter;
use crate::job::planner::Estimate;
use crate::numbers::{Integer, Precision, SubMulAssign, cost, int};

/// Passes over each value, for one step back and one raised order.
const PASSES: f64 = 12.0;

/// What it takes for σ values of `bits` bits.
pub(super) fn estimate(sigma: usize, bits: f64) -> Estimate {
    let sigma = sigma as f64;
    Estimate { ns: sigma * sigma * PASSES * cost::pass(bits), bytes: (sigma + 2.0) * cost::bytes(bits) }
}

/// From `x^m` to `x^(m−1)`, by `g_v(m − 1) = (g_v(m) − c)/v`.
fn step_back(values: &mut [Integer], orders: &[usize], m: usize) {
    let c = coefficient(values, orders.iter().copied(), m, Precision::Exact);
    for (g, v) in values.iter_mut().zip(1usize..) {
        *g -= &c;
        Precision::Exact.divide(g, &int(v));
    }
}

/// From G to `G/(1 − qx)`, whose coefficient c is the old `g_q`.
///
/// Partial fractions give `(v − q)·g_v' = v·g_v − q·c`. The new `g_q` is what `(m + Σ a_v)·c = Σ a_v·g_v` leaves.
fn raise(values: &mut [Integer], orders: &mut [usize], m: usize, q: usize) {
    orders[q - 1] += 1;
    let c = std::mem::take(&mut values[q - 1]);
    let mut left = &c * int(m + orders.iter().sum::<usize>());
    for (g, v) in values.iter_mut().zip(1usize..).filter(|&(_, v)| v != q) {
        *g *= int(v);
        g.sub_mul_assign(&c, &int(q));
        Precision::Exact.divide(g, &int(v as i64 - q as i64));
        left.sub_mul_assign(&*g, &int(orders[v - 1]));
    }
    Precision::Exact.divide(&mut left, &int(orders[q - 1]));
    values[q - 1] = left;
}

/// Adds an arch to `values`: any one multiple of `g_1` to `g_σ`, for poles below σ of these `orders`, at slack `m` ≥ σ.
pub(in crate::universal) fn add_arch(
    values: &mut [Integer],
    orders: impl Iterator<Item = usize>,
    m: usize,
    meter: Meter<'_>,
) -> Result<()> {
    let sigma = values.len();
    let mut orders: Vec<usize> = orders.chain([0]).collect();
    let meter = meter.part(1.0 / (2 * sigma - 1) as f64);
    for back in 0..sigma {
        step_back(values, &orders, m - back);
        meter.add(1.0)?;
    }
    for q in 1..sigma {
        raise(values, &mut orders, m - sigma, q);
        meter.add(1.0)?;
    }
    Ok(())
}
