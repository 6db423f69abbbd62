//! The recurrence of a [`SeriesCursor`] of words on a grid of digits: a lane for each pole, and one for the total.
//!
//! With `W = Σ a_v·v` and digits within B, the sum for the coefficient c is within W·B.
//! A digit of c is then below `(W/m + 2)·B`, and one of `v·g_v + c` below `(σ + W/m + 2)·B`.

use super::recurrence::SeriesCursor;
use crate::error::Result;
use crate::job::Meter;
use crate::job::planner::Estimate;
use crate::numbers::grid::{self, Base, CHUNK_ROWS, Chunk, Extent, Grid, LinearStep, Pass};
use crate::numbers::lanes::*;
use crate::numbers::{SignificantBits, cost};

/// The number of first steps that are plain. Their numbers are short, and W/m is too large for long digits.
const PLAIN_STEPS: usize = 32;

#[derive(Clone)]
struct SeriesPass {
    base: Base,
    width: usize,
    linear: LinearStep,
}

impl Pass for SeriesPass {
    fn run(&mut self, level: Level, rows: &mut [Lanes]) {
        dispatch!(level, simd => {
            let mut chunk = Chunk::new(simd, self.base, self.width);
            for rows in rows.chunks_mut(CHUNK_ROWS * self.width) {
                self.linear.run::<_, false>(&mut chunk, rows, |last| last.beta_delta);
            }
        });
    }
}

/// The base for the steps from `x^from` to `x^to`.
fn base(sigma: usize, total_weight: u64, from: usize, to: usize) -> Option<Base> {
    Base::within(total_weight, sigma as u64 + total_weight.div_ceil(from as u64 + 1) + 2, to as u64)
}

/// What it takes to reach `x^m` and `bits` bits, with poles of at most that `order`.
pub(super) fn estimate(sigma: usize, order: usize, m: usize, bits: f64, threads: usize) -> Option<Estimate> {
    let base = base(sigma, (order as u64).saturating_mul((sigma as u64).pow(2) / 2), m / 8, m)?;
    let extent = Extent { width: sigma.div_ceil(LANES), terms: 1, bits, base, divides: false };
    let ns = m as f64 * Extent { bits: bits / 2.0, ..extent }.step_ns(threads);
    Some(Estimate { ns, bytes: sigma as f64 * cost::bytes(bits) + extent.bytes(m as f64, threads) })
}

impl SeriesCursor {
    /// Steps the series of words with these `orders` on to `x^m`.
    pub fn step_on_grids_to(&mut self, orders: &[usize], m: usize, level: Level, meter: Meter<'_>) -> Result<()> {
        let weights: Vec<usize> = orders.iter().zip(1..).map(|(order, v)| order * v).chain([0]).collect();
        let total_weight = weights.iter().map(|&weight| weight as u64).sum();
        let share = |step: usize| 2.0 * step as f64 / (m as f64).powi(2);
        while self.m < m {
            let base = if self.m < PLAIN_STEPS { None } else { base(weights.len(), total_weight, self.m, m) };
            let Some(base) = base else {
                self.step();
                meter.add(share(self.m))?;
                continue;
            };
            let steps = grid::steps_per_grid(self.total.significant_bits() as f64, base).min(m - self.m);
            let width = weights.len().div_ceil(LANES);
            let columns: Vec<_> = self.raised.iter().chain([&self.total]).enumerate().collect();
            let mut grid = Grid::new(&columns, width, base, steps, level);
            self.raised.clear();

            let first = self.m + 1;
            let aim = |pass: &mut SeriesPass, step: usize| {
                pass.linear.reset(0, width, 1);
                for (index, &weight) in weights.iter().enumerate() {
                    pass.linear.set(index, weight, index as i64 + 1, 1);
                }
                pass.linear.set_delta(first + step);
            };
            let blank = SeriesPass { base, width, linear: LinearStep::default() };
            grid.steps(steps, blank, aim, |steps| meter.add(steps.map(|step| share(first + step)).sum()))?;

            self.raised = grid.numbers(0..weights.len());
            self.total = self.raised.pop().expect("σ is the last pole");
            self.m += steps;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernel_agrees_with_plain_steps_up_to_the_largest_orders() {
        // The base of the last cases leaves no room for the first steps, or for any.
        for (sigma, order) in [(2, 1), (8, 3), (9, 700), (41, 5), (4, 250_000_000), (300, 70_000), (300, 3_000_000)] {
            let orders: Vec<usize> = (1..sigma).map(|v| order - v % 2).collect();
            let mut plain = SeriesCursor::of_words(orders.iter().copied());
            plain.step_to(260, Meter::SILENT, drop).unwrap();
            for level in all_levels() {
                let mut fast = SeriesCursor::of_words(orders.iter().copied());
                fast.step_on_grids_to(&orders, 260, level, Meter::SILENT).unwrap();
                assert_eq!((&fast.total, &fast.raised), (&plain.total, &plain.raised), "{sigma}, {order}");
            }
        }
    }
}
