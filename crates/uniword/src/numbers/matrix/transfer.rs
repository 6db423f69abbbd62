//! Many steps of a [`Recurrence`] as one matrix over one denominator, built by a product tree.

use std::ops::{AddAssign, Range};

use super::leaf;
use super::product::product;
use super::quotients::quotients;
use super::recurrence::Recurrence;
use crate::error::Result;
use crate::job::{Meter, parallel};
use crate::numbers::{Integer, Precision, SignificantBits, int, most_bits};

/// Kept beyond the precision of a rounded vector when a matrix is cut to fit it.
const SPARE_BITS: u64 = 64;

const FRACTION_BITS: u64 = 8;

/// A fraction to within 2/256.
///
/// What one matrix adds to a total need not be whole. But if the sum of up to 63 such fractions
/// is, then rounding gives it exactly.
#[derive(Clone, Debug, Default)]
pub(crate) struct Near(Integer);

impl Near {
    pub fn rounded(self) -> Integer {
        (self.0 + int(1u32 << (FRACTION_BITS - 1))) >> FRACTION_BITS
    }
}

impl AddAssign for Near {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

/// A square matrix on the values and the totals. Its last cell is the denominator of all.
#[derive(Clone, Debug)]
pub(crate) struct Transfer {
    size: usize,
    /// Row by row.
    cells: Vec<Integer>,
}

impl Transfer {
    /// Each step counts 1 on the meter.
    pub fn of(recurrence: &impl Recurrence, steps: Range<usize>, meter: Meter<'_>) -> Result<Self> {
        if steps.len() > recurrence.blocking().leaf_steps() {
            let middle = steps.start + steps.len() / 2;
            let (earlier, later) = parallel::join(
                || Self::of(recurrence, steps.start..middle, meter),
                || Self::of(recurrence, middle..steps.end, meter),
            );
            return Ok(earlier?.then(&later?));
        }
        meter.add(steps.len() as f64)?;
        Ok(Self { size: recurrence.blocking().size(), cells: leaf::cells(recurrence, steps) })
    }

    /// These steps, and those of `later` after them.
    pub fn then(&self, later: &Self) -> Self {
        Self { size: self.size, cells: product(&later.cells, &self.cells, self.size) }
    }

    /// The values and totals after the steps, from those before. The last total starts at 0, and is not given.
    pub fn apply(&self, mut vector: Vec<Integer>, precision: Precision) -> Vec<Near> {
        vector.resize(self.size, Integer::default());
        let denominator = &self.cells[self.cells.len() - 1];
        let bits = most_bits(&vector);
        let shift = match precision {
            Precision::Exact => 0,
            Precision::Rounded => denominator.significant_bits().saturating_sub(bits + SPARE_BITS),
        };
        let cut: Vec<Integer> =
            if shift == 0 { Vec::new() } else { self.cells.iter().map(|cell| cell >> shift).collect() };
        let sums = product(if shift == 0 { &self.cells } else { &cut }, &vector, self.size);
        drop(vector);
        quotients(sums, &(denominator >> shift), FRACTION_BITS).into_iter().map(Near).collect()
    }
}
