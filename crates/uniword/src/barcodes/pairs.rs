//! The words of a list that are too close to one another.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::spacing::Spacing;
use super::trie::{Among, Finder, Trie};
use crate::error::{Error, Result, check_limit};
use crate::job::{Allowance, Meter, Options, parallel};
use crate::letters::Batch;
use crate::sizes::Letter;

/// The number of words that a thread takes at a time.
const PART_WORDS: usize = 1 << 10;

/// The least that looking up a word takes.
const WORD_NS: f64 = 500.0;

/// What is kept for each word, besides the tries.
const WORD_BYTES: f64 = 80.0;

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
    check_limit("the number of words", words.len() as u128, i32::MAX as usize)?;
    let sigma = words.letters().iter().max().map_or(0, |&letter| usize::from(letter) + 1);
    let mut counts = BTreeMap::new();
    for word in words {
        *counts.entry(word.len()).or_insert(0.0) += 1.0;
    }
    let tries: f64 = counts.iter().map(|(&length, &count)| Trie::bytes(count, length, sigma)).sum();
    options.afford("the check of distances", tries + WORD_BYTES * words.len() as f64)?;

    let firsts =
        options.run("checking distances", WORD_NS * words.len() as f64, |meter| firsts(words, spacing, meter))?;
    let measured = |(second, first): (usize, usize)| {
        let distance = spacing.measure(words.word(first), words.word(second)).ok_or(Error::FailedCheck)?;
        Ok(ClosePair { first, second, distance })
    };
    firsts.into_iter().enumerate().filter(|(second, first)| first != second).map(measured).collect()
}

/// For each word, the place of the first one that is close to it, which may be its own.
fn firsts(words: &Batch, spacing: Spacing, meter: Meter<'_>) -> Result<Vec<usize>> {
    let mut sorted: Vec<(&[Letter], usize)> = words.iter().zip(0..).collect();
    sorted.sort_unstable();
    // A word that stands twice is looked up once, and goes by its first place.
    let copies: Vec<&[(&[Letter], usize)]> = sorted.chunk_by(|a, b| a.0 == b.0).collect();
    let mut tries = BTreeMap::new();
    for &(word, place) in copies.iter().map(|copies| &copies[0]) {
        let (trie, places) = tries.entry(word.len()).or_insert_with(|| (Trie::new(word.len()), Vec::new()));
        trie.push(word);
        places.push(place);
    }

    // Each pair is met once: from its longer word, or from the later one in dictionary order.
    let firsts: Vec<AtomicUsize> = (0..words.len()).map(AtomicUsize::new).collect();
    let parts: Vec<_> = copies.chunks(PART_WORDS).collect();
    let look_up = |part: usize| {
        let (mut found, mut steps) = (Vec::new(), Allowance::unlimited(meter));
        for (&length, (trie, places)) in &tries {
            let mut finder = Finder::new(trie, spacing);
            for (word, place) in parts[part].iter().map(|copies| copies[0]).filter(|(word, _)| word.len() >= length) {
                let among = if word.len() == length { Among::Earlier } else { Among::All };
                finder.find(word, among, &mut found, &mut steps)?;
                for other in found.iter().map(|&other| places[other as usize]) {
                    firsts[place.max(other)].fetch_min(place.min(other), Relaxed);
                }
            }
        }
        meter.add(1.0 / parts.len() as f64)
    };
    parallel::map(parts.len() > 1, parts.len(), look_up).into_iter().collect::<Result<()>>()?;

    let mut firsts: Vec<usize> = firsts.into_iter().map(AtomicUsize::into_inner).collect();
    for copies in copies {
        for &(_, place) in copies {
            firsts[place] = firsts[copies[0].1];
        }
    }
    Ok(firsts)
}
