//! Exact sums of products that are too long for a double.
//!
//! A fused multiply-add rounds only once. Adding a product to a number whose last place is worth one *unit* rounds it to
//! whole units, and a second multiply-add gives exactly what was lost, which is at most half a unit.

use crate::numbers::lanes::*;

/// A sum as a multiple of a unit and a rest. It stays within 2⁵¹ units, and the rest within 2⁵³.
#[derive(Clone, Copy)]
pub(super) struct WideSum<S: Simd> {
    /// Offset by [`ROUNDER`] units, so that each addition rounds to whole units.
    high: f64x8<S>,
    pub low: f64x8<S>,
}

impl<S: Simd> WideSum<S> {
    #[inline(always)]
    pub fn new(simd: S, unit: f64) -> Self {
        // Adding −0 changes nothing, so the compiler can leave that out.
        Self::starting_at(f64x8::splat(simd, -0.0), unit)
    }

    #[inline(always)]
    pub fn starting_at(low: f64x8<S>, unit: f64) -> Self {
        Self { high: f64x8::splat(low.simd, ROUNDER * unit), low }
    }

    #[inline(always)]
    pub fn add(&mut self, a: f64x8<S>, b: f64x8<S>) {
        let high = a.mul_add_precise(b, self.high);
        self.low += a.mul_add_precise(b, self.high - high);
        self.high = high;
    }

    /// Leaves at most half a unit in the rest.
    #[inline(always)]
    pub fn settle(&mut self) {
        let high = self.high + self.low;
        self.low += self.high - high;
        self.high = high;
    }

    /// The sum without its rest.
    #[inline(always)]
    pub fn high(self, unit: f64) -> f64x8<S> {
        self.high - ROUNDER * unit
    }

    /// The same, counted in units.
    #[inline(always)]
    pub fn units(self, unit: f64) -> f64x8<S> {
        self.high.mul_add(1.0 / unit, -ROUNDER)
    }
}
