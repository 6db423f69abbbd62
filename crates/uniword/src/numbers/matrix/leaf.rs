//! A few steps of a recurrence, multiplied out one by one.
//!
//! To keep δ whole, the plain way multiplies all cells by each divisor. But the divisors of L steps are about L
//! numbers in a row, and their least common multiple is enough, which is nearly L! times smaller than their product.
//! The way on vectors therefore looks at the remainders of δ, and multiplies only by what they lack.
//! Higher in the tree, dividing out the further common factor takes longer than the shorter products gain, even on 26 letters.

use std::ops::Range;

use super::blocking::{Blocking, Totals};
use super::packed::{FACTOR_BITS, Packed, fits};
use super::recurrence::{Dense, Factors, Recurrence};
use crate::numbers::lanes::*;
use crate::numbers::{AddMulAssign, Gcd, Integer, One, Zero, int};

/// A long weight of a dense map is cut into pieces of this many bits. 64 of them still make a sum that fits.
const PIECE_BITS: usize = FACTOR_BITS - 7;

/// The matrix of `steps`, row by row, over the denominator in its last cell.
pub(super) fn cells(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    if recurrence.blocking().fits_vectors() {
        on_vectors(recurrence, steps, Level::new())
    } else {
        plain(recurrence, steps)
    }
}

pub(super) fn plain(recurrence: &impl Recurrence, steps: Range<usize>) -> Vec<Integer> {
    let blocking = recurrence.blocking();
    let size = blocking.size();
    let unit = |place: usize| (0..size).map(|row| if row == place { Integer::ONE } else { Integer::ZERO }).collect();
    let mut columns: Vec<Vec<Integer>> = (0..size).map(unit).collect();
    let mut factors = Factors::<Integer>::new(blocking);
    for step in steps {
        recurrence.step(step, &mut factors);
        let divisor = int(factors.divisor);
        let keep: Vec<Integer> = factors.keep.iter().map(|keep| keep * &divisor).collect();
        let mut dense = Dense::new();
        let has_dense = recurrence.dense(step, &mut dense);
        for column in &mut columns {
            let delta = step_plain(&factors, &keep, blocking.totals, column);
            if has_dense {
                dense_plain(&dense, &delta, column);
            }
        }
    }
    (0..size * size).map(|index| std::mem::take(&mut columns[index % size][index / size])).collect()
}

/// One step on a column, times the divisor. `keep` has that factor already. Returns δ, times the divisor too.
fn step_plain(factors: &Factors<Integer>, keep: &[Integer], totals: Totals, column: &mut [Integer]) -> Integer {
    let weighed = |weights: &[Integer]| {
        let mut sum = Integer::ZERO;
        for (cell, weight) in column.iter().zip(weights) {
            sum.add_mul_assign(cell, weight);
        }
        sum
    };
    let delta = weighed(&factors.weights);
    let separate_gain = match totals {
        Totals::Separate => Some(weighed(&factors.total_weights) * int(factors.divisor) + &factors.chain * &delta),
        Totals::Chained => None,
    };
    let (last, others) = column.split_last_mut().expect("there is a total");
    for (row, cell) in others.iter_mut().enumerate() {
        *cell *= &keep[row];
        cell.add_mul_assign(&delta, &factors.mix[row]);
    }
    *last *= &keep[others.len()];
    last.add_mul_assign(separate_gain.as_ref().unwrap_or(&delta), &factors.mix[others.len()]);
    if totals == Totals::Chained {
        last.add_mul_assign(&others[others.len() - 1], &factors.chain);
    }
    delta
}

/// A dense map on a column, times its denominator.
fn dense_plain(dense: &Dense<Integer>, delta: &Integer, column: &mut [Integer]) {
    let (total, values) = column.split_last_mut().expect("there is a total");
    let mut mapped = vec![Integer::ZERO; values.len()];
    for (sum, weights) in mapped.iter_mut().zip(dense.cells.chunks(values.len() + 1)) {
        for (value, weight) in values.iter().chain([delta]).zip(weights) {
            sum.add_mul_assign(value, weight);
        }
    }
    values.swap_with_slice(&mut mapped);
    *total *= dense.divisors.iter().product::<Integer>();
}

