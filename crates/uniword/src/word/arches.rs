//! The arch factorisation and the universality index.

use crate::error::Result;
use crate::letters::{Alphabet, ArchState};
use crate::sizes::Letter;

/// The end of each arch of `letters`, which are over `sigma` letters.
pub(crate) fn ends<'a>(letters: impl Iterator<Item = &'a Letter>, sigma: usize) -> impl Iterator<Item = usize> {
    let mut arch = ArchState::new(sigma);
    letters.zip(1..).filter_map(move |(&letter, end)| arch.closes(letter).then_some(end))
}

/// The arch factorisation, as the length of the prefix that each arch ends. What follows the last
/// is the rest. So item k − 1 is the length of the shortest k-universal prefix. Linear time.
///
/// ```
/// let alphabet = uniword::Alphabet::chars("ab")?;
/// assert_eq!(uniword::words::arch_ends(&alphabet.parse("aabbaa")?, &alphabet)?, [3, 5]);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter.
pub fn arch_ends(word: &[Letter], alphabet: &Alphabet) -> Result<Vec<usize>> {
    alphabet.check(word)?;
    Ok(ends(word.iter(), alphabet.size()).collect())
}

/// The largest k for which `word` is k-universal: the number of its arches. Linear time.
///
/// # Errors
/// If the word has a foreign letter.
pub fn universality_index(word: &[Letter], alphabet: &Alphabet) -> Result<u64> {
    alphabet.check(word)?;
    Ok(ends(word.iter(), alphabet.size()).count() as u64)
}
