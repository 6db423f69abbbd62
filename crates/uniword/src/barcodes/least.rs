//! How near the nearest two barcodes are.
//!
//! One pass over the barcodes finds them: each pair that it meets narrows the search for the rest. But a pass costs more
//! the wider it starts. So if no close pair is known, narrow passes come first.
//! Once they have taken as long as measuring every pair would, that is done instead.

use super::pairs::ClosePair;
use super::pool::{BarcodePool, measure};
use super::spacing::{Metric, Spacing};
use crate::error::Result;
use crate::job::{Allowance, Meter};

/// Up to this distance, a pass costs several times more for each further unit.
const STEEP_UP_TO: u64 = 8;

/// From this distance on, a pass compares nearly all pairs, however wide it is.
const FLAT_FROM: u64 = 32;

/// Under the Hamming distance, a step compares this many letters. Taking up a pair takes some steps too.
const LETTERS_PER_STEP: usize = 8;
const PAIR_STEPS: usize = 2;

/// How near the nearest two barcodes of one pool are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LeastDistance {
    /// No pool has two barcodes.
    NoPair,
    /// Two that are as near as any.
    Between(ClosePair),
    /// No two are nearer than this, which is not below the distance that was asked for. Finding the nearest would take long.
    AtLeast(u64),
}

/// The barcodes of one pool, with their places in the kit.
pub(super) struct PoolOfKit<'a> {
    pub places: &'a [usize],
    pub search: BarcodePool<'a>,
}

impl PoolOfKit<'_> {
    /// Two barcodes that are equal. A search meets only the first of those.
    pub fn equal_pair(&self) -> Option<ClosePair> {
        let (second, &first) = self.search.first_copies.iter().enumerate().find(|&(place, &first)| first != place)?;
        Some(ClosePair { first, second, distance: 0 }.among(self.places))
    }
}

pub(super) struct Nearest<'a> {
    pub pools: &'a [PoolOfKit<'a>],
    pub spacing: Spacing,
    /// No pair is nearer than this.
    pub floor: u64,
    /// The nearest pair so far.
    pub best: Option<ClosePair>,
    pub most_steps: u64,
}

impl Nearest<'_> {
    /// At most the steps for measuring one pair.
    fn pair_steps(&self) -> usize {
        let barcodes = self.pools.iter().flat_map(|pool| pool.search.barcodes);
        let lengths = barcodes.map(|barcode| barcode.iter().flatten().map(|part| part.letters.len()).sum());
        let longest = lengths.max().unwrap_or(0);
        let is_plain = self.spacing.metric == Metric::Hamming && !self.spacing.has_codes();
        let steps = Spacing { distance: u64::MAX, ..self.spacing }.steps(longest);
        PAIR_STEPS + if is_plain { steps / LETTERS_PER_STEP } else { steps }
    }

    /// Measures every pair, unless one turns out to be at the floor.
    fn measure_all(mut self, steps: &mut Allowance<'_>) -> Result<LeastDistance> {
        let pair_steps = self.pair_steps();
        let mut spacing = Spacing { distance: self.best.map_or(u64::MAX, |pair| pair.distance as u64), ..self.spacing };
        for PoolOfKit { places, search } in self.pools {
            for second in 0..search.barcodes.len() {
                steps.spend(second * pair_steps)?;
                for first in 0..second {
                    if spacing.distance > self.floor
                        && let Some(distance) = measure(search.barcodes[first], search.barcodes[second], spacing)
                    {
                        self.best = Some(ClosePair { first, second, distance }.among(places));
                        spacing.distance = distance as u64;
                    }
                }
            }
        }
        Ok(LeastDistance::Between(self.best.expect("any two barcodes have a distance")))
    }

    /// Looks at the pairs that are nearer than `below`. `false` if the steps run out.
    fn pass(&mut self, below: u64, steps: &mut Allowance<'_>) -> Result<bool> {
        let mut spacing = Spacing { distance: below, ..self.spacing };
        for PoolOfKit { places, search } in self.pools {
            for key in 0..search.key_count() {
                if spacing.distance <= self.floor {
                    return Ok(true);
                }
                if steps.spent > self.most_steps {
                    return Ok(false);
                }
                search.look_up(key..key + 1, spacing, steps, |first, second| {
                    if spacing.distance > self.floor
                        && let Some(distance) = measure(search.barcodes[first], search.barcodes[second], spacing)
                    {
                        self.best = Some(ClosePair { first, second, distance }.among(places));
                        spacing.distance = distance as u64;
                    }
                })?;
            }
        }
        Ok(true)
    }

    /// If some barcodes are equal, `best` is a pair at the distance 0 already.
    pub fn find(mut self, meter: Meter<'_>) -> Result<LeastDistance> {
        let mut steps = Allowance::unlimited(meter);
        let pairs: f64 = self.pools.iter().map(|pool| (pool.places.len() as f64).powi(2) / 2.0).sum();
        let all_steps = (pairs * self.pair_steps() as f64) as u64;
        let can_measure_all = all_steps <= self.most_steps;
        self.most_steps = self.most_steps.min(all_steps);
        loop {
            let below = match self.best {
                Some(pair) => pair.distance as u64,
                None if self.floor < STEEP_UP_TO => self.floor + 1,
                None if self.floor < FLAT_FROM => self.floor + self.floor / 2,
                None => u64::MAX,
            };
            if !self.pass(below, &mut steps)? {
                return if can_measure_all {
                    self.measure_all(&mut steps)
                } else {
                    Ok(LeastDistance::AtLeast(self.floor))
                };
            }
            if let Some(pair) = self.best {
                return Ok(LeastDistance::Between(pair));
            }
            assert!(below < u64::MAX, "any two barcodes have a distance");
            self.floor = below;
        }
    }
}
