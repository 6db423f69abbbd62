//! The words of a list that are too close to one another.

use super::pool::{BARCODE_NS, Barcode, BarcodePool, measure};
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

/// Each word that is too close to an earlier one, in order, and paired with the first such word.
///
/// ```
/// use uniword::{Batch, Metric, Options, Spacing, close_pairs};
///
/// let words: Batch = [[0, 1, 2, 3], [3, 3, 3, 3], [1, 2, 3, 0]].into_iter().collect();
/// let pairs = close_pairs(&words, Spacing::new(3, Metric::Edit)?, &Options::new())?;
/// assert_eq!((pairs.len(), pairs[0].first, pairs[0].second, pairs[0].distance), (1, 0, 2, 2));
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// Under the Hamming distance, [`Error::InBatch`] if the words differ in length.
pub fn close_pairs(words: &Batch, spacing: Spacing, options: &Options) -> Result<Vec<ClosePair>> {
    spacing.check_lengths(words, words.get(0).map_or(0, <[_]>::len))?;
    with_pool(words, options, |pool, barcodes| Ok(pairs_of(pool, barcodes, spacing, options)?.0))
}

/// Whether a `new` word is close to a `given` one. Pairs among the given ones are not looked for.
pub(super) fn are_close(given: &Batch, new: &Batch, spacing: Spacing, options: &Options) -> Result<bool> {
    with_pool(given, options, |pool, _| {
        options.run_alone("checking distances", |meter| pool.is_close_to_any(new, spacing, meter))
    })
}

/// Hands on some words as barcodes of one part.
fn with_pool<T>(
    words: &Batch,
    options: &Options,
    work: impl FnOnce(&BarcodePool<'_>, &[Barcode<'_>]) -> Result<T>,
) -> Result<T> {
    let parts: Vec<_> = words.iter().map(Some).collect();
    let barcodes: Vec<Barcode<'_>> = parts.chunks(1).collect();
    work(&BarcodePool::new(&barcodes, options)?, &barcodes)
}

/// The pairs as [`close_pairs`] gives them, and the steps that finding them took.
pub(super) fn pairs_of(
    pool: &BarcodePool<'_>,
    barcodes: &[Barcode<'_>],
    spacing: Spacing,
    options: &Options,
) -> Result<(Vec<ClosePair>, u64)> {
    let (firsts, steps) =
        options.run("checking distances", BARCODE_NS * barcodes.len() as f64, |meter| pool.firsts(spacing, meter))?;
    let mut pairs = Vec::new();
    for (second, first) in firsts.into_iter().enumerate().filter(|(second, first)| first != second) {
        let distance = measure(barcodes[first], barcodes[second], spacing).ok_or(Error::FailedCheck)?;
        pairs.push(ClosePair { first, second, distance });
    }
    Ok((pairs, steps))
}
