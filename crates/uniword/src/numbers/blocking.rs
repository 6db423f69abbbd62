//! How a long run of steps is cut into blocks for [`Transfer`](super::Transfer), and what that costs.

use super::big::Natural;
use super::cost;

/// The size of one step.
#[derive(Clone, Copy)]
pub(crate) struct Blocking {
    pub dimension: usize,
    pub sums: usize,
    /// What one step adds to the length of the cells.
    pub step_bits: f64,
}

/// Up to this many steps are multiplied one by one; more go through a product tree.
pub(crate) const LEAF_STEPS: usize = 48;

/// Cells may grow to this many times the length of the values, over the dimension: a level of the
/// tree costs about d³ products, and applying a block d².
const CELL_SHARE: f64 = 3.0;

/// Longer cells gain little time for their memory.
const MAX_CELL_BITS: f64 = 16e6;

impl Blocking {
    /// The steps in a block that is applied to values of `bits` bits.
    pub fn steps(self, bits: f64) -> usize {
        let cell_bits = (bits * CELL_SHARE / self.dimension.max(2) as f64).min(MAX_CELL_BITS);
        ((cell_bits / self.step_bits) as usize).max(LEAF_STEPS)
    }

    fn cells(self) -> f64 {
        ((self.dimension + self.sums) * self.dimension + 1) as f64
    }

    /// The expected time for `steps` steps on values of `bits` bits.
    pub fn ns(self, steps: f64, bits: f64) -> f64 {
        let d = self.dimension as f64;
        let cells = self.cells();
        let block = (self.steps(bits) as f64).min(steps).max(1.0);
        let mut size = block.min(LEAF_STEPS as f64);
        let mut per_step = 3.0 * cells * cost::pass(size * self.step_bits / 2.0);
        while size < block {
            let cell_bits = 0.75 * size * self.step_bits;
            per_step += cells * (0.5 * d + 2.0) * cost::product(cell_bits, cell_bits) / (2.0 * size);
            size *= 2.0;
        }
        let apply = (cells + 3.0 * (d + self.sums as f64)) * cost::product(bits, 0.75 * block * self.step_bits);
        steps * (per_step + apply / block)
    }

    /// The bytes that building one block of at most `steps` steps takes, for values of `bits` bits.
    pub fn bytes(self, steps: f64, bits: f64) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        2.0 * self.cells() * (block * self.step_bits / 8.0 + 2.0 * size_of::<Natural>() as f64)
    }
}
