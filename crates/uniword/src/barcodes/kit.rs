//! The audit of barcodes that exist: which are too close, and how near the nearest two are.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::least::{LeastDistance, Nearest, PoolOfKit};
use super::pairs::{ClosePair, pairs_of};
use super::pool::{Barcode, BarcodePool, Part, measure, shared_parts};
use super::spacing::{BaseBits, Metric, Spacing};
use crate::error::Result;
use crate::job::Options;
use crate::letters::{Alphabet, Batch, base_bits};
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
/// use uniword::barcodes::{Kit, LeastDistance, Metric, Spacing};
/// use uniword::Options;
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
    /// The parts of all barcodes, whether each is there, and the mismatches that it is stated to allow.
    parts: Batch,
    is_there: Vec<bool>,
    mismatches: Vec<Option<u8>>,
    /// For each barcode: its pool, and the range of its parts.
    barcodes: Vec<(u64, Range<usize>)>,
    /// The pools in which each part is also judged alone.
    strict_pools: BTreeSet<u64>,
    wildcard: Option<Letter>,
    base_bits: Option<BaseBits>,
}

/// What [`Kit::audit`] has found. Barcodes go by the order in which they were added, from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// Each barcode that is too close to an earlier one, in order, and paired with the first such barcode. If they collide
    /// only in a part that is judged alone, the distance is that part's.
    pub pairs: Vec<ClosePair>,
    /// The least distance.
    pub least: LeastDistance,
}

/// The least distance at which no read is within the mismatches of both parts. A part that states none allows half of
/// what the spacing leaves.
fn safe_distance(a: Part<'_>, b: Part<'_>, spacing: Spacing) -> u64 {
    let halves = |part: Part<'_>| part.mismatches.map_or(spacing.distance - 1, |stated| 2 * u64::from(stated));
    halves(a).midpoint(halves(b)) + 1
}

fn are_within_mismatches(a: Barcode<'_>, b: Barcode<'_>, spacing: Spacing) -> bool {
    shared_parts(a, b).all(|(a, b)| {
        Spacing { distance: safe_distance(a, b, spacing), ..spacing }.measure(a.letters, b.letters).is_some()
    })
}

