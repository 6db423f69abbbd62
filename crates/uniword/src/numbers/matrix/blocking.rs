//! How a long run of steps is cut into blocks for [`Transfer`](super::Transfer), and what that costs.

use super::packed::{DIGIT_BITS, FACTOR_BITS};
use super::product::Sizes;
use super::quotients::{quotients_ns, scaling};
use crate::numbers::cost;
use crate::numbers::lanes::{LANES, Lanes, Level, has_fused_kernels, vector_cost};

/// A leaf on vectors has up to this many steps if its columns fill the lanes, and fewer in proportion.
const LEAF_STEPS: usize = 240;

/// The bits that the cells of a plain leaf aim at, and the fewest steps that it has.
const PLAIN_LEAF_BITS: f64 = 3000.0;
const MIN_LEAF_STEPS: usize = 8;

/// A leaf of L steps saves about log₂ L of each divisor's bits, less this: it may be half as long, and the
/// least common multiple of L numbers in a row is up to about e^L/L! times their product.
const UNSAVED_BITS: f64 = 3.9;

/// The cells of a dense map may be this much longer than other factors, and still fit 128 bits.
pub(crate) const DENSE_SPARE_BITS: f64 = 126.0 - FACTOR_BITS as f64;

/// Cells may grow to this many times the length of the values, over the size of the matrix. A
/// level of the tree transforms every cell, and applying a block only each value.
const CELL_SHARE: f64 = 3.0;

/// Larger matrices gain little time for their memory.
const MAX_MATRIX_BITS: f64 = 2e8;
const MAX_CELL_BITS: f64 = 4e6;

/// In a leaf on vectors: a step, each eight packed numbers in it, and each digit of those.
const LEAF_STEP_NS: f64 = 100.0;
const LEAF_PACKED_NS: f64 = 15.0;
const LEAF_DIGIT_NS: f64 = 2.8;

/// Each thread's allocator keeps this share of what is in use after it is freed, up to a limit.
const KEPT_SHARE: f64 = 0.8;
const KEPT_MAX_BYTES: f64 = 50e6;

/// What a [`Recurrence`](super::Recurrence) adds up beside its values. Nothing flows back from a total.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Totals {
    /// Two that read the same δ as the values do. The second also gains a multiple of the new first.
    Chained,
    /// One, which reads the values with weights of its own.
    Separate,
}

/// The size of the steps of a [`Recurrence`](super::Recurrence).
#[derive(Clone, Copy)]
pub(crate) struct Blocking {
    /// d.
    pub values: usize,
    pub totals: Totals,
    /// What a step usually adds to the length of the cells, without its divisor; and the length of that.
    pub step_bits: f64,
    pub divisor_bits: f64,
    /// The share of steps whose divisor is not among those just before. A leaf on vectors pays only for these.
    pub new_divisors: f64,
    /// A bound on log₂ of the divisor, of `|keep| + |mix|` in each row, of `1 + |chain|`, and of each sum of weights in size.
    /// It also bounds each divisor of a dense map, and with [`DENSE_SPARE_BITS`] more each of its cells.
    pub factor_bits: f64,
}

impl Blocking {
    /// Whether leaves are made on vectors.
    pub(super) fn fits_vectors(self) -> bool {
        self.factor_bits < FACTOR_BITS as f64 && has_fused_kernels()
    }

    pub(super) fn leaf_steps(self) -> usize {
        if !self.fits_vectors() {
            return ((PLAIN_LEAF_BITS / self.growth_bits()) as usize).max(MIN_LEAF_STEPS);
        }
        LEAF_STEPS * self.size() / (LANES * self.groups())
    }

    /// The vectors that hold a digit of all columns but the last.
    fn groups(self) -> usize {
        (self.size() - 1).div_ceil(LANES)
    }

    /// What a step usually adds to the length of the cells, in all.
    pub(super) fn growth_bits(self) -> f64 {
        if !self.fits_vectors() {
            return self.step_bits + self.divisor_bits.max(1.0);
        }
        let saved = (self.leaf_steps() as f64).log2() - UNSAVED_BITS;
        self.step_bits + self.new_divisors * (self.divisor_bits - saved).max(1.0)
    }

