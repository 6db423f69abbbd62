//! The words of a list that are too close to one another.

use super::pool::{BARCODE_NS, Barcode, BarcodePool, Part, measure};
use super::spacing::Spacing;
use crate::error::{Error, Result};
use crate::job::Options;
use crate::letters::Batch;

/// Two words that are closer than they should be, by their places in a list, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClosePair {
    /// The earlier word.
    pub first: usize,
    /// The later word.
    pub second: usize,
    /// How far apart they are.
    pub distance: usize,
}

impl ClosePair {
    /// The same pair in a longer list, where the words have these `places`.
    pub(super) fn among(self, places: &[usize]) -> Self {
        Self { first: places[self.first], second: places[self.second], ..self }
    }
}

/// Each word that is too close to an earlier one, in order, and paired with the first such word.
///
/// ```
/// use uniword::barcodes::{Metric, Spacing, close_pairs};
/// use uniword::{Batch, Options};
///
/// let words: Batch = [[0, 1, 2, 3], [3, 3, 3, 3], [1, 2, 3, 0]].into_iter().collect();
/// let pairs = close_pairs(&words, Spacing::new(3, Metric::Edit)?, &Options::new())?;
/// assert_eq!((pairs.len(), pairs[0].first, pairs[0].second, pairs[0].distance), (1, 0, 2, 2));
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the job is over budget or cancelled.
pub fn close_pairs(words: &Batch, spacing: Spacing, options: &Options) -> Result<Vec<ClosePair>> {
    with_pool(words, options, |pool| Ok(pairs_of(pool, spacing, |_, _| true, options)?.0))
}

/// Whether a `new` word is close to a `given` one. Pairs among the given ones are not looked for.
pub(super) fn are_close(given: &Batch, new: &Batch, spacing: Spacing, options: &Options) -> Result<bool> {
    with_pool(given, options, |pool| {
        options.run_alone("checking distances", |meter| pool.is_close_to_any(new, spacing, meter))
    })
}

/// Hands on some words as barcodes of one part.
fn with_pool<T>(words: &Batch, options: &Options, work: impl FnOnce(&BarcodePool<'_>) -> Result<T>) -> Result<T> {
    let parts: Vec<_> = words.iter().map(|letters| Some(Part { letters, mismatches: None })).collect();
    let barcodes: Vec<Barcode<'_>> = parts.chunks(1).collect();
    work(&BarcodePool::new(&barcodes, options)?)
}

/// The pairs as [`close_pairs`] gives them, among those that `collide`; and the steps that finding them took.
pub(super) fn pairs_of(
    pool: &BarcodePool<'_>,
    spacing: Spacing,
    collide: impl Fn(Barcode<'_>, Barcode<'_>) -> bool + Send + Sync,
    options: &Options,
) -> Result<(Vec<ClosePair>, u64)> {
    let barcodes = pool.barcodes;
    let (firsts, steps) = options
        .run("checking distances", BARCODE_NS * barcodes.len() as f64, |meter| pool.firsts(spacing, collide, meter))?;
    let mut pairs = Vec::new();
    for (second, first) in firsts.into_iter().enumerate().filter(|(second, first)| first != second) {
        let distance = measure(barcodes[first], barcodes[second], spacing).ok_or(Error::FailedCheck)?;
        pairs.push(ClosePair { first, second, distance });
    }
    Ok((pairs, steps))
}
