//! Coefficients by partial fractions: about σ powers, however long the words are.
//!
//! With z = 1/x and N = m + Σa − 1, `[x^m] ∏ (1 − vx)^(−a_v)` is the sum of the residues of
//! `z^N / ∏ (z − v)^(a_v)`. Near v put z = v + Λy, where Λ = lcm(1, …, max(v, σ − v)) keeps the series in y
//! integral. The residue is then `v^N · [y^(a_v − 1)] E(y)` over `Λ^(a_v − 1) · ∏_{u≠v} (v − u)^(a_u)`,
//! where `E = (1 + Λy/v)^N · ∏_{u≠v} (1 + Λy/(v − u))^(−a_u)`.

use std::sync::Mutex;

use super::recurrence::{self, Pole, SeriesCursor};
use super::splitting;
use crate::error::Result;
use crate::job::Meter;
use crate::job::parallel::{self, lock};
use crate::job::planner::{Estimate, fastest, speed_up};
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{
    DivExact, Factorial, Integer, LCM_BITS_PER_LETTER, Natural, One, Pow, Zero, cost, int, lcm_up_to, power,
};

/// Setting up one residue, for each letter of the alphabet.
const RESIDUE_NS_PER_LETTER: f64 = 200.0;

/// Setting up the sum of the residues.
const SETUP_NS: f64 = 2_000.0;

/// `∏_{u≠v} (v − u)^(a_u)`, where `orders` holds a_1 to a_σ.
pub(super) fn distances(orders: &[usize], v: usize) -> Integer {
    let others = orders.iter().zip(1usize..).filter(|&(_, u)| u != v);
    others.map(|(&a, u)| int(v as i64 - u as i64).pow(a as u64)).product()
}

/// Λ at the pole v. Every one divides that at σ.
pub(super) fn local_lcm(sigma: usize, v: usize) -> Integer {
    lcm_up_to(v.max(sigma - v))
}

/// E without its first factor, as the `total` of a series. The order of σ is at most 1.
pub(super) fn neighbours(orders: &[usize], v: usize, lcm: &Integer) -> SeriesCursor {
    let value = |u: usize| lcm.div_exact(int(u as i64 - v as i64));
    let sigma = orders.len();
    let poles = (1..sigma).filter(|&u| u != v).map(|u| Pole { value: value(u), order: int(orders[u - 1]) });
    SeriesCursor::new(poles.collect(), if orders[sigma - 1] == 1 && v != sigma { value(sigma) } else { Integer::ZERO })
}

/// About how long the coefficient of E is.
pub(super) fn residue_bits(sigma: usize, order: usize, m: usize) -> f64 {
    order as f64 * (LCM_BITS_PER_LETTER * sigma as f64 + (m as f64 / order.max(1) as f64 + sigma as f64).log2() + 1.5)
}

/// About how much longer than the result the numbers on the way to it are.
pub(super) fn excess_bits(sigma: usize, order: usize) -> f64 {
    order as f64 * sigma as f64 * ((sigma as f64).log2() + LCM_BITS_PER_LETTER)
}