/// The same matrix as [`plain`], in lower terms.
pub(super) fn on_vectors(recurrence: &impl Recurrence, steps: Range<usize>, level: Level) -> Vec<Integer> {
    let blocking = recurrence.blocking();
    let size = blocking.size();
    // Nothing flows back from the last total, so its column has only the denominator.
    let bits = (steps.len() as f64 * blocking.growth_bits()) as usize;
    let mut groups: Vec<Columns> =
        (0..size - 1).step_by(LANES).map(|first| Columns::new(blocking, first, bits)).collect();
    let mut denominator = Integer::ONE;
    let (mut factors, mut dense) = (Factors::new(blocking), Dense::new());
    for step in steps {
        recurrence.step(step, &mut factors);
        let scale = step_on_vectors(&factors, &mut groups, level);
        denominator *= int(i128::from(factors.keep[size - 1]) * i128::from(scale));
        if recurrence.dense(step, &mut dense) {
            dense_on_vectors(&dense, &mut groups, &mut denominator, level);
            dense.cells.clear();
            dense.divisors.clear();
        }
    }
    let cell = |row: usize, column: usize| {
        if column < size - 1 { groups[column / LANES].rows[row].number(column % LANES) } else { Integer::ZERO }
    };
    (0..size * size - 1).map(|index| cell(index / size, index % size)).chain([denominator]).collect()
}

/// Takes one step, times the least number that makes δ whole in every column. Returns that number.
fn step_on_vectors(factors: &Factors<i64>, groups: &mut [Columns], level: Level) -> i64 {
    dispatch_fused!(level, simd => {
        let mut common = factors.divisor as u64;
        for columns in groups.iter_mut() {
            columns.read(simd, factors);
            common = columns.remainders.0.into_iter().fold(common, shared_factor);
        }
        let scale = (factors.divisor as u64 / common) as i64;
        for columns in groups.iter_mut() {
            if scale > 1 {
                columns.delta.scale(scale, columns.remainders.load(simd) / common as f64);
            }
            columns.follow(simd, factors, scale);
        }
        scale
    })
}

/// Applies a dense map, times the least number that leaves the values whole. The `denominator` gains that number.
fn dense_on_vectors(dense: &Dense<i128>, groups: &mut [Columns], denominator: &mut Integer, level: Level) {
    dispatch_fused!(level, simd => {
        for columns in groups.iter_mut() {
            columns.map(simd, &dense.cells);
        }
        let mut divisors = dense.divisors.iter().map(|&divisor| divisor as u64).filter(|&divisor| divisor > 1).peekable();
        while let Some(mut divisor) = divisors.next() {
            // Short divisors share a pass.
            while let Some(next) = divisors.next_if(|&next| divisor.saturating_mul(next) < 1 << FACTOR_BITS) {
                divisor *= next;
            }
            let mut common = divisor;
            for columns in groups.iter_mut() {
                common = columns.divide_values(simd, divisor, common);
            }
            let scale = (divisor / common) as i64;
            if scale > 1 {
                for columns in groups.iter_mut() {
                    columns.restore_remainders(simd, scale, common);
                }
                *denominator *= int(scale);
            }
        }
    })
}

/// The places of `weights` without the zeros at either end.
#[inline(always)]
fn with_weight(weights: &[i64]) -> Range<usize> {
    let end = weights.iter().rposition(|&weight| weight != 0).map_or(0, |last| last + 1);
    weights.iter().position(|&weight| weight != 0).unwrap_or(0)..end
}

#[inline(always)]
fn shared_factor(divisor: u64, remainder: f64) -> u64 {
    let remainder = (remainder as i64).unsigned_abs();
    if divisor == 1 || remainder == 0 || remainder.is_multiple_of(divisor) { divisor } else { divisor.gcd(remainder) }
}

/// Eight columns of the matrix, one in each lane.
struct Columns {
    totals: Totals,
    rows: Vec<Packed>,
    delta: Packed,
    /// What the division for δ has left.
    remainders: Lanes,
    gain: Packed,
    /// Room for the values after a dense map, for what their division leaves, and for the pieces of a row of weights.
    mapped: Vec<Packed>,
    value_remainders: Vec<Lanes>,
    pieces: Vec<i64>,
    /// The expected length of the cells at the end.
    bits: usize,
}

impl Columns {
    /// Those of the identity matrix, from column `first`, with room for cells of `bits` bits.
    fn new(blocking: Blocking, first: usize, bits: usize) -> Self {
        let zero = || Packed::with_room(Lanes::default(), bits);
        let unit = |row: usize| Lanes::from_fn(|lane| if first + lane == row { 1.0 } else { 0.0 });
        Self {
            totals: blocking.totals,
            rows: (0..blocking.size()).map(|row| Packed::with_room(unit(row), bits)).collect(),
            delta: zero(),
            remainders: Lanes::default(),
            gain: zero(),
            mapped: Vec::new(),
            value_remainders: Vec::new(),
            pieces: Vec::new(),
            bits,
        }
    }

