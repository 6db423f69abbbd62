//! The recurrence of a [`Series`] by binary splitting: blocks of steps as matrices.

use std::ops::Range;

use super::recurrence::{self, Series};
use crate::error::Result;
use crate::job::Meter;
use crate::job::parallel;
use crate::job::planner::Estimate;
use crate::numbers::cost::WORKSPACE;
use crate::numbers::{AddMulAssign, Integer, Pow, Precision, SignificantBits, Zero, int};
use crate::numbers::{Blocking, LEAF_STEPS, Transfer};

/// The map from the values `g_v` before the steps to those after them. Its one sum is what the
/// steps add to the total, once that has been multiplied by `last` for each of them.
fn transfer(series: &Series, steps: Range<usize>, meter: Meter<'_>) -> Result<Transfer> {
    if steps.len() <= LEAF_STEPS {
        meter.add(steps.len() as f64)?;
        return Ok(leaf(series, steps));
    }
    let middle = steps.start + steps.len() / 2;
    let (earlier, later) =
        parallel::join(|| transfer(series, steps.start..middle, meter), || transfer(series, middle..steps.end, meter));
    let (earlier, later) = (earlier?, later?);
    let scale = (&series.last).pow((steps.end - middle) as u64) * &later.denominator;
    let mut both = later.after(&earlier);
    let carried = parallel::map(both.is_large(), both.dimension, |j| &earlier.sums()[j] * &scale);
    both.sums_mut().iter_mut().zip(carried).for_each(|(sum, carried)| *sum += carried);
    both.cancel();
    Ok(both)
}

fn leaf(series: &Series, steps: Range<usize>) -> Transfer {
    let d = series.poles.len();
    let mut block = Transfer::identity(d, 1);
    for m in steps.map(|step| int(step + 1)) {
        for j in 0..d {
            let mut c = Integer::ZERO;
            for (i, pole) in series.poles.iter().enumerate() {
                c.add_mul_assign(&block.cells[i * d + j], &pole.value * &pole.order);
            }
            for (i, value) in series.poles.iter().map(|pole| &pole.value).chain([&series.last]).enumerate() {
                let cell = &mut block.cells[i * d + j];
                *cell *= value * &m;
                *cell += &c;
            }
        }
        block.denominator *= m;
    }
    block
}

fn blocking(poles: usize, pole_bits: f64, m: usize) -> Blocking {
    Blocking { dimension: poles, sums: 1, step_bits: (m as f64 + 2.0).log2() + pole_bits }
}

/// What it takes to reach `x^m` and `bits` bits by splitting, on so many threads.
pub(super) fn estimate(poles: usize, pole_bits: f64, m: usize, bits: f64, threads: usize) -> Estimate {
    let blocking = blocking(poles, pole_bits, m);
    let old_and_new_values = 2.0 * poles as f64 * recurrence::pole_bytes(bits);
    let workspace = threads as f64 * WORKSPACE * bits / 8.0;
    Estimate {
        ns: blocking.ns(m as f64, bits / 2.0),
        bytes: old_and_new_values + blocking.bytes(m as f64, bits) + workspace,
    }
}

impl Series {
    fn pole_bits(&self) -> f64 {
        self.poles.iter().map(|pole| pole.value.significant_bits()).max().unwrap_or(0) as f64
    }

    /// Moves on to `x^m` in blocks.
    pub fn split_to(&mut self, m: usize, meter: Meter<'_>) -> Result<()> {
        let blocking = blocking(self.poles.len(), self.pole_bits(), m);
        while self.m < m {
            let end = m.min(self.m + blocking.steps(self.total.significant_bits() as f64));
            let block = transfer(self, self.m..end, meter.part(1.0 / m as f64))?;
            self.raised = block.apply(&self.raised, Precision::Exact, |_| true);
            self.total *= (&self.last).pow((end - self.m) as u64);
            self.total += self.raised.pop().expect("the last row is the sum");
            self.m = end;
        }
        Ok(())
    }
}
