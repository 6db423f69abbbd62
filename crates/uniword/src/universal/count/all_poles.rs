//! The closed form for all the values `g_u = [x^m] G/(1 − ux)` at once, which a walk starts from.
//!
//! The series E of G at the pole v already holds its quotient by each other pole. So one series gives the
//! residues at v of every `g_u`. They make up a column of a matrix, and the `g_u` are that matrix
//! times the vector of `v^N / ∏_{u≠v} (v − u)^(a_u)`.

use super::closed_form::{self, distances, excess_bits, local_lcm, local_series, residue_bits, spread};
use crate::error::Result;
use crate::job::planner::{Estimate, speed_up};
use crate::job::{Meter, parallel};
use crate::numbers::matrix::{Sizes, product};
use crate::numbers::{DivExact, Integer, One, Pow, Zero, cost, int, lcm_up_to, power};

/// The matrix is made and used in strips of this many columns.
const STRIP: usize = 32;

/// The last division of each value takes about as long as this many products.
const DIVISION_PRODUCTS: f64 = 2.0;

/// What it takes to read σ values of `bits` bits at `x^m`, with orders up to `order`.
pub(super) fn estimate(sigma: usize, order: usize, m: usize, bits: f64, threads: usize) -> Estimate {
    let total = closed_form::estimate(sigma, order, m, bits, threads);
    let excess = excess_bits(sigma, order);
    let cell_bits = residue_bits(sigma, order + 1, m);
    let columns = sigma.min(STRIP);
    let strip = Sizes {
        rows: sigma,
        inner: columns,
        columns: 1,
        left_bits: cell_bits as u64,
        right_bits: (bits + excess) as u64,
    };

    let strips = sigma as f64 / columns as f64;
    let dividing = sigma as f64 * DIVISION_PRODUCTS * cost::product(bits, excess);
    // A cell is made by a product, which leaves it some room to spare.
    let cells = 1.5 * sigma as f64 * columns as f64 * cost::bytes(cell_bits);
    let numbers = (3 * sigma + columns) as f64 * cost::bytes(bits + excess + cell_bits);
    Estimate {
        ns: total.ns + (strips * strip.ns() + dividing) / speed_up(threads),
        bytes: total.bytes + cells + numbers + strip.spectra_bytes(threads),
    }
}

/// For each u from 1 to σ, the residue of `g_u` at v over the factor that they share, times `Λ^(a_v)`.
fn column(orders: &[usize], v: usize, lcm: &Integer, m: usize, meter: Meter<'_>) -> Result<Vec<Integer>> {
    let sigma = orders.len();
    let mut cells = vec![Integer::ZERO; sigma];
    if orders[v - 1] == 0 {
        cells[v - 1] = Integer::ONE;
        meter.add(1.0)?;
        return Ok(cells);
    }
    let with_sigma = [&orders[..sigma - 1], &[1]].concat();
    let mut series = local_series(&with_sigma, v, m, lcm, meter.part(0.5))?;
    // One more pole at u divides E by 1 + Λy/(v − u), and the residue by v − u.
    let others = (1..sigma).filter(|&u| u != v).zip(&series.raised).chain([(sigma, &series.total)]);
    for (u, quotient) in others {
        cells[u - 1] = quotient * lcm.div_exact(int(v as i64 - u as i64));
    }
    // One more at v itself asks for the next coefficient of E.
    cells[v - 1] = series.step();
    meter.add(0.5)?;
    Ok(cells)
}

/// `[x^m] G/(1 − ux)` for u from 1 to σ, where G has these `orders`, and that of σ is 0.
pub(super) fn values(orders: &[usize], m: usize, meter: Meter<'_>) -> Result<Vec<Integer>> {
    let sigma = orders.len();
    let exponent = m + orders.iter().sum::<usize>();
    let highest = orders.iter().copied().max().unwrap_or(0);
    let common = lcm_up_to(sigma).pow(highest as u64);
    let spread = spread(sigma, highest);
    let shared_factor = |v: usize, lcm: &Integer| {
        let to_common = (&common).div_exact(lcm.pow(orders[v - 1] as u64));
        let scale = (&spread).div_exact(distances(orders, v)) * to_common;
        scale * power(v, exponent)
    };

    let meter = meter.part(1.0 / sigma as f64);
    let mut sums = vec![Integer::ZERO; sigma];
    for first in (1..=sigma).step_by(STRIP) {
        let width = STRIP.min(sigma + 1 - first);
        let lcms: Vec<Integer> = parallel::map(true, width, |index| local_lcm(sigma, first + index));
        let columns = parallel::map(true, width, |index| column(orders, first + index, &lcms[index], m, meter));
        let mut columns = columns.into_iter().collect::<Result<Vec<_>>>()?;
        let cell = |index: usize| std::mem::take(&mut columns[index % width][index / width]);
        let strip: Vec<Integer> = (0..sigma * width).map(cell).collect();
        let factors = parallel::map(true, width, |index| shared_factor(first + index, &lcms[index]));
        for (sum, part) in sums.iter_mut().zip(product(&strip, &factors, width)) {
            *sum += part;
        }
    }
    let denominator = &spread * &common;
    Ok(parallel::map(true, sigma, |index| (&sums[index]).div_exact(&denominator)))
}
