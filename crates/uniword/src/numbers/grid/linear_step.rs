//! The vector kernel: `δ = Σ w_v·g_v / S`, and then `g_v' = (α_v·g_v + β·δ) / D_v`, digit by digit.
//!
//! Each division is a long division, which keeps a remainder from row to row.
//!
//! # Why nothing is rounded
//!
//! Digits are whole numbers of size at most B. A caller bounds its sums and quotients by multiples
//! of B, and [`Base::within`] picks a B for which:
//!
//! - What is summed in one lane is within 2⁵¹. So every sum and product is exact, fused or not.
//! - Quotients are within 2⁵⁰. So the one rounded operation, a product with 1/D, is off by about 1/4
//!   at most. The nearest whole number then leaves a remainder of size below D, and none if D divides.
//! - Carries are within B/2. So a new digit, which is at most B/2 plus a carry, is within B again.
//! - The dividends for δ, whose lanes are added up and divided in machine integers, are below 2⁶¹.
//!
//! The product with 1/D is never fused, so all sets of instructions give the same bits.

use crate::numbers::lanes::*;

/// The rows that a step takes at a time.
pub(crate) const CHUNK_ROWS: usize = 32;

/// The number of vectors that go down a chunk together. Each waits for its own remainder, and they fill each other's gaps.
const ABREAST: usize = 4;

/// How many rows before it is needed a digit of δ is worked out.
const LEAD: usize = 4;

/// The base B of the digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Base {
    pub bits: usize,
    pub value: f64,
    inverse: f64,
}

impl Base {
    /// The largest exact base for sums in a lane within `sum`·B, quotients below `quotient`·B, and S at
    /// most `divisor`. The weights add up to at most S or `sum`. No base is exact under another rounding mode.
    pub fn within(sum: u64, quotient: u64, divisor: u64) -> Option<Self> {
        let headroom = sum.max(2 * quotient).max(divisor.div_ceil(512)).checked_next_power_of_two()?;
        let bits = 51u32.checked_sub(headroom.ilog2())? as usize;
        let value = (1u64 << bits) as f64;
        (2 * quotient <= 1 << bits && rounds_to_nearest()).then_some(Self { bits, value, inverse: 1.0 / value })
    }
}

/// A long division of a single number.
#[derive(Clone, Copy, Default)]
struct Division {
    divisor: i64,
    /// 2⁶² over the divisor, to the nearest whole number.
    inverse: i64,
    remainder: i64,
}

impl Division {
    fn by(divisor: usize) -> Self {
        let divisor = divisor as i64;
        Self { divisor, inverse: ((1 << 62) + divisor / 2) / divisor, remainder: 0 }
    }

    /// Brings down a digit, and returns the next digit of the quotient. That is rounded from an
    /// estimate within 1/4, as in the lanes.
    #[inline(always)]
    fn next(&mut self, digit: i64, base: Base) -> i64 {
        let dividend = (self.remainder << base.bits) + digit;
        let estimate = i128::from(4 * dividend) * i128::from(self.inverse);
        let quotient = ((estimate + (1 << 63)) >> 64) as i64;
        self.remainder = dividend - quotient * self.divisor;
        quotient
    }
}

/// The factors of eight numbers, and what they keep from row to row.
#[derive(Clone)]
pub(super) struct Vector {
    weight: Lanes,
    alpha: Lanes,
    negated_divisor: Lanes,
    inverse: Lanes,
    remainder: Lanes,
    waiting: Lanes,
}

/// What a vector keeps from row to row, while that is in registers.
#[derive(Clone, Copy)]
struct Carried<S: Simd> {
    remainder: f64x8<S>,
    /// The low part of the last digit, which waits for the carry from the next.
    waiting: f64x8<S>,
}

impl Vector {
    /// Above the top row, with w = α = 0 and D = 1 in each lane.
    const UNSET: Self = {
        let (zero, one) = (Lanes([0.0; LANES]), Lanes([1.0; LANES]));
        Self {
            weight: zero,
            alpha: zero,
            negated_divisor: Lanes([-1.0; LANES]),
            inverse: one,
            remainder: zero,
            waiting: zero,
        }
    };

    #[inline]
    fn set(&mut self, lane: usize, weight: usize, alpha: i64, divisor: usize) {
        let divisor = divisor as i64 as f64;
        self.weight.0[lane] = weight as i64 as f64;
        self.alpha.0[lane] = alpha as f64;
        self.negated_divisor.0[lane] = -divisor;
        self.inverse.0[lane] = 1.0 / divisor;
    }

