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
            if *count == 0 {
                distinct += 1;
            }
            *count += 1;
            length += 1;
        }
        lengths.push(length);
        inside[usize::from(first)] -= 1;
        if inside[usize::from(first)] == 0 {
            distinct -= 1;
        }
        length -= 1;
        meter.tick(position, word.len())?;
    }
    Ok(lengths)
}

/// The least number of copies of `word` that make a k-universal word, in O(n) time whatever k is.
///
/// ```
/// use uniword::words::least_power;
/// use uniword::{Alphabet, Options};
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
    Ok(copies_for_arches(k, &lengths))
}

/// Where the next arch starts, in a word that is repeated.
#[derive(Clone, Copy)]
struct ArchStart {
    whole_copies: u64,
    position: usize,
    arches_left: u64,
}

/// The copies of a word that its first `k` arches reach into. `lengths` are those of [`arch_lengths`].
fn copies_for_arches(k: u64, lengths: &[u32]) -> u64 {
    let mut now = ArchStart { whole_copies: 0, position: 0, arches_left: k };

    // The positions repeat within n arches. Brent's search finds a period, to be skipped.
    let mut mark = now;
    let mut patience = 1;
    while now.arches_left > 0 {
        now.arches_left -= 1;
        now.position += lengths[now.position] as usize;
        if now.position >= lengths.len() {
            now.position -= lengths.len();
            now.whole_copies += 1;
        }

        let period = mark.arches_left - now.arches_left;
        if now.position == mark.position {
            now.whole_copies += now.arches_left / period * (now.whole_copies - mark.whole_copies);
            now.arches_left %= period;
        }
        if now.position == mark.position || period == patience {
            mark = now;
            patience *= 2;
        }
    }
    if now.position > 0 { now.whole_copies + 1 } else { now.whole_copies }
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
        let mut arches = 0;
        let mut end = start + lengths[start % n] as usize;
        while end <= start + n {
            arches += 1;
            end += lengths[end % n] as usize;
        }
        arches
    };
    Ok(starts.map(index_from).max().unwrap_or(0))
}