    /// Reads δ, and what a separate total gains, from the values.
    #[inline(always)]
    fn read<S: Simd>(&mut self, simd: S, factors: &Factors<i64>) {
        let values = &mut self.rows[..factors.weights.len()];
        let weighed = with_weight(&factors.weights);
        self.delta.weigh(simd, &mut values[weighed.clone()], &factors.weights[weighed]);
        self.remainders = Lanes::default();
        if factors.divisor > 1 {
            self.remainders.store(self.delta.divide(simd, factors.divisor as u64));
        }
        if self.totals == Totals::Separate {
            let weighed = with_weight(&factors.total_weights);
            self.gain.weigh(simd, &mut values[weighed.clone()], &factors.total_weights[weighed]);
        }
    }

    /// Replaces the values by their sums with δ, under the rows of weights in `cells`.
    #[inline(always)]
    fn map<S: Simd>(&mut self, simd: S, cells: &[i128]) {
        let Self { rows, delta, gain: sum, mapped, pieces, bits, .. } = self;
        let values = rows.len() - 1;
        // For this while, δ stands in the place of the total.
        std::mem::swap(delta, &mut rows[values]);
        mapped.resize_with(values, || Packed::with_room(Lanes::default(), *bits));
        for (new, weights) in mapped.iter_mut().zip(cells.chunks(values + 1)) {
            let longest = weights.iter().fold(1, |all, weight| all | weight.unsigned_abs());
            let highest = longest.ilog2() as usize / PIECE_BITS;
            for piece in (0..=highest).rev() {
                let piece_of = |weight: &i128| {
                    let size = (weight.unsigned_abs() >> (piece * PIECE_BITS)) as i64 & ((1 << PIECE_BITS) - 1);
                    if *weight < 0 { -size } else { size }
                };
                pieces.clear();
                pieces.extend(weights.iter().map(piece_of));
                if piece == highest {
                    new.weigh(simd, rows, pieces);
                } else {
                    sum.weigh(simd, rows, pieces);
                    new.mix(simd, 1 << PIECE_BITS, sum, 1);
                }
            }
        }
        std::mem::swap(delta, &mut rows[values]);
        rows[..values].swap_with_slice(mapped);
    }

    /// Divides the values, and keeps the remainders. Returns the greatest factor of `common` that they all have.
    #[inline(always)]
    fn divide_values<S: Simd>(&mut self, simd: S, divisor: u64, mut common: u64) -> u64 {
        let values = self.rows.len() - 1;
        self.value_remainders.resize(values, Lanes::default());
        Packed::divide_all(simd, &mut self.rows[..values], divisor, &mut self.value_remainders);
        for remainders in &self.value_remainders {
            common = remainders.0.into_iter().fold(common, shared_factor);
        }
        common
    }

    /// Multiplies all rows by `scale`, which makes whole numbers of the remainders.
    #[inline(always)]
    fn restore_remainders<S: Simd>(&mut self, simd: S, scale: i64, common: u64) {
        let (total, values) = self.rows.split_last_mut().expect("there is a total");
        for (value, remainders) in values.iter_mut().zip(&self.value_remainders) {
            value.scale(scale, remainders.load(simd) / common as f64);
        }
        total.scale(scale, f64x8::splat(simd, 0.0));
    }

    /// Takes the step times `scale`, which δ has been multiplied by.
    #[inline(always)]
    fn follow<S: Simd>(&mut self, simd: S, factors: &Factors<i64>, scale: i64) {
        let Self { totals, rows, delta, gain, .. } = self;
        let last = rows.len() - 1;
        let (total, others) = rows.split_last_mut().expect("there is a total");
        for (index, row) in others.iter_mut().enumerate() {
            mix_scaled(simd, row, scale, factors.keep[index], delta, factors.mix[index]);
        }
        let (keep, mix) = (factors.keep[last], factors.mix[last]);
        if *totals == Totals::Chained {
            mix_scaled(simd, total, scale, keep, delta, mix);
        } else if factors.chain == 0 && fits(&[keep.saturating_mul(scale), mix.saturating_mul(scale)]) {
            total.mix(simd, keep * scale, gain, mix * scale);
        } else {
            mix_scaled(simd, gain, scale, 1, delta, factors.chain);
            mix_scaled(simd, total, scale, keep, gain, mix);
        }
        if let (Totals::Chained, [.., first, second]) = (*totals, &mut rows[..])
            && factors.chain != 0
        {
            second.mix(simd, 1, first, factors.chain);
        }
    }
}

/// Makes `row` into `scale·keep·row + mix·source`: in one pass, unless its factors would be too long.
#[inline(always)]
fn mix_scaled<S: Simd>(simd: S, row: &mut Packed, scale: i64, mut keep: i64, source: &Packed, mix: i64) {
    if fits(&[keep.saturating_mul(scale), mix]) {
        keep *= scale;
    } else {
        row.scale(scale, f64x8::splat(simd, 0.0));
    }
    row.mix(simd, keep, source, mix);
}