    #[inline(always)]
    fn resume<S: Simd>(&self, simd: S) -> Carried<S> {
        Carried { remainder: self.remainder.load(simd), waiting: self.waiting.load(simd) }
    }

    #[inline(always)]
    fn pause<S: Simd>(&mut self, carried: Carried<S>) {
        self.remainder.store(carried.remainder);
        self.waiting.store(carried.waiting);
    }

    /// Takes the digits of g in one row, and leaves there those of `(α·g + added)/D` for the row above.
    /// `DIVIDES` may be false where every D is 1.
    #[inline(always)]
    fn next<S: Simd, const DIVIDES: bool>(
        &self,
        carried: &mut Carried<S>,
        digits: &mut Lanes,
        added: f64x8<S>,
        base: Base,
    ) {
        let simd = added.simd;
        let mut digit = digits.load(simd).mul_add(self.alpha.load(simd), added);
        if DIVIDES {
            let dividend = carried.remainder.mul_add(base.value, digit);
            digit = (dividend * self.inverse.load(simd)).round_ties_even();
            carried.remainder = digit.mul_add(self.negated_divisor.load(simd), dividend);
        }
        let carry = digit.mul_add(base.inverse, ROUNDER) - ROUNDER;
        digits.store(carried.waiting + carry);
        carried.waiting = carry.mul_add(-base.value, digit);
    }
}

/// What a step works with on at most [`CHUNK_ROWS`] rows of `width` vectors.
pub(crate) struct Chunk<S: Simd> {
    simd: S,
    base: Base,
    width: usize,
    /// For each row, [`ROUNDER`] plus `w·g` summed over the vectors, and the digit of δ.
    sums: [f64x8<S>; CHUNK_ROWS],
    deltas: [f64; CHUNK_ROWS],
}

impl<S: Simd> Chunk<S> {
    #[inline(always)]
    pub fn new(simd: S, base: Base, width: usize) -> Self {
        Self { simd, base, width, sums: [f64x8::splat(simd, 0.0); CHUNK_ROWS], deltas: [0.0; CHUNK_ROWS] }
    }
}

/// One step on some numbers, on its way down the rows.
#[derive(Clone, Default)]
pub(crate) struct LinearStep {
    /// The place of the first number in a row, in vectors.
    offset: usize,
    vectors: Vec<Vector>,
    delta: Division,
    beta: i64,
}

impl LinearStep {
    /// Starts again above the top row, with S = 1. A lane that is not set takes the digits of β·δ, whatever their size.
    pub fn reset(&mut self, offset: usize, count: usize, beta: i64) {
        self.offset = offset;
        self.vectors.clear();
        self.vectors.resize(count, Vector::UNSET);
        self.delta = Division::by(1);
        self.beta = beta;
    }

    #[inline]
    pub fn set(&mut self, index: usize, weight: usize, alpha: i64, divisor: usize) {
        self.vectors[index / LANES].set(index % LANES, weight, alpha, divisor);
    }

    /// Sets S.
    pub fn set_delta(&mut self, divisor: usize) {
        self.delta = Division::by(divisor);
    }

    /// Goes on through a chunk. For the last vector in each row, `adjust` says what is added in place of β·δ.
    #[inline(always)]
    pub fn run<S: Simd, const DIVIDES: bool>(
        &mut self,
        chunk: &mut Chunk<S>,
        rows: &mut [Lanes],
        mut adjust: impl FnMut(Last<'_, S>) -> f64x8<S>,
    ) {
        let Self { mut delta, beta, offset, .. } = *self;
        let Chunk { simd, base, width, ref mut sums, ref mut deltas } = *chunk;
        let offsets = Offsets { offset, end: offset + self.vectors.len(), width, base, beta: beta as f64 };
        let sums = &mut sums[..rows.len() / width];
        for (vectors, first) in self.vectors.chunks(ABREAST).zip((0..).step_by(ABREAST)) {
            Offsets { offset: offset + first, ..offsets }.weigh(vectors, rows, sums, first > 0);
        }

        // The first vectors go down with the division for δ, which fills their gaps from a few rows ahead.
        for (digit, sum) in deltas.iter_mut().zip(&*sums).take(LEAD) {
            *digit = delta.next(whole_sum(*sum), base) as f64;
        }
        let abreast = ABREAST.min(self.vectors.len());
        let (first, others) = self.vectors.split_at_mut(abreast);
        offsets.descend::<S, DIVIDES>(
            simd,
            first,
            rows,
            &mut adjust,
            #[inline(always)]
            |index| {
                if let Some(sum) = sums.get(index + LEAD) {
                    deltas[index + LEAD] = delta.next(whole_sum(*sum), base) as f64;
                }
                deltas[index]
            },
        );
        self.delta = delta;
        for (vectors, offset) in others.chunks_mut(ABREAST).zip((offset + ABREAST..).step_by(ABREAST)) {
            Offsets { offset, ..offsets }
                .descend::<S, DIVIDES>(simd, vectors, rows, &mut adjust, |index| deltas[index]);
        }
    }
}

/// A step's last vector in one row of a chunk, before it changes.
pub(crate) struct Last<'a, S: Simd> {
    pub row: usize,
    pub digits: &'a Lanes,
    pub delta: f64,
    pub beta_delta: f64x8<S>,
}