    pub(super) fn size(self) -> usize {
        self.values + if self.totals == Totals::Chained { 2 } else { 1 }
    }

    fn cells(self) -> f64 {
        self.size() as f64 * self.size() as f64
    }

    /// The share of cells that are not always 0.
    fn filled(self) -> f64 {
        let among_totals = if self.totals == Totals::Chained { 3.0 } else { 1.0 };
        (self.size() as f64 * self.values as f64 + among_totals) / self.cells()
    }

    /// The steps in a block that is applied to values of `bits` bits.
    pub fn steps(self, bits: f64) -> usize {
        let cell_bits = (bits * CELL_SHARE / self.size() as f64).min(MAX_MATRIX_BITS / self.cells()).min(MAX_CELL_BITS);
        ((cell_bits / self.growth_bits()) as usize).max(self.leaf_steps())
    }

    /// The product of two matrices of `steps` steps each.
    fn merging(self, steps: f64) -> Sizes {
        let (size, bits) = (self.size(), (steps * self.growth_bits()) as u64);
        Sizes { rows: size, inner: size, columns: size, left_bits: bits, right_bits: bits }
    }

    fn applying(self, steps: f64, bits: f64) -> Sizes {
        Sizes { columns: 1, right_bits: bits as u64, ..self.merging(steps) }
    }

    fn leaf_step_ns(self, steps: f64) -> f64 {
        let mean_bits = steps * self.growth_bits() / 2.0;
        if !self.fits_vectors() {
            return self.cells() * self.filled() * 3.0 * (self.growth_bits() / 64.0).ceil() * cost::pass(mean_bits);
        }
        // δ takes about as long as three rows.
        let packed = (self.groups() * (self.size() + 3)) as f64;
        let digit_ns = LEAF_DIGIT_NS * vector_cost(Level::new());
        LEAF_STEP_NS + packed * (LEAF_PACKED_NS + digit_ns * mean_bits / DIGIT_BITS as f64)
    }

    /// The memory of a leaf of at most `steps` steps. A number that grows has up to as much room again.
    fn leaf_bytes(self, steps: f64) -> f64 {
        let bits = steps.min(self.leaf_steps() as f64) * self.growth_bits();
        if !self.fits_vectors() {
            return 2.0 * self.cells() * cost::bytes(bits);
        }
        2.0 * self.groups() as f64 * ((self.size() + 2) * size_of::<Lanes>()) as f64 * (bits / DIGIT_BITS as f64 + 2.0)
    }

    /// The expected time for `steps` steps on values of `bits` bits, on one thread.
    pub fn ns(self, steps: f64, bits: f64) -> f64 {
        let block = (self.steps(bits) as f64).min(steps).max(1.0);
        let dividing = quotients_ns(self.size(), bits as u64, (block * self.growth_bits()) as u64);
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
        self.cells() * cost::bytes(self.filled() * block * self.growth_bits())
    }

    /// What the last product of its tree takes besides.
    pub fn merging_bytes(self, steps: f64, bits: f64, threads: usize) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        self.matrix_bytes(steps, bits) + self.merging(block / 2.0).spectra_bytes(threads)
    }

    /// The most that building or applying that matrix takes besides.
    pub fn working_bytes(self, steps: f64, bits: f64, threads: usize) -> f64 {
        let block = (self.steps(bits) as f64).min(steps);
        let leaves = threads as f64 * self.leaf_bytes(block);
        let merging = self.merging_bytes(steps, bits, threads);
        let spectra = self
            .applying(block, bits)
            .spectra_bytes(threads)
            .max(scaling(self.size(), bits as u64).spectra_bytes(threads));
        let sums = self.size() as f64 * cost::bytes(3.0 * bits + block * self.growth_bits());
        let in_use = merging.max(spectra + sums);
        leaves + in_use + (KEPT_SHARE * in_use).min(threads as f64 * KEPT_MAX_BYTES)
    }
}