/// The pairs that are too close in just one part, without being equal there.
fn pairs_in_one_part(
    barcodes: &[Barcode<'_>],
    part: usize,
    widest: Spacing,
    collide: impl Fn(Barcode<'_>, Barcode<'_>) -> bool + Send + Sync,
    options: &Options,
) -> Result<Vec<ClosePair>> {
    let places: Vec<usize> = (0..barcodes.len()).filter(|&place| barcodes[place][part].is_some()).collect();
    let alone: Vec<Barcode<'_>> = places.iter().map(|&place| &barcodes[place][part..=part]).collect();
    let collide_unequal = |a: Barcode<'_>, b: Barcode<'_>| measure(a, b, widest) != Some(0) && collide(a, b);
    let (pairs, _) = pairs_of(&BarcodePool::new(&alone, options)?, widest, collide_unequal, options)?;
    Ok(pairs.into_iter().map(|pair| pair.among(&places)).collect())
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

    /// The letters are those of `alphabet`, which are bases and IUPAC's codes. Under every metric, a code differs from
    /// none of its bases, and from no code that shares one.
    #[must_use]
    pub fn with_base_codes(self, alphabet: &Alphabet) -> Self {
        let mut bits = BaseBits::default();
        for (own, letter) in bits.iter_mut().zip(alphabet.letters()) {
            *own = base_bits(letter);
        }
        Self { base_bits: Some(bits), ..self }
    }

    /// Adds a barcode. `None` stands for a part that it lacks.
    pub fn push(&mut self, pool: u64, parts: &[Option<&[Letter]>]) {
        self.push_allowing(pool, parts, &[]);
    }

    /// Adds a barcode, with the `mismatches` that a decoder allows in each part, where they are stated.
    ///
    /// Two barcodes then also collide if each of their parts differs in at most the sum of its mismatches.
    pub fn push_allowing(&mut self, pool: u64, parts: &[Option<&[Letter]>], mismatches: &[Option<u8>]) {
        self.barcodes.push((pool, self.parts.len()..self.parts.len() + parts.len()));
        for (number, part) in parts.iter().enumerate() {
            self.parts.push(part.unwrap_or_default());
            self.is_there.push(part.is_some());
            self.mismatches.push(mismatches.get(number).copied().flatten());
        }
    }

    /// In this `pool`, two barcodes also collide if any one part is too close without being equal.
    pub fn judge_parts_alone(&mut self, pool: u64) {
        self.strict_pools.insert(pool);
    }

    /// Finds the barcodes that do not keep a `spacing`, and the least distance.
    ///
    /// # Errors
    /// If the job is over budget or cancelled.
    pub fn audit(&self, spacing: Spacing, options: &Options) -> Result<Audit> {
        self.search(spacing, true, options)
    }

    /// The pairs of an [`audit`](Self::audit), without the time for the least distance.
    ///
    /// # Errors
    /// If the job is over budget or cancelled.
    pub fn collisions(&self, spacing: Spacing, options: &Options) -> Result<Vec<ClosePair>> {
        Ok(self.search(spacing, false, options)?.pairs)
    }

    fn search(&self, spacing: Spacing, wants_least: bool, options: &Options) -> Result<Audit> {
        let wildcard = if spacing.metric == Metric::Hamming { self.wildcard } else { None };
        let spacing = Spacing { base_bits: self.base_bits, wildcard, ..spacing };
        let width = self.barcodes.iter().map(|(_, parts)| parts.len()).max().unwrap_or(0).max(1);
        let bytes = (size_of::<Option<Part<'_>>>() * width) as f64 * self.barcodes.len() as f64;
        options.afford("the check of distances", bytes)?;
        let mut parts = vec![None; width * self.barcodes.len()];
        let mut places: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        for (place, (pool, own_parts)) in self.barcodes.iter().enumerate() {
            places.entry(*pool).or_default().push(place);
            for (slot, part) in parts[place * width..].iter_mut().zip(own_parts.clone()) {
                *slot =
                    self.is_there[part].then(|| Part { letters: &self.parts[part], mismatches: self.mismatches[part] });
            }
        }
        places.retain(|_, places| places.len() > 1);
        let barcodes_at = |places: &Vec<usize>| places.iter().map(|&place| &parts[place * width..][..width]).collect();
        let barcodes: Vec<Vec<Barcode<'_>>> = places.values().map(barcodes_at).collect();

        // No two parts collide at a greater distance than the one that allows most has from itself.
        let safe_for_all = parts.iter().flatten().map(|&part| safe_distance(part, part, spacing)).max().unwrap_or(0);
        let widest = Spacing { distance: spacing.distance.max(safe_for_all), ..spacing };
        let collide = |a: Barcode<'_>, b: Barcode<'_>| {
            widest == spacing || measure(a, b, spacing).is_some() || are_within_mismatches(a, b, spacing)
        };

        let (mut pools, mut whole_pairs, mut part_pairs, mut steps) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for ((pool, places), barcodes) in places.iter().zip(&barcodes) {
            let search = BarcodePool::new(barcodes, options)?;
            let (found, own_steps) = pairs_of(&search, widest, collide, options)?;
            whole_pairs.extend(found.iter().map(|pair| pair.among(places)));
            steps += own_steps;
            pools.push(PoolOfKit { places, search });
            if !self.strict_pools.contains(pool) {
                continue;
            }
            for part in 0..width {
                let found = pairs_in_one_part(barcodes, part, widest, collide, options)?;
                part_pairs.extend(found.iter().map(|pair| pair.among(places)));
            }
        }

        let best = pools
            .iter()
            .find_map(PoolOfKit::equal_pair)
            .or(whole_pairs.iter().copied().min_by_key(|pair| pair.distance));
        // A search within the distance of a known pair takes less time than the audit's own.
        let (floor, most_steps) =
            if best.is_some() { (0, u64::MAX) } else { (spacing.distance, WIDER_STEPS + steps / WIDER_SHARE) };
        let nearest = Nearest { pools: &pools, spacing, floor, best, most_steps };
        let least = if pools.is_empty() || !wants_least {
            LeastDistance::NoPair
        } else {
            options.run_alone("finding the least distance", |meter| nearest.find(meter))?
        };

        let mut pairs = [whole_pairs, part_pairs].concat();
        pairs.sort_by_key(|pair| (pair.second, pair.first));
        pairs.dedup_by_key(|pair| pair.second);
        Ok(Audit { pairs, least })
    }
}
