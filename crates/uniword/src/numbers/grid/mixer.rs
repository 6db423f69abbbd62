//! The vector kernel: `δ = Σ w_v·g_v / S`, and then `g_v' = (α_v·g_v + β·δ) / D_v`, digit by digit.
//!
//! Each division is a long division, which keeps a remainder from row to row.
//!
//! # Why nothing is rounded
//!
//! Digits are whole numbers of size at most B. A caller bounds its sums and quotients by multiples
//! of B, and [`Base::within`] picks a B for which:
//!
//! - What is summed in doubles is within 2⁵¹. So every sum and product is exact, fused or not.
//! - Quotients are within 2⁵⁰. So the one rounded operation, a product with 1/D, is off by about 1/4
//!   at most. The nearest whole number then leaves a remainder of size below D, and none if D divides.
//! - Carries are within B/2. So a new digit, which is at most B/2 plus a carry, is within B again.
//! - The dividends of a [`Division`], which is done in machine integers, are within 2⁶¹.
//!
//! The product with 1/D is never fused, so all sets of instructions give the same bits.

use crate::numbers::lanes::*;

/// The rows that a mixer takes at a time.
pub(crate) const BATCH_ROWS: usize = 32;

/// So many vectors go down a batch together. Each waits for its own remainder, and they fill each other's gaps.
const ABREAST: usize = 4;

/// The base B of the digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Base {
    pub bits: usize,
    pub value: f64,
    inverse: f64,
}

impl Base {
    /// The largest exact base for sums within `sum`·B, quotients below `quotient`·B, and a
    /// [`Division`] by at most `divisor`.
    pub fn within(sum: u64, quotient: u64, divisor: u64) -> Option<Self> {
        let headroom = sum.max(2 * quotient).max(divisor.div_ceil(512)).checked_next_power_of_two()?;
        let bits = 51u32.checked_sub(headroom.ilog2())? as usize;
        let value = (1u64 << bits) as f64;
        (2 * quotient <= 1 << bits).then_some(Self { bits, value, inverse: 1.0 / value })
    }
}

/// A long division of a single number.
#[derive(Clone, Copy, Default)]
pub(crate) struct Division {
    divisor: i64,
    /// 2⁶² over the divisor, to the nearest whole number.
    inverse: i64,
    remainder: i64,
}

impl Division {
    pub fn by(divisor: usize) -> Self {
        let divisor = divisor as i64;
        Self { divisor, inverse: ((1 << 62) + divisor / 2) / divisor, remainder: 0 }
    }

    /// Brings down a digit, and returns the next digit of the quotient. That is rounded from an
    /// estimate within 1/4, as in the lanes.
    #[inline(always)]
    pub fn next(&mut self, digit: i64, base: Base) -> i64 {
        let dividend = (self.remainder << base.bits) + digit;
        let quarters = (i128::from(dividend) * i128::from(self.inverse) >> 60) as i64;
        let quotient = (quarters + 2) >> 2;
        self.remainder = dividend - quotient * self.divisor;
        quotient
    }
}

/// Splits `digit`, keeps its low part `waiting`, and returns the digit that waited for its carry.
#[inline(always)]
pub(crate) fn carry(digit: i64, waiting: &mut i64, base: Base) -> i64 {
    let carry = (digit + (1 << (base.bits - 1))) >> base.bits;
    std::mem::replace(waiting, digit - (carry << base.bits)) + carry
}

/// The factors of eight numbers, and what they keep from row to row.
#[derive(Clone, Default)]
struct Group {
    weight: Lanes,
    alpha: Lanes,
    negated_divisor: Lanes,
    inverse: Lanes,
    remainder: Lanes,
    waiting: Lanes,
}

/// One step on some numbers, on its way down the rows.
#[derive(Clone, Default)]
pub(crate) struct Mixer {
    /// The place of the first number in a row, in vectors.
    offset: usize,
    groups: Vec<Group>,
    delta: Division,
    beta: i64,
}

impl Mixer {
    pub const BYTES_PER_VECTOR: usize = size_of::<Group>();

    /// Starts again above the top row. Until it is [`set`](Self::set), a number has w = α = 0 and D = 1.
    pub fn reset(&mut self, offset: usize, vectors: usize) {
        let unset = Group { negated_divisor: Lanes([-1.0; LANES]), inverse: Lanes([1.0; LANES]), ..Group::default() };
        self.offset = offset;
        self.groups.clear();
        self.groups.resize(vectors, unset);
        self.set_delta(1, 0);
    }

    #[inline]
    pub fn set(&mut self, index: usize, weight: usize, alpha: i64, divisor: usize) {
        let group = &mut self.groups[index / LANES];
        let lane = index % LANES;
        group.weight.0[lane] = weight as i64 as f64;
        group.alpha.0[lane] = alpha as f64;
        group.negated_divisor.0[lane] = -(divisor as i64 as f64);
        group.inverse.0[lane] = 1.0 / divisor as i64 as f64;
    }

    /// Sets S and β.
    pub fn set_delta(&mut self, divisor: usize, beta: i64) {
        self.delta = Division::by(divisor);
        self.beta = beta;
    }

