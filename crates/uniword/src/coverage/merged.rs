//! Counting covered orders length by length, for few words and long orders.
//!
//! Two prefixes that leave the same rest of every word are followed by the same letters. So one entry stands for both,
//! with their number. One word of n letters has at most n entries at each length, where the tree has up to σᵏ prefixes.

use hashbrown::HashMap;

use super::traces::{Rest, Traces};
use crate::error::Result;
use crate::job::{Meter, Options};
use crate::numbers::{Natural, One, Zero, cost, natural, power};

/// Merging is tried for up to this many words, if the tree may have more than this many prefixes.
const MOST_WORDS: usize = 64;
const SMALL_TREE: f64 = 1e4;

/// The most memory that the entries of two lengths may take. Beyond it the tree is searched, which takes none.
const MOST_BYTES: f64 = 5e8;

/// What an entry takes besides its rests and its number.
const ENTRY_BYTES: f64 = 160.0;

/// For the rests that some prefixes leave: how many prefixes do.
type Entries = HashMap<Vec<Rest>, Natural>;

/// Whether merging is likely to be faster than the tree.
pub(super) fn suits(traces: &Traces, k: usize) -> bool {
    traces.words.len() <= MOST_WORDS && (traces.sigma as f64).powi(k.min(64) as i32 - 2) > SMALL_TREE
}

/// The covered orders of `k` letters, repeats allowed. `None` if the entries become too many.
pub(super) fn count(traces: &Traces, k: usize, options: &Options, meter: Meter<'_>) -> Result<Option<Natural>> {
    let number_bytes = cost::bytes(k as f64 * (traces.sigma as f64).log2());
    let entry_bytes = ENTRY_BYTES + number_bytes + (size_of::<Rest>() * traces.words.len()) as f64;
    let mut covered = Natural::ZERO;
    let mut entries = Entries::from_iter([(traces.words.clone(), Natural::ONE)]);
    let mut after_letter: Vec<Vec<Rest>> = vec![Vec::new(); traces.sigma];
    let mut letters = Vec::new();

    for left in (1..=k).rev() {
        let mut longer = Entries::new();
        let mut with_everything = Natural::ZERO;
        for (done, (rests, prefixes)) in entries.iter().enumerate() {
            meter.check_cancelled_at(done)?;
            if rests.iter().any(|&rest| traces.index(rest) >= left) {
                with_everything += prefixes;
                continue;
            }
            for &rest in rests {
                for letter in traces.letters(rest) {
                    let after = traces.after(rest, letter);
                    if (after.end - after.start) as usize >= left - 1 {
                        letters.push(usize::from(letter));
                        after_letter[usize::from(letter)].push(after);
                    }
                }
            }
            let before = longer.len();
            for letter in letters.drain(..) {
                if !after_letter[letter].is_empty() {
                    *longer.entry_ref(&after_letter[letter][..]).or_default() += prefixes;
                    after_letter[letter].clear();
                }
            }
            let has_doubled = before.leading_zeros() != longer.len().leading_zeros();
            let bytes = entry_bytes * (entries.len() + 2 * longer.len()) as f64;
            if has_doubled && (bytes > MOST_BYTES || !options.fits(traces.bytes + bytes)) {
                return Ok(None);
            }
        }
        if with_everything > 0u32 {
            covered += with_everything * natural(power(traces.sigma, left));
        }
        entries = longer;
        meter.add(1.0 / k as f64)?;
    }
    Ok(Some(covered + entries.into_values().sum::<Natural>()))
}