/// Where up to [`ABREAST`] vectors find their digits. Loops over a known number of them keep them in registers.
#[derive(Clone, Copy)]
struct Offsets {
    offset: usize,
    /// The place after the step's last vector.
    end: usize,
    width: usize,
    base: Base,
    beta: f64,
}

impl Offsets {
    /// Sums `w·g` in each row, on top of what is there if it `adds`.
    #[inline(always)]
    fn weigh<S: Simd>(self, vectors: &[Vector], rows: &[Lanes], sums: &mut [f64x8<S>], adds: bool) {
        match vectors.len() {
            1 => self.weigh_abreast::<S, 1>(vectors, rows, sums, adds),
            2 => self.weigh_abreast::<S, 2>(vectors, rows, sums, adds),
            3 => self.weigh_abreast::<S, 3>(vectors, rows, sums, adds),
            _ => self.weigh_abreast::<S, ABREAST>(vectors, rows, sums, adds),
        }
    }

    #[inline(always)]
    fn weigh_abreast<S: Simd, const COUNT: usize>(
        self,
        vectors: &[Vector],
        rows: &[Lanes],
        sums: &mut [f64x8<S>],
        adds: bool,
    ) {
        let weights: [Lanes; COUNT] = std::array::from_fn(|i| vectors[i].weight);
        for (row, sum) in rows.chunks_exact(self.width).zip(sums) {
            let simd = sum.simd;
            let mut lanes = if adds { *sum } else { f64x8::splat(simd, ROUNDER) };
            for (digits, weight) in row[self.offset..][..COUNT].iter().zip(&weights) {
                lanes = digits.load(simd).mul_add(weight.load(simd), lanes);
            }
            *sum = lanes;
        }
    }

    /// Takes the vectors down `rows`. `delta` gives the digit of δ in a row.
    #[inline(always)]
    fn descend<S: Simd, const DIVIDES: bool>(
        self,
        simd: S,
        vectors: &mut [Vector],
        rows: &mut [Lanes],
        adjust: &mut impl FnMut(Last<'_, S>) -> f64x8<S>,
        delta: impl FnMut(usize) -> f64,
    ) {
        match vectors.len() {
            1 => self.descend_abreast::<S, DIVIDES, 1>(simd, vectors, rows, adjust, delta),
            2 => self.descend_abreast::<S, DIVIDES, 2>(simd, vectors, rows, adjust, delta),
            3 => self.descend_abreast::<S, DIVIDES, 3>(simd, vectors, rows, adjust, delta),
            _ => self.descend_abreast::<S, DIVIDES, ABREAST>(simd, vectors, rows, adjust, delta),
        }
    }

    #[inline(always)]
    fn descend_abreast<S: Simd, const DIVIDES: bool, const COUNT: usize>(
        self,
        simd: S,
        vectors: &mut [Vector],
        rows: &mut [Lanes],
        adjust: &mut impl FnMut(Last<'_, S>) -> f64x8<S>,
        mut delta: impl FnMut(usize) -> f64,
    ) {
        // A copy of the factors can stay in registers.
        let factors: [Vector; COUNT] = std::array::from_fn(|i| vectors[i].clone());
        let mut carried: [Carried<S>; COUNT] = std::array::from_fn(|i| vectors[i].resume(simd));
        for (index, row) in rows.chunks_exact_mut(self.width).enumerate() {
            let delta = delta(index);
            let beta_delta = f64x8::splat(simd, self.beta * delta);
            let digits = &mut row[self.offset..][..COUNT];
            for i in 0..COUNT {
                let is_last = i == COUNT - 1 && self.offset + COUNT == self.end;
                let added = if is_last {
                    adjust(Last { row: index, digits: &digits[i], delta, beta_delta })
                } else {
                    beta_delta
                };
                factors[i].next::<S, DIVIDES>(&mut carried[i], &mut digits[i], added, self.base);
            }
        }
        for (vector, carried) in vectors.iter_mut().zip(carried) {
            vector.pause(carried);
        }
    }
}
