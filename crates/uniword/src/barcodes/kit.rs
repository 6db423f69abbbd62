//! The audit of barcodes that exist: which are too close, and how near the nearest two are.

use std::collections::BTreeMap;
use std::ops::Range;

use super::pairs::{ClosePair, pairs_of};
use super::pool::{Barcode, BarcodePool, Probe, measure};
use super::spacing::{Metric, Spacing};
use crate::error::Result;
use crate::job::{Allowance, Meter, Options};
use crate::letters::Batch;
use crate::sizes::Letter;

/// A wider search costs several times more for each further unit of distance. So beyond the distance that is asked for, the search
/// for the nearest two may take only this many steps, which are about half a second, and this share of the audit's.
const WIDER_STEPS: u64 = 100_000_000;
const WIDER_SHARE: u64 = 4;

/// Barcodes that exist already, such as those of a sample sheet. Each is in a *pool*, and may have several parts.
///
/// Only barcodes of one pool are compared. Two are as far apart as their farthest parts, among those that both have.
/// Under the Hamming distance, parts of different lengths are compared where both have letters, from their start.
///
/// ```
/// use uniword::{Kit, LeastDistance, Metric, Options, Spacing};
///
/// let mut kit = Kit::new();
/// kit.push(1, &[Some(&[0, 0, 0]), Some(&[1, 1, 1])]);
/// kit.push(1, &[Some(&[0, 0, 0]), Some(&[1, 2, 2])]);
/// let audit = kit.audit(Spacing::new(2, Metric::Hamming)?, &Options::new())?;
/// assert!(audit.pairs.is_empty() && matches!(audit.least, LeastDistance::Between(pair) if pair.distance == 2));
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Kit {
    /// The parts of all barcodes, and whether each is there.
    parts: Batch,
    is_there: Vec<bool>,
    /// For each barcode: its pool, and the range of its parts.
    barcodes: Vec<(u64, Range<usize>)>,
    wildcard: Option<Letter>,
}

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

/// What [`Kit::audit`] has found. Barcodes go by the order in which they were added, from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// Each barcode that is too close to an earlier one, in order, and paired with the first such barcode.
    pub pairs: Vec<ClosePair>,
    /// The least distance.
    pub least: LeastDistance,
}

/// The barcodes of one pool, with their places in the kit.
struct PoolOfKit<'a> {
    places: &'a [usize],
    barcodes: &'a [Barcode<'a>],
    search: BarcodePool<'a>,
}

/// Looks for a pair at the distance `from`, then at one more, and so on. No pair is nearer than `from`.
fn nearest(
    pools: &[PoolOfKit<'_>],
    spacing: Spacing,
    from: u64,
    most_steps: u64,
    meter: Meter<'_>,
) -> Result<LeastDistance> {
    let mut steps = Allowance::unlimited(meter);
    for distance in from.. {
        let spacing = Spacing { distance: distance + 1, ..spacing };
        for pool in pools {
            match pool.search.probe(spacing, &mut steps, most_steps)? {
                Probe::NoPair => {}
                Probe::OutOfSteps => return Ok(LeastDistance::AtLeast(distance)),
                Probe::Pair(first, second) => {
                    debug_assert_eq!(
                        measure(pool.barcodes[first], pool.barcodes[second], spacing),
                        Some(distance as usize)
                    );
                    let (first, second) = (pool.places[first], pool.places[second]);
                    return Ok(LeastDistance::Between(ClosePair { first, second, distance: distance as usize }));
                }
            }
        }
    }
    unreachable!("any two barcodes have a distance")
}

impl Kit {
    /// No barcodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Under the Hamming distance, `letter` differs from none, as N does among bases.
    #[must_use]
    pub fn with_wildcard(self, letter: Letter) -> Self {
        Self { wildcard: Some(letter), ..self }
    }

    /// Adds a barcode. `None` stands for a part that it lacks.
    pub fn push(&mut self, pool: u64, parts: &[Option<&[Letter]>]) {
        self.barcodes.push((pool, self.parts.len()..self.parts.len() + parts.len()));
        for part in parts {
            self.parts.push(part.unwrap_or_default());
            self.is_there.push(part.is_some());
        }
    }

    /// Finds the barcodes that do not keep a `spacing`, and the least distance.
    ///
    /// # Errors
    /// If the job is over budget or cancelled.
    pub fn audit(&self, spacing: Spacing, options: &Options) -> Result<Audit> {
        let spacing =
            if spacing.metric == Metric::Hamming { Spacing { wildcard: self.wildcard, ..spacing } } else { spacing };
        let width = self.barcodes.iter().map(|(_, parts)| parts.len()).max().unwrap_or(0).max(1);
        options.afford(
            "the check of distances",
            (size_of::<Option<&[Letter]>>() * width) as f64 * self.barcodes.len() as f64,
        )?;
        let mut parts = vec![None; width * self.barcodes.len()];
        let mut places: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        for (place, (pool, own_parts)) in self.barcodes.iter().enumerate() {
            places.entry(*pool).or_default().push(place);
            for (slot, part) in parts[place * width..].iter_mut().zip(own_parts.clone()) {
                *slot = self.is_there[part].then(|| &self.parts[part]);
            }
        }
        places.retain(|_, places| places.len() > 1);
        let barcodes_at = |places: &Vec<usize>| places.iter().map(|&place| &parts[place * width..][..width]).collect();
        let barcodes: Vec<Vec<Barcode<'_>>> = places.values().map(barcodes_at).collect();

        let (mut pools, mut pairs, mut steps) = (Vec::new(), Vec::new(), 0);
        for (places, barcodes) in places.values().zip(&barcodes) {
            let search = BarcodePool::new(barcodes, options)?;
            let (own_pairs, own_steps) = pairs_of(&search, barcodes, spacing, options)?;
            pairs.extend(own_pairs.iter().map(|pair| ClosePair {
                first: places[pair.first],
                second: places[pair.second],
                ..*pair
            }));
            steps += own_steps;
            pools.push(PoolOfKit { places, barcodes, search });
        }
        pairs.sort_unstable_by_key(|pair| pair.second);

        if pools.is_empty() {
            return Ok(Audit { pairs, least: LeastDistance::NoPair });
        }
        // Narrower searches than the audit's own take less time than that.
        let (from, most_steps) =
            if pairs.is_empty() { (spacing.distance, WIDER_STEPS + steps / WIDER_SHARE) } else { (0, u64::MAX) };
        let least = options
            .run_alone("finding the least distance", |meter| nearest(&pools, spacing, from, most_steps, meter))?;
        Ok(Audit { pairs, least })
    }
}
