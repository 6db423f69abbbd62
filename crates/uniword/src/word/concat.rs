//! The fewest words from a set that make a k-universal word.
//!
//! One more arch outweighs any set of seen letters. So among all concatenations of i words only
//! those with the most arches matter, and of those only their sets of seen letters: the *front*.
//! Each front fixes the next, so fronts repeat, and whole periods can be skipped.

use std::collections::BTreeSet;

use super::admit::{admit, require_all};
use crate::error::{Result, check_limit};
use crate::job::{Meter, Options};
use crate::letters::{Alphabet, ArchState};
use crate::sizes::Letter;

/// A front is a set of sets of letters, so the work grows as 2^σ.
const MAX_CONCAT_LETTERS: usize = 20;

/// All that matters of one word.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Effect {
    letters: u32,
    /// For each letter, from the last to first occur: its bit, and the arches and seen letters
    /// at the word's end if its first occurrence closes an arch.
    closings: Vec<(u32, u64, u32)>,
}

impl Effect {
    fn new(word: &[Letter], sigma: usize, meter: Meter<'_>) -> Result<Self> {
        let mut letters = 0;
        let mut closings = Vec::new();
        for (position, &letter) in word.iter().enumerate() {
            if letters >> letter & 1 == 0 {
                letters |= 1 << letter;
                let arch = ArchState::after(&word[position + 1..], sigma);
                closings.insert(0, (1 << letter, 1 + arch.arches() as u64, arch.mask() as u32));
                meter.add(1.0 / sigma as f64)?;
            }
        }
        Ok(Self { letters, closings })
    }

    /// The arches gained and the letters seen, when the word follows `seen`.
    fn after(&self, seen: u32, all: u32) -> (u64, u32) {
        if seen | self.letters != all {
            return (0, seen | self.letters);
        }
        // The arch ends at the last letter to occur among those that it lacks.
        let closing = self.closings.iter().find(|&&(bit, ..)| seen & bit == 0);
        let &(_, arches, seen_at_end) = closing.expect("an open arch lacks a letter");
        (arches, seen_at_end)
    }
}

/// The next front, and the arches gained. `member` is all false before and after.
fn advance(
    front: &[u32],
    effects: &BTreeSet<Effect>,
    member: &mut [bool],
    meter: Meter<'_>,
) -> Result<(Vec<u32>, u64)> {
    let mut next: Vec<u32> = Vec::new();
    let mut most = 0;
    let all = member.len() as u32 - 1;
    for effect in effects {
        for &before in front {
            let (gain, seen) = effect.after(before, all);
            if gain > most {
                for seen in next.drain(..) {
                    member[seen as usize] = false;
                }
                most = gain;
            }
            if gain == most && !member[seen as usize] {
                member[seen as usize] = true;
                next.push(seen);
            }
        }
        meter.check_cancelled()?;
    }
    for &seen in &next {
        member[seen as usize] = false;
    }
    next.sort_unstable();
    Ok((next, most))
}

/// The fewest words from `words`, repeats allowed, whose concatenation is k-universal.
///
/// After O(σn) to read the words, each word of the answer takes O(2^σ) steps for each word of the
/// set, and only until the pattern repeats: the time does not grow with k past that.
///
/// ```
/// use uniword::words::least_concatenation;
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("abc")?;
/// let words = [alphabet.parse("ab")?, alphabet.parse("bc")?, alphabet.parse("ca")?];
/// assert_eq!(least_concatenation(&words, 2, &alphabet, &Options::new())?, 3);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the alphabet has more than 20 letters, a word has a foreign letter, or k is positive and no
/// word has some letter.
pub fn least_concatenation(
    words: &[impl AsRef<[Letter]>],
    k: u64,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<u128> {
    let sigma = alphabet.size();
    let words: Vec<&[Letter]> = words.iter().map(AsRef::as_ref).collect();
    check_limit("the number of letters for a concatenation", sigma as u128, MAX_CONCAT_LETTERS)?;
    for (index, word) in words.iter().enumerate() {
        admit(word, alphabet, "the concatenation", size_of::<Letter>(), options)
            .map_err(|error| error.in_batch(index))?;
    }
    if k == 0 {
        return Ok(0);
    }
    require_all(words.iter().copied().flatten(), k, alphabet)?;
    options.run_alone("concatenating", |meter| {
        let effect = |word: &&[Letter]| Effect::new(word, sigma, meter.part(0.5 / words.len() as f64));
        let effects = words.iter().map(effect).collect::<Result<BTreeSet<_>>>()?;
        words_for_arches(k, &effects, sigma, meter)
    })
}

/// Where the search stands after some words.
#[derive(Clone)]
struct Standing {
    front: Vec<u32>,
    arches_left: u64,
    words: u128,
}

/// The fewest words with these `effects` that make `k` arches. Together they have every letter.
fn words_for_arches(k: u64, effects: &BTreeSet<Effect>, sigma: usize, meter: Meter<'_>) -> Result<u128> {
    let mut member = vec![false; 1 << sigma];
    let mut now = Standing { front: vec![0], arches_left: k, words: 0 };

    // Brent's search for a period, among the fronts that follow a gain.
    let mut mark = now.clone();
    let mut gains_since_mark = 0u64;
    let mut patience = 1;
    loop {
        let (front, gain) = advance(&now.front, effects, &mut member, meter)?;
        now.front = front;
        now.words += 1;
        if gain >= now.arches_left {
            return Ok(now.words);
        }
        if gain == 0 {
            continue;
        }
        now.arches_left -= gain;
        gains_since_mark += 1;

        if now.front == mark.front {
            // Whole periods are skipped, for as long as an arch is left after them.
            let period = mark.arches_left - now.arches_left;
            let periods = (now.arches_left - 1) / period;
            now.words += u128::from(periods) * (now.words - mark.words);
            now.arches_left -= periods * period;
        }
        if now.front == mark.front || gains_since_mark == patience {
            mark = now.clone();
            gains_since_mark = 0;
            patience *= 2;
        }
    }
}
