//! How a long run of steps is cut into blocks for [`Transfer`](super::Transfer), and what that costs.

use super::product::Sizes;
use super::quotients::{quotients_ns, scaling};
use crate::numbers::cost;

/// Steps are multiplied one by one while the cells have at most so many bits, and a leaf has at least so many.
/// Large matrices lose more on short transforms, and have longer leaves.
const LEAF_BITS: f64 = 1500.0;
const LEAF_BITS_PER_ROW: f64 = 140.0;
const MIN_LEAF_STEPS: usize = 8;

/// Cells may grow to this many times the length of the values, over the size of the matrix. A
/// level of the tree transforms every cell, and applying a block only each value.
const CELL_SHARE: f64 = 3.0;

/// Larger matrices gain little time for their memory.
const MAX_MATRIX_BITS: f64 = 2e8;
const MAX_CELL_BITS: f64 = 4e6;

/// In a leaf of machine integers: a cell's step, and each of its digits.
const LEAF_CELL_NS: f64 = 8.0;
const LEAF_DIGIT_NS: f64 = 1.8;

/// Each thread's allocator keeps this share of what is in use after it is freed, up to a limit.
const KEPT_SHARE: f64 = 0.8;
const KEPT_MAX_BYTES: f64 = 50e6;

/// Below this growth, a step adds at most one digit of 64 bits, and its sums fit 128 bits.
pub(super) const MAX_GROWTH_BITS: f64 = 60.0;

/// What a [`Recurrence`](super::Recurrence) adds up beside its values. Nothing flows back from a total.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Totals {
    /// Two that read the same δ as the values do. The second also gains a multiple of the new first.
    Chained,
    /// One, which reads the values with weights of its own.
    Tallied,
}

/// The size of the steps of a [`Recurrence`](super::Recurrence).
#[derive(Clone, Copy)]
pub(crate) struct Blocking {
    /// d.
    pub values: usize,
    pub totals: Totals,
    /// What a step usually adds to the length of the cells.
    pub step_bits: f64,
    /// A bound on log₂ of every factor, of each sum of weights, and of how much a step can grow the largest cell.
    /// A tally may exceed the values by twice as much.
    pub growth_bits: f64,
}

impl Blocking {
    pub(super) fn leaf_steps(self) -> usize {
        let bits = (LEAF_BITS_PER_ROW * self.size() as f64).clamp(LEAF_BITS, 2.0 * LEAF_BITS);
        ((bits / self.step_bits) as usize).max(MIN_LEAF_STEPS)
    }

    pub(super) fn size(self) -> usize {
        self.values + if self.totals == Totals::Chained { 2 } else { 1 }
    }

    fn cells(self) -> f64 {
        (self.size() * self.size()) as f64
    }

    /// The share of cells that are not always 0.
    fn filled(self) -> f64 {
        let among_totals = if self.totals == Totals::Chained { 3 } else { 1 };
        (self.size() * self.values + among_totals) as f64 / self.cells()
    }

    /// The steps in a block that is applied to values of `bits` bits.
    pub fn steps(self, bits: f64) -> usize {
        let cell_bits = (bits * CELL_SHARE / self.size() as f64).min(MAX_MATRIX_BITS / self.cells()).min(MAX_CELL_BITS);
        ((cell_bits / self.step_bits) as usize).max(self.leaf_steps())
    }

    /// The product of two matrices of so many steps each.
    fn merging(self, steps: f64) -> Sizes {
        let (size, bits) = (self.size(), (steps * self.step_bits) as u64);
        Sizes { rows: size, inner: size, columns: size, left_bits: bits, right_bits: bits }
    }

    fn applying(self, steps: f64, bits: f64) -> Sizes {
        Sizes { columns: 1, right_bits: bits as u64, ..self.merging(steps) }
    }

    fn leaf_step_ns(self, steps: f64) -> f64 {
        let mean_bits = steps * self.step_bits / 2.0;
        let cell_ns = if self.growth_bits < MAX_GROWTH_BITS {
            LEAF_CELL_NS + LEAF_DIGIT_NS * (mean_bits / 64.0 + 1.5)
        } else {
            3.0 * (self.step_bits / 64.0).ceil() * cost::pass(mean_bits)
        };
        self.cells() * self.filled() * cell_ns
    }

    /// The expected time for `steps` steps on values of `bits` bits, on one thread.
    pub fn ns(self, steps: f64, bits: f64) -> f64 {
        let block = (self.steps(bits) as f64).min(steps).max(1.0);
        let dividing = quotients_ns(self.size(), bits as u64, (block * self.step_bits) as u64);
        let mut per_step = (self.filled() * self.applying(block, bits).ns() + dividing) / block;
        let mut size = block;
        while size > self.leaf_steps() as f64 {
            per_step += self.filled() * self.merging(size / 2.0).ns() / size;
            size /= 2.0;
        }
        steps * (per_step + self.leaf_step_ns(size))
    }

    /// The bytes of the matrix for one block of at most `steps` steps, for values of `bits` bits.
    pub fn matrix_bytes(self, steps: f64, bits: f64) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        self.cells() * cost::bytes(self.filled() * block * self.step_bits)
    }

    /// What the last product of its tree takes besides.
    pub fn merging_bytes(self, steps: f64, bits: f64, threads: usize) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        self.matrix_bytes(steps, bits) + self.merging(block / 2.0).spectra_bytes(threads)
    }

    /// The most that building or applying that matrix takes besides.
    pub fn working_bytes(self, steps: f64, bits: f64, threads: usize) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        let leaves = threads as f64 * self.cells() * 8.0 * (self.leaf_steps() + 4) as f64;
        let merging = self.merging_bytes(steps, bits, threads);
        let spectra = self
            .applying(block, bits)
            .spectra_bytes(threads)
            .max(scaling(self.size(), bits as u64).spectra_bytes(threads));
        let sums = self.size() as f64 * cost::bytes(3.0 * bits + block * self.step_bits);
        let in_use = merging.max(spectra + sums);
        leaves + in_use + (KEPT_SHARE * in_use).min(threads as f64 * KEPT_MAX_BYTES)
    }
}
