//! The search for close pairs among barcodes that exist.
//!
//! A barcode may have several parts, and two are as far apart as their farthest parts. So close barcodes are close in
//! any one part, the *key*. Tries find the close keys, and the other parts are then measured.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::spacing::Spacing;
use super::trie::{Among, Finder, Trie};
use crate::error::{Result, check_limit};
use crate::job::{Allowance, Meter, Options, parallel};
use crate::letters::Batch;
use crate::sizes::Letter;

/// The number of keys that a thread takes at a time.
const THREAD_KEYS: usize = 1 << 10;

/// The least that looking up a barcode takes.
pub(super) const BARCODE_NS: f64 = 500.0;

/// What is kept for each barcode, besides the tries.
const BARCODE_BYTES: f64 = 120.0;

/// A part of a barcode, and the mismatches that it allows, if these are stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Part<'a> {
    pub letters: &'a [Letter],
    pub mismatches: Option<u8>,
}

/// The parts of a barcode. It may lack some, which are then not compared.
pub(super) type Barcode<'a> = &'a [Option<Part<'a>>];

/// The parts that two barcodes both have.
pub(super) fn shared_parts<'a>(a: Barcode<'a>, b: Barcode<'a>) -> impl Iterator<Item = (Part<'a>, Part<'a>)> {
    a.iter().zip(b).filter_map(|(a, b)| a.zip(*b))
}

/// How far apart two barcodes are, if they are close.
pub(super) fn measure(a: Barcode<'_>, b: Barcode<'_>, spacing: Spacing) -> Option<usize> {
    let mut farthest = 0;
    for (a, b) in shared_parts(a, b) {
        farthest = farthest.max(spacing.measure(a.letters, b.letters)?);
    }
    Some(farthest)
}

/// Barcodes that must all keep apart. They go by their places.
pub(super) struct BarcodePool<'a> {
    pub barcodes: &'a [Barcode<'a>],
    /// Whether each barcode is its key and nothing more, so that close keys need no further measuring.
    are_keys_whole: bool,
    /// For each barcode, the first one that is equal to it.
    pub first_copies: Vec<usize>,
    /// The barcodes that are their own first copies, with their keys, and sorted by those.
    distinct: Vec<(&'a [Letter], usize)>,
    /// The ranges of those that share a key.
    keys: Vec<Range<usize>>,
    /// For each length: its keys, and their numbers.
    tries: BTreeMap<usize, (Trie, Vec<usize>)>,
}

