//! A few steps of a recurrence, multiplied out one by one.
//!
//! To keep δ whole, the plain way multiplies all cells by each divisor. But the divisors of L steps are about L
//! numbers in a row, and their least common multiple is enough, which is nearly L! times smaller than their product.
//! The way on vectors therefore looks at the remainders of δ, and multiplies only by what they lack.
//! Higher in the tree, dividing out the further common factor takes as long as the shorter products gain.

use std::ops::Range;

use super::blocking::{Blocking, Totals};
use super::packed::{Packed, fits};
use super::recurrence::{Factors, Recurrence};
use crate::numbers::lanes::*;
use crate::numbers::{AddMulAssign, Gcd, Integer, One, Zero, int};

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
        for column in &mut columns {
            step_plain(&factors, &keep, blocking.totals, column);
        }
    }
    (0..size * size).map(|index| std::mem::take(&mut columns[index % size][index / size])).collect()
}

/// One step on a column, times the divisor. `keep` has that factor already.
fn step_plain(factors: &Factors<Integer>, keep: &[Integer], totals: Totals, column: &mut [Integer]) {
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
}

/// The same matrix as [`plain`], in lower terms.
pub(super) fn on_vectors(recurrence: &impl Recurrence, steps: Range<usize>, level: Level) -> Vec<Integer> {
    let blocking = recurrence.blocking();
    let size = blocking.size();
    // Nothing flows back from the last total, so its column has only the denominator.
    let mut groups: Vec<Columns> = (0..size - 1).step_by(LANES).map(|first| Columns::new(blocking, first)).collect();
    let mut denominator = Integer::ONE;
    let mut factors = Factors::new(blocking);
    for step in steps {
        recurrence.step(step, &mut factors);
        let scale = step_on_vectors(&factors, &mut groups, level);
        denominator *= int(i128::from(factors.keep[size - 1]) * i128::from(scale));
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
            columns.delta.scale(scale, columns.remainders.load(simd) / common as f64);
            columns.follow(simd, factors, scale);
        }
        scale
    })
}

#[inline(always)]
fn shared_factor(divisor: u64, remainder: f64) -> u64 {
    let remainder = (remainder as i64).unsigned_abs();
    if divisor == 1 || remainder.is_multiple_of(divisor) { divisor } else { divisor.gcd(remainder) }
}

/// Eight columns of the matrix, one in each lane.
struct Columns {
    totals: Totals,
    rows: Vec<Packed>,
    delta: Packed,
    /// What the division for δ has left.
    remainders: Lanes,
    gain: Packed,
}

impl Columns {
    /// Those of the identity matrix, from column `first`.
    fn new(blocking: Blocking, first: usize) -> Self {
        let row = |row: usize| Packed::of(Lanes::from_fn(|lane| if first + lane == row { 1.0 } else { 0.0 }));
        let rows = (0..blocking.size()).map(row).collect();
        Self {
            totals: blocking.totals,
            rows,
            delta: Packed::default(),
            remainders: Lanes::default(),
            gain: Packed::default(),
        }
    }

    /// Reads δ, and what a separate total gains, from the values.
    #[inline(always)]
    fn read<S: Simd>(&mut self, simd: S, factors: &Factors<i64>) {
        let values = &mut self.rows[..factors.weights.len()];
        self.delta.weigh(simd, values, &factors.weights);
        self.remainders = Lanes::default();
        if factors.divisor > 1 {
            self.remainders.store(self.delta.divide(simd, factors.divisor as u64));
        }
        if self.totals == Totals::Separate {
            self.gain.weigh(simd, values, &factors.total_weights);
        }
    }

    /// Takes the step times `scale`, which δ has been multiplied by.
    #[inline(always)]
    fn follow<S: Simd>(&mut self, simd: S, factors: &Factors<i64>, scale: i64) {
        let Self { totals, rows, delta, gain, .. } = self;
        let last = rows.len() - 1;
        if *totals == Totals::Separate {
            mix_scaled(simd, gain, scale, 1, delta, factors.chain);
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let source = if index == last && *totals == Totals::Separate { &*gain } else { &*delta };
            mix_scaled(simd, row, scale, factors.keep[index], source, factors.mix[index]);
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
