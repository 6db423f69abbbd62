//! Arches around a circle: powers and rotations of a word.

use super::admit::{admit, require_all};
use super::arches::ends;
use crate::error::Result;
use crate::job::{Meter, Options};
use crate::letters::Alphabet;
use crate::sizes::Letter;

/// The word, and the length of the arch at each position.
const BYTES_PER_LETTER: usize = 8;

/// For each position, the length of the arch that starts there in `word` repeated for ever.
/// The word holds every letter.
fn arch_lengths(word: &[Letter], sigma: usize, meter: Meter<'_>) -> Result<Vec<u32>> {
    let mut inside = vec![0u32; sigma];
    let mut distinct = 0;
    let mut length = 0;
    let mut ahead = word.iter().cycle();
    let mut lengths = Vec::with_capacity(word.len());
    for (position, &first) in word.iter().enumerate() {
        while distinct < sigma {
            let count = &mut inside[usize::from(*ahead.next().expect("the word is not empty"))];
            distinct += usize::from(*count == 0);
            *count += 1;
            length += 1;
        }
        lengths.push(length);
        inside[usize::from(first)] -= 1;
        distinct -= usize::from(inside[usize::from(first)] == 0);
        length -= 1;
        meter.tick(position, word.len())?;
    }
    Ok(lengths)
}

/// The least number of copies of `word` that make a k-universal word, in O(n) time whatever k is.
///
/// ```
/// use uniword::{Alphabet, Options, least_power};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let copies = least_power(&alphabet.parse("aba")?, 10u64.pow(18), &alphabet, &Options::new())?;
/// assert_eq!(copies, 10u64.pow(18));
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter, or k is positive and it lacks a letter.
pub fn least_power(word: &[Letter], k: u64, alphabet: &Alphabet, options: &Options) -> Result<u64> {
    admit(word, alphabet, "the power", BYTES_PER_LETTER, options)?;
    if k == 0 {
        return Ok(0);
    }
    require_all(word.iter(), k, alphabet)?;
    let lengths = options.run_alone("finding arches", |meter| arch_lengths(word, alphabet.size(), meter))?;
    // The arches' starts repeat within n of them. Brent's search finds a period, to be skipped.
    let n = word.len();
    let mut left = k;
    let mut position = 0;
    let mut copies = 0u64;
    let mut mark = (left, position, copies);
    let mut patience = 1;
    while left > 0 {
        position += lengths[position] as usize;
        if position >= n {
            (position, copies) = (position - n, copies + 1);
        }
        left -= 1;
        let period = mark.0 - left;
        if position == mark.1 {
            copies += left / period * (copies - mark.2);
            left %= period;
        }
        if position == mark.1 || period == patience {
            (mark, patience) = ((left, position, copies), 2 * patience);
        }
    }
    Ok(copies + u64::from(position > 0))
}

/// The largest index among the rotations of `word`, in linear time. It is the index or one more.
///
/// # Errors
/// If the word has a foreign letter.
pub fn circular_index(word: &[Letter], alphabet: &Alphabet, options: &Options) -> Result<u64> {
    admit(word, alphabet, "the circular index", BYTES_PER_LETTER, options)?;
    let arches = ends(word.iter(), alphabet.size()).scan(0, |start, end| Some(std::mem::replace(start, end)..=end));
    // Some best rotation starts within any given arch, or at its end. Trying the shortest arch
    // takes n/index starts of about index jumps each.
    let Some(starts) = arches.min_by_key(|arch| arch.end() - arch.start()) else { return Ok(0) };
    let lengths = options.run_alone("finding arches", |meter| arch_lengths(word, alphabet.size(), meter))?;
    let n = word.len();
    let index_from = |start: usize| {
        let next = |&end: &usize| Some(end + lengths[end % n] as usize).filter(|&next| next <= start + n);
        std::iter::successors(Some(start), next).count() as u64 - 1
    };
    Ok(starts.map(index_from).max().unwrap_or(0))
}