/// The part that tells the most barcodes apart, among those that none lacks.
fn key_part(barcodes: &[Barcode<'_>]) -> Option<usize> {
    let parts = barcodes.first()?.len();
    let whole: Vec<usize> = (0..parts).filter(|&part| barcodes.iter().all(|barcode| barcode[part].is_some())).collect();
    if let [only] = whole[..] {
        return Some(only);
    }
    let different =
        |part: usize| barcodes.iter().map(|barcode| barcode[part].map(|own| own.letters)).collect::<HashSet<_>>().len();
    whole.into_iter().max_by_key(|&part| different(part))
}

impl<'a> BarcodePool<'a> {
    /// All barcodes have room for equally many parts.
    pub fn new(barcodes: &'a [Barcode<'a>], options: &Options) -> Result<Self> {
        check_limit("the number of words", barcodes.len() as u128, i32::MAX as usize)?;
        let part = key_part(barcodes);
        let key_of = |barcode: Barcode<'a>| part.and_then(|part| barcode[part]).map_or(&[][..], |own| own.letters);
        let mut sorted: Vec<(&[Letter], usize)> = barcodes.iter().map(|&barcode| key_of(barcode)).zip(0..).collect();
        afford_tries(&sorted, options)?;
        sorted.sort_unstable_by(|a, b| a.0.cmp(b.0).then_with(|| (barcodes[a.1], a.1).cmp(&(barcodes[b.1], b.1))));

        let mut first_copies = vec![0; barcodes.len()];
        let mut distinct = Vec::new();
        for copies in sorted.chunk_by(|a, b| barcodes[a.1] == barcodes[b.1]) {
            distinct.push(copies[0]);
            for &(_, place) in copies {
                first_copies[place] = copies[0].1;
            }
        }

        let mut keys: Vec<Range<usize>> = Vec::new();
        let mut tries = BTreeMap::new();
        for sharing in distinct.chunk_by(|a, b| a.0 == b.0) {
            let (key, start) = (sharing[0].0, keys.last().map_or(0, |last| last.end));
            let (trie, numbers) = tries.entry(key.len()).or_insert_with(|| (Trie::new(key.len()), Vec::new()));
            trie.push(key);
            numbers.push(keys.len());
            keys.push(start..start + sharing.len());
        }
        let are_keys_whole = part.is_some() && barcodes[0].len() == 1;
        Ok(Self { barcodes, are_keys_whole, first_copies, distinct, keys, tries })
    }

    /// Shows `visit` the close pairs among the different barcodes of two close keys, the earlier barcode first.
    fn compare(
        &self,
        keys: [usize; 2],
        spacing: Spacing,
        steps: &mut Allowance<'_>,
        visit: &mut impl FnMut(usize, usize),
    ) -> Result<()> {
        let [ones, others] = keys.map(|key| &self.distinct[self.keys[key].clone()]);
        for (index, &(_, one)) in ones.iter().enumerate() {
            let others = if keys[0] == keys[1] { &others[..index] } else { others };
            for &(_, other) in others {
                let (a, b) = (self.barcodes[one], self.barcodes[other]);
                if self.are_keys_whole || measure(a, b, spacing).is_some() {
                    visit(one.min(other), one.max(other));
                }
            }
            steps.spend(
                others.len() * self.barcodes[one].iter().flatten().map(|part| part.letters.len()).sum::<usize>(),
            )?;
        }
        Ok(())
    }

    /// Shows `visit` the close pairs that are met from some keys. Each is met from its longer key, or from the later one.
    pub fn look_up(
        &self,
        keys: Range<usize>,
        spacing: Spacing,
        steps: &mut Allowance<'_>,
        mut visit: impl FnMut(usize, usize),
    ) -> Result<()> {
        let mut found = Vec::new();
        for (&length, (trie, numbers)) in &self.tries {
            let mut finder = Finder::new(trie, spacing);
            for number in keys.clone() {
                let (key, _) = self.distinct[self.keys[number].start];
                if key.len() < length {
                    continue;
                }
                finder.find(key, if key.len() == length { Among::Earlier } else { Among::All }, &mut found, steps)?;
                for &other in &found {
                    self.compare([number, numbers[other as usize]], spacing, steps, &mut visit)?;
                }
            }
        }
        Ok(())
    }

    /// For each barcode, the first one that it collides with, or else itself; and the steps that this took.
    /// Two collide if they are close, and pass the test `collide`.
    pub fn firsts(
        &self,
        spacing: Spacing,
        collide: impl Fn(Barcode<'_>, Barcode<'_>) -> bool + Sync,
        meter: Meter<'_>,
    ) -> Result<(Vec<usize>, u64)> {
        let partners: Vec<AtomicUsize> = self.barcodes.iter().map(|_| AtomicUsize::new(usize::MAX)).collect();
        let note = |earlier: usize, later: usize| {
            // The earlier one may have copies that come after both.
            let is_news = partners[later].load(Relaxed) > earlier || partners[earlier].load(Relaxed) > later;
            if is_news && collide(self.barcodes[earlier], self.barcodes[later]) {
                partners[later].fetch_min(earlier, Relaxed);
                partners[earlier].fetch_min(later, Relaxed);
            }
        };
        let shares = self.keys.len().div_ceil(THREAD_KEYS);
        let look_up = |share: usize| {
            let mut steps = Allowance::unlimited(meter);
            let keys = share * THREAD_KEYS..self.keys.len().min((share + 1) * THREAD_KEYS);
            self.look_up(keys, spacing, &mut steps, note)?;
            meter.add(1.0 / shares as f64)?;
            Ok(steps.spent)
        };
        let steps = parallel::map(shares > 1, shares, look_up).into_iter().sum::<Result<u64>>()?;

        let mut firsts = Vec::new();
        for (place, &copy) in self.first_copies.iter().enumerate() {
            let collides_with_copy = copy < place && collide(self.barcodes[copy], self.barcodes[place]);
            firsts.push(partners[copy].load(Relaxed).min(if collides_with_copy { copy } else { place }));
        }
        Ok((firsts, steps))
    }

    pub fn key_count(&self) -> usize {
        self.keys.len()
    }

    /// Whether one of some further `words` is close to a barcode. Each barcode has one part.
    pub fn is_close_to_any(&self, words: &Batch, spacing: Spacing, meter: Meter<'_>) -> Result<bool> {
        let (mut found, mut steps) = (Vec::new(), Allowance::unlimited(meter));
        for (trie, _) in self.tries.values() {
            let mut finder = Finder::new(trie, spacing);
            for word in words {
                finder.find(word, Among::All, &mut found, &mut steps)?;
                if !found.is_empty() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

fn afford_tries(keys: &[(&[Letter], usize)], options: &Options) -> Result<()> {
    let sigma = keys.iter().flat_map(|(key, _)| *key).max().map_or(0, |&letter| usize::from(letter) + 1);
    let mut counts = BTreeMap::new();
    for (key, _) in keys {
        *counts.entry(key.len()).or_insert(0.0) += 1.0;
    }
    let tries: f64 = counts.iter().map(|(&length, &count)| Trie::bytes(count, length, sigma)).sum();
    options.afford("the check of distances", tries + BARCODE_BYTES * keys.len() as f64)
}
