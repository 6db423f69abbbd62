//! Products of many small steps of a linear recurrence, as one matrix over one denominator.

use super::big::{AddMulAssign, DivExact, DivRem, Gcd, Integer, One, Precision, SignificantBits, Zero, int};
use crate::job::parallel;

/// From entries of this many bits, the cells of a product are shared among the threads.
const PARALLEL_FROM_BITS: u64 = 5_000;

/// From entries of this many bits, trading products for sums pays.
const SYMMETRIC_FROM_BITS: u64 = 1_200;

/// Common factors are cancelled while denominators have this many bits: below, there is little to
/// gain, and above, the gcd costs more than it saves.
const CANCEL_BITS: std::ops::Range<u64> = 2_500..9_000;

/// Kept beyond the precision of a rounded vector when a matrix is cut to fit it.
const SPARE_BITS: u64 = 64;

/// A linear map with `dimension` inputs. The first `dimension` rows give the next values of the
/// inputs; further rows give sums that the recurrence collects on the way.
#[derive(Clone, Debug)]
pub(crate) struct Transfer {
    pub dimension: usize,
    /// Row by row.
    pub cells: Vec<Integer>,
    pub denominator: Integer,
}

impl Transfer {
    pub fn identity(dimension: usize, sums: usize) -> Self {
        let mut cells = vec![Integer::ZERO; (dimension + sums) * dimension];
        (0..dimension).for_each(|i| cells[i * dimension + i] = Integer::ONE);
        Self { dimension, cells, denominator: Integer::ONE }
    }

    /// The rows of the sums.
    pub fn sums(&self) -> &[Integer] {
        &self.cells[self.dimension * self.dimension..]
    }

    pub fn sums_mut(&mut self) -> &mut [Integer] {
        &mut self.cells[self.dimension * self.dimension..]
    }

    pub fn is_large(&self) -> bool {
        self.denominator.significant_bits() >= PARALLEL_FROM_BITS
    }

    /// This map applied to the values that `earlier` gives. The sums of `earlier` are left out.
    pub fn after(&self, earlier: &Self) -> Self {
        let d = self.dimension;
        let (a_bits, b_bits) = (self.denominator.significant_bits(), earlier.denominator.significant_bits());
        let large = self.is_large() || earlier.is_large();
        let b = |l: usize, j: usize| &earlier.cells[l * d + j];
        let cells = if a_bits >= SYMMETRIC_FROM_BITS && a_bits.max(b_bits) < a_bits.min(b_bits) * 3 / 2 {
            self.symmetric_product(earlier, large)
        } else {
            let cell = |cell: usize| (0..d).map(|l| &self.cells[cell / d * d + l] * b(l, cell % d)).sum();
            parallel::map(large, self.cells.len(), cell)
        };
        Self { dimension: d, cells, denominator: &self.denominator * &earlier.denominator }
    }

    /// The cells of the product, in d(d + 1)/2 products for each row instead of d². Because numbers
    /// commute, `(a_j + b_lj)(a_l + b_jl)` holds both `a_l·b_lj` for column j and `a_j·b_jl` for
    /// column l. Of the rest, `b_lj·b_jl` is the same in every row, and `a_j` is a common factor.
    fn symmetric_product(&self, earlier: &Self, large: bool) -> Vec<Integer> {
        let d = self.dimension;
        let b = |l: usize, j: usize| &earlier.cells[l * d + j];
        let pairs: Vec<(usize, usize)> = (0..d).flat_map(|j| (0..j).map(move |l| (j, l))).collect();
        let spread = |cells: &mut [Integer], product: &(dyn Fn(usize, usize) -> Integer + Sync)| {
            for chunk in pairs.chunks(d) {
                let products = parallel::map(large, chunk.len(), |i| product(chunk[i].0, chunk[i].1));
                for (&(j, l), product) in chunk.iter().zip(products) {
                    cells[j] += &product;
                    cells[l] += product;
                }
            }
        };
        let mut shared = vec![Integer::ZERO; d];
        spread(&mut shared, &|j, l| b(j, l) * b(l, j));
        let diagonal: Vec<Integer> =
            (0..d).map(|j| (b(j, j) << 1u32) - (0..d).map(|l| b(j, l)).sum::<Integer>()).collect();
        let row = |i: usize| {
            let a = &self.cells[i * d..][..d];
            let sum: Integer = a.iter().sum();
            let mut cells = parallel::map(large, d, |j| &a[j] * (&diagonal[j] + &a[j] - &sum) - &shared[j]);
            spread(&mut cells, &|j, l| (&a[j] + b(l, j)) * (&a[l] + b(j, l)));
            cells
        };
        parallel::map(large, self.cells.len() / d, row).into_iter().flatten().collect()
    }

    /// Cancels the common factor, where that pays. The denominators of B steps are about B
    /// consecutive numbers, and most of the B! in their product divides every cell too.
    pub fn cancel(&mut self) {
        if !CANCEL_BITS.contains(&self.denominator.significant_bits()) {
            return;
        }
        // A mix of all cells has few factors that they lack, so one gcd comes close.
        let mut mix = Integer::ZERO;
        self.cells.iter().enumerate().for_each(|(i, cell)| mix.add_mul_assign(cell, int(i * i + 1)));
        let mut factor = mix.unsigned_abs_ref().gcd(self.denominator.unsigned_abs_ref());
        let divisor = int(&factor);
        let parts = parallel::map(self.is_large(), self.cells.len(), |i| (&self.cells[i]).div_rem(&divisor));
        for (_, rest) in parts.iter().filter(|(_, rest)| *rest != 0u32) {
            factor = factor.gcd(rest.unsigned_abs_ref());
        }
        let factor = int(factor);
        let excess = (&divisor).div_exact(&factor);
        for (cell, (quotient, rest)) in self.cells.iter_mut().zip(parts) {
            *cell = if excess == 1u32 { quotient } else { quotient * &excess + rest.div_exact(&factor) };
        }
        Precision::Exact.divide(&mut self.denominator, &factor);
    }

    /// The value of each row on `values`, or 0 for a row that is not `wanted`.
    pub fn apply(
        &self,
        values: &[Integer],
        precision: Precision,
        wanted: impl Fn(usize) -> bool + Sync,
    ) -> Vec<Integer> {
        let bits = values.iter().map(SignificantBits::significant_bits).max().unwrap_or(0);
        let shift = match precision {
            Precision::Exact => 0,
            Precision::Rounded => self.denominator.significant_bits().saturating_sub(bits + SPARE_BITS),
        };
        let denominator = &self.denominator >> shift;
        parallel::map(bits >= PARALLEL_FROM_BITS, self.cells.len() / self.dimension, |row| {
            let mut sum = Integer::ZERO;
            if wanted(row) {
                for (cell, value) in self.cells[row * self.dimension..].iter().zip(values) {
                    sum += if shift == 0 { cell * value } else { (cell >> shift) * value };
                }
                precision.divide(&mut sum, &denominator);
            }
            sum
        })
    }
}