/// Moves a series on to a power of its variable.
type Advance = fn(&mut SeriesCursor, usize, Meter<'_>) -> Result<()>;

/// The faster way to the coefficient of E for a pole of this order, and what it takes.
fn way_to_residue(sigma: usize, order: usize, m: usize) -> (Advance, Estimate) {
    let pole_bits = LCM_BITS_PER_LETTER * sigma as f64;
    let steps = order.saturating_sub(1);
    let bits = residue_bits(sigma, order, m);
    let ways: [(Advance, Estimate); 2] = [
        (|series, m, meter| series.step_to(m, meter, drop), recurrence::estimate(sigma, pole_bits, steps, bits)),
        (SeriesCursor::split_to, splitting::estimate(sigma - 1, pole_bits, steps, bits, 1)),
    ];
    fastest(ways.map(|way| (way, way.1.ns)))
}

/// What it takes to read a coefficient of `bits` bits at `x^m`, with orders up to `order`.
pub(super) fn estimate(sigma: usize, order: usize, m: usize, bits: f64, threads: usize) -> Estimate {
    let excess = excess_bits(sigma, order);
    let scaling = 2.0 * cost::product(excess, excess) + cost::product(bits, excess / 2.0);
    let (_, series) = way_to_residue(sigma, order, m);
    let residue = series.ns + RESIDUE_NS_PER_LETTER * sigma as f64 + scaling;
    let power = cost::product(bits, bits) / 2.0;
    let ns = (sigma - 1) as f64 * (power + residue) / speed_up(threads) + SETUP_NS;

    // Over two letters the only powers are of 1 and 2, which need no products.
    let workspace = if sigma > 2 { threads as f64 * WORKSPACE } else { 1.0 };
    let numbers = (2.0 + workspace) * (bits + excess) / 8.0;
    let orders = (sigma * size_of::<usize>()) as f64;
    // A simple pole has no series.
    let in_series = if order > 1 { threads as f64 * series.bytes } else { 0.0 };
    Estimate { ns, bytes: numbers + orders + in_series }
}

/// What one power of σ takes, which is all that is left once the goal is reached.
pub(super) fn estimate_power(bits: f64) -> Estimate {
    Estimate { ns: cost::product(bits, bits), bytes: WORKSPACE / 2.0 * bits / 8.0 }
}

/// E at the pole v, whose order is positive, read at `y^(a_v − 1)`. Its first factor is the last of its poles.
pub(super) fn local_series(
    orders: &[usize],
    v: usize,
    m: usize,
    lcm: &Integer,
    meter: Meter<'_>,
) -> Result<SeriesCursor> {
    let exponent = m + orders.iter().sum::<usize>() - 1;
    let SeriesCursor { mut poles, last, .. } = neighbours(orders, v, lcm);
    poles.push(Pole { value: -lcm.div_exact(int(v)), order: -int(exponent) });
    let mut series = SeriesCursor::new(poles, last);
    let (advance, _) = way_to_residue(orders.len(), orders[v - 1], m);
    advance(&mut series, orders[v - 1] - 1, meter)?;
    Ok(series)
}

/// A multiple of all [`distances`] for orders up to `highest`. Those from v multiply to (v − 1)!·(σ − v)!,
/// which divides (σ − 1)!.
pub(super) fn spread(sigma: usize, highest: usize) -> Integer {
    int(Natural::factorial(sigma as u64 - 1)).pow(highest as u64)
}

/// `[x^m] ∏_{v=1..σ} (1 − vx)^(−a_v)`, where the order of σ is 1.
pub(super) fn coefficient(orders: &[usize], m: usize, meter: Meter<'_>) -> Result<Integer> {
    let sigma = orders.len();
    let exponent = m + orders.iter().sum::<usize>() - 1;
    let highest = orders.iter().copied().max().unwrap_or(1);
    let common = if highest > 1 { lcm_up_to(sigma).pow(highest as u64 - 1) } else { Integer::ONE };
    let spread = spread(sigma, highest);
    let sum = Mutex::new(Integer::ZERO);
    let meter = meter.part(1.0 / sigma as f64);
    let add_residue = |v: usize| -> Result<()> {
        let order = orders[v - 1];
        if order == 0 {
            return Ok(());
        }
        let mut residue = (&spread).div_exact(distances(orders, v));
        if order > 1 {
            let lcm = local_lcm(sigma, v);
            residue *= local_series(orders, v, m, &lcm, meter.part(0.5))?.total;
            residue *= (&common).div_exact(lcm.pow(order as u64 - 1));
        } else {
            residue *= &common;
        }
        residue *= power(v, exponent);
        *lock(&sum) += residue;
        meter.add(if order > 1 { 0.5 } else { 1.0 })
    };
    parallel::map(true, sigma, |index| add_residue(sigma - index)).into_iter().collect::<Result<()>>()?;
    let sum = std::mem::take(&mut *lock(&sum));
    Ok(sum.div_exact(spread * common))
}
