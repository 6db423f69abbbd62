//! The length of a try.
//!
//! Given its length n, a try ends in each member with the chance ∏ θ^b(n) / U(n, start), where b(n) is the bound that a tilt
//! aims at. So n must come in proportion to the inverse, its *mass*. Times a constant, that is U(n, start)·∏ θ^(b(max) − b(n)).
//!
//! The lengths are cut into ranges, which double in size from the longest down. A length is proposed by a short bound on
//! the masses in its range, and kept with its exact mass over that bound.

use std::ops::{Range, RangeInclusive};

use super::rows::UpperRows;
use super::weighted::Weighted;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::{Dice, Exact, Float};

/// Far more than the logarithm of a mass can be off by: it is a sum of a few doubles below 2³⁶.
const LOG_MARGIN: f64 = 0.01;

/// The bounds count in a unit that gives the largest about this many bits.
const BOUND_BITS: u32 = 30;

pub(super) struct Masses<'a> {
    pub weighted: &'a Weighted<'a>,
    pub rows: &'a UpperRows,
    pub lengths: RangeInclusive<usize>,
}

impl Masses<'_> {
    /// The mass of a length as a product of powers. `None` if it is 0, and then no member has that length.
    pub fn factors(&self, length: usize) -> Option<impl Iterator<Item = (Float, u64)> + Clone> {
        let tilts = self.weighted.tilts;
        let (cell, growth) = self.rows.start(self.weighted.choices.start, length);
        let longest = *self.lengths.end();
        let tilted = tilts.iter().filter(|tilt| !tilt.is_level());
        let powers = tilted.map(move |tilt| (tilt.theta(), (tilt.aim(longest) - tilt.aim(length)) as u64));
        let has_mass = !cell.is_zero() && tilts.iter().all(|tilt| !tilt.allowed(length).is_empty());
        has_mass.then(|| [(cell, 1), growth].into_iter().chain(powers))
    }

    /// The ranges that have any mass, each with log₂ of its largest.
    fn ranges(&self, meter: Meter<'_>) -> Result<Vec<(Range<usize>, f64)>> {
        let mut ranges = Vec::new();
        let mut end = self.lengths.end() + 1;
        while end > *self.lengths.start() {
            let size = (self.lengths.end() + 1 - end).max(1);
            let range = end.saturating_sub(size).max(*self.lengths.start())..end;
            let mut largest = f64::NEG_INFINITY;
            for length in range.clone() {
                meter.check_cancelled_at(length)?;
                if let Some(factors) = self.factors(length) {
                    let log: f64 = factors.map(|(base, power)| base.log2() * power as f64).sum();
                    largest = largest.max(log);
                }
            }
            end = range.start;
            if largest.is_finite() {
                ranges.push((range, largest));
            }
        }
        Ok(ranges)
    }

    /// log₂ of an upper bound on the members of any one length. The tries for a word are in proportion to that bound.
    pub fn log_bound(&self, meter: Meter<'_>) -> Result<f64> {
        let largest = self.ranges(meter)?.into_iter().map(|(_, log)| log).fold(f64::NEG_INFINITY, f64::max);
        let aims = self.weighted.tilts.iter().map(|tilt| tilt.theta().log2() * tilt.aim(*self.lengths.end()) as f64);
        Ok(largest - aims.sum::<f64>() + LOG_MARGIN)
    }
}

pub(super) struct LengthPicker {
    /// Each range, with its bound in units of 2^`unit`.
    ranges: Vec<(Range<usize>, u64)>,
    unit: i64,
}

impl LengthPicker {
    /// Some length has a mass.
    pub fn new(masses: &Masses<'_>, meter: Meter<'_>) -> Result<Self> {
        let ranges = masses.ranges(meter)?;
        let largest = ranges.iter().map(|&(_, log)| log).fold(f64::NEG_INFINITY, f64::max);
        let unit = largest as i64 - i64::from(BOUND_BITS.min(masses.weighted.grain.shares.bits));
        let bound = |(range, log): (Range<usize>, f64)| (range, libm::exp2(log + LOG_MARGIN - unit as f64) as u64 + 1);
        Ok(Self { ranges: ranges.into_iter().map(bound).collect(), unit })
    }

    /// A range, with a chance in proportion to its size times its bound.
    fn pick_range(&self, dice: &mut impl Dice) -> Option<&(Range<usize>, u64)> {
        let area = |(range, bound): &(Range<usize>, u64)| range.len() as u64 * bound;
        let mut area_left: u64 = self.ranges.iter().map(area).sum();
        for range in &self.ranges {
            if dice.chance(area(range), area_left) {
                return Some(range);
            }
            area_left -= area(range);
        }
        None
    }

    /// A length, unless the try fails.
    pub fn pick(&self, masses: &Masses<'_>, dice: &mut impl Dice) -> Option<usize> {
        if masses.lengths.start() == masses.lengths.end() {
            return Some(*masses.lengths.end());
        }
        let (range, bound) = self.pick_range(dice)?;
        let length = range.start + dice.below(range.len() as u64) as usize;

        let factors = masses.factors(length)?;
        let mass = factors.clone().fold(Float::ONE, |mass, (base, power)| mass.times(base.power(power)));
        let exact_mass = || {
            let multiply = |mass: Exact, (base, power): (Float, u64)| mass.times(&base.exact().power(power));
            factors.fold(Float::ONE.exact(), multiply)
        };
        let bound = Float::new((*bound).into(), self.unit);
        masses.weighted.grain.shares.happens(dice, mass, bound, exact_mass).then_some(length)
    }
}