    /// Goes on through at most [`BATCH_ROWS`] rows of `width` vectors, and shows `visit` each row
    /// with its number and its digit of δ. `DIVIDES` may be false where every D is 1.
    #[inline(always)]
    pub fn run<S: Simd, const DIVIDES: bool>(
        &mut self,
        simd: S,
        base: Base,
        (rows, width): (&mut [Lanes], usize),
        mut visit: impl FnMut(usize, &mut [Lanes], i64),
    ) {
        let mut digits = [0.0; BATCH_ROWS];
        self.weigh(simd, rows, width, &mut digits);

        // The first vectors go down with the division for δ, which has gaps to fill too.
        let Self { mut delta, beta, .. } = *self;
        let abreast = ABREAST.min(self.groups.len());
        let (first, others) = self.groups.split_at_mut(abreast);
        let place = Place { offset: self.offset, width, base };
        place.descend::<S, DIVIDES>(
            simd,
            first,
            rows,
            #[inline(always)]
            |index, row| {
                let digit = delta.next(whole(digits[index]), base);
                visit(index, row, digit);
                digits[index] = (beta * digit) as f64;
                digits[index]
            },
        );
        self.delta = delta;
        for (groups, offset) in others.chunks_mut(ABREAST).zip((self.offset + ABREAST..).step_by(ABREAST)) {
            Place { offset, ..place }.descend::<S, DIVIDES>(simd, groups, rows, |index, _| digits[index]);
        }
    }

    /// `Σ w_v·g_v` in each row.
    #[inline(always)]
    fn weigh<S: Simd>(&self, simd: S, rows: &[Lanes], width: usize, sums: &mut [f64; BATCH_ROWS]) {
        let zero = f64x8::splat(simd, 0.0);
        let count = self.groups.len();
        let last = rows.len() / width - 1;
        // Four rows at a time share each load of the weights.
        for first in (0..=last).step_by(4) {
            let row = |index: usize| &rows[(first + index).min(last) * width + self.offset..][..count];
            let four = [row(0), row(1), row(2), row(3)];
            let mut partial = [zero; 4];
            for (vector, group) in self.groups.iter().enumerate() {
                let weight = group.weight.load(simd);
                for (sum, row) in partial.iter_mut().zip(four) {
                    *sum = row[vector].load(simd).mul_add(weight, *sum);
                }
            }
            for (sum, partial) in sums[first..].iter_mut().zip(partial) {
                *sum = partial.reduce_sum();
            }
        }
    }
}

/// Where some groups find their digits.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    width: usize,
    base: Base,
}

impl Place {
    /// Takes up to [`ABREAST`] groups down `rows`. `beta_delta` gives the digit of β·δ in a row.
    #[inline(always)]
    fn descend<S: Simd, const DIVIDES: bool>(
        self,
        simd: S,
        groups: &mut [Group],
        rows: &mut [Lanes],
        beta_delta: impl FnMut(usize, &mut [Lanes]) -> f64,
    ) {
        match groups.len() {
            1 => self.descend_in_registers::<S, DIVIDES, 1>(simd, groups, rows, beta_delta),
            2 => self.descend_in_registers::<S, DIVIDES, 2>(simd, groups, rows, beta_delta),
            3 => self.descend_in_registers::<S, DIVIDES, 3>(simd, groups, rows, beta_delta),
            _ => self.descend_in_registers::<S, DIVIDES, ABREAST>(simd, groups, rows, beta_delta),
        }
    }

    #[inline(always)]
    fn descend_in_registers<S: Simd, const DIVIDES: bool, const COUNT: usize>(
        self,
        simd: S,
        groups: &mut [Group],
        rows: &mut [Lanes],
        mut beta_delta: impl FnMut(usize, &mut [Lanes]) -> f64,
    ) {
        let Self { offset, width, base } = self;
        let groups = &mut groups[..COUNT];
        let mut remainders = [f64x8::splat(simd, 0.0); COUNT];
        let mut waiting = remainders;
        for i in 0..COUNT {
            remainders[i] = groups[i].remainder.load(simd);
            waiting[i] = groups[i].waiting.load(simd);
        }
        for (index, row) in rows.chunks_exact_mut(width).enumerate() {
            let beta_delta = f64x8::splat(simd, beta_delta(index, row));
            let digits = &mut row[offset..][..COUNT];
            for i in 0..COUNT {
                let mut digit = digits[i].load(simd).mul_add(groups[i].alpha.load(simd), beta_delta);
                if DIVIDES {
                    let dividend = remainders[i].mul_add(base.value, digit);
                    digit = dividend * groups[i].inverse.load(simd) + ROUNDER - ROUNDER;
                    remainders[i] = digit.mul_add(groups[i].negated_divisor.load(simd), dividend);
                }
                let carry = digit.mul_add(base.inverse, ROUNDER) - ROUNDER;
                digits[i].store(waiting[i] + carry);
                waiting[i] = carry.mul_add(-base.value, digit);
            }
        }
        for i in 0..COUNT {
            groups[i].remainder.store(remainders[i]);
            groups[i].waiting.store(waiting[i]);
        }
    }
}
