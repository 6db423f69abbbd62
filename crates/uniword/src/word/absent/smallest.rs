//! The smallest of the shortest absent subsequences.

use crate::error::Result;
use crate::letters::{Alphabet, ArchState};
use crate::sizes::Letter;
use crate::word::arches::ends;

/// The lexicographically smallest of the shortest words that are no subsequence of `word`.
/// Its length is the index plus one. Linear time.
///
/// ```
/// let alphabet = uniword::Alphabet::chars("ab")?;
/// let absent = uniword::words::shortest_absent(&alphabet.parse("abba")?, &alphabet)?;
/// assert_eq!(alphabet.format(&absent)?, "aaa");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter.
pub fn shortest_absent(word: &[Letter], alphabet: &Alphabet) -> Result<Vec<Letter>> {
    alphabet.check(word)?;
    // A suffix has index d or more exactly when it holds the last d arches cut from the right.
    let suffixes: Vec<usize> = ends(word.iter().rev(), alphabet.size()).collect();
    let mut absent = Vec::with_capacity(suffixes.len() + 1);
    let mut start = 0;
    let mut arch = ArchState::new(alphabet.size());
    for &suffix in suffixes.iter().rev() {
        // Take the smallest letter whose next occurrence lowers the index of what is left. The
        // scan ends within the next arch from the right, so each letter is read at most twice.
        let mut best = (Letter::MAX, usize::MAX);
        for (position, &letter) in word.iter().enumerate().skip(start) {
            if arch.push(letter) {
                if position >= word.len() - suffix {
                    best = best.min((letter, position));
                }
                if arch.distinct() == 0 {
                    break;
                }
            }
        }
        absent.push(best.0);
        start = best.1 + 1;
    }
    for &letter in &word[start..] {
        arch.push(letter);
    }
    absent.extend(arch.nearest(0, false, false));
    Ok(absent)
}
