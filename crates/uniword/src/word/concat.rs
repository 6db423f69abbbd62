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
                let mut arch = ArchState::new(sigma);
                word[position + 1..].iter().for_each(|&letter| _ = arch.push(letter));
                closings.insert(0, (1 << letter, 1 + arch.arches() as u64, arch.mask() as u32));
                meter.add(1.0 / sigma as f64)?;
            }
        }
        Ok(Self { letters, closings })
    }

    /// The arches gained and the letters seen, when the word follows `seen`.
    fn after(&self, seen: u32, all: u32) -> (u64, u32) {
        let closer = || self.closings.iter().find(|&&(bit, ..)| seen & bit == 0);
        match (seen | self.letters == all).then(closer).flatten() {
            Some(&(_, arches, seen)) => (arches, seen),
            None => (0, seen | self.letters),
        }
    }
}

/// The next front, and the arches gained. `member` is all false before and after.
fn advance(
    front: &[u32],
    effects: &BTreeSet<Effect>,
    member: &mut [bool],
    meter: Meter<'_>,
) -> Result<(Vec<u32>, u64)> {
    let mut next = Vec::new();
    let mut most = 0;
    let all = member.len() as u32 - 1;
    for effect in effects {
        for &before in front {
            let (gain, seen) = effect.after(before, all);
            if gain > most {
                next.drain(..).for_each(|seen: u32| member[seen as usize] = false);
                most = gain;
            }
            if gain == most && !std::mem::replace(&mut member[seen as usize], true) {
                next.push(seen);
            }
        }
        meter.add(0.0)?;
    }
    next.iter().for_each(|&seen| member[seen as usize] = false);
    next.sort_unstable();
    Ok((next, most))
}

/// The fewest words from `words`, repeats allowed, whose concatenation is k-universal.
///
/// After O(σn) to read the words, each word of the answer takes O(2^σ) steps for each word of the
/// set, and only until the pattern repeats: the time does not grow with k past that.
///
/// ```
/// use uniword::{Alphabet, Options, least_concatenation};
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
        let mut member = vec![false; 1 << sigma];
        let mut front = vec![0];
        let mut left = k;
        let mut used = 0u128;
        // Brent's search for a period, among the fronts that follow a gain.
        let mut mark = (front.clone(), left, used);
        let mut gains = 0u64;
        let mut patience = 1;
        loop {
            let gain;
            (front, gain) = advance(&front, &effects, &mut member, meter)?;
            used += 1;
            if gain >= left {
                return Ok(used);
            }
            if gain == 0 {
                continue;
            }
            (left, gains) = (left - gain, gains + 1);
            if front == mark.0 {
                let period = mark.1 - left;
                used += u128::from((left - 1) / period) * (used - mark.2);
                left = (left - 1) % period + 1;
            }
            if front == mark.0 || gains == patience {
                (mark, gains, patience) = ((front.clone(), left, used), 0, 2 * patience);
            }
        }
    })
}
