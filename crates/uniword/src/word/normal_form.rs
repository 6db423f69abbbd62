//! The shortlex normal form under Simon's congruence, and the test of two words by it.

use super::admit::admit;
use crate::error::Result;
use crate::job::Options;
use crate::letters::{Alphabet, reduce};
use crate::sizes::Letter;

/// The word, the result, both coordinates and the stack.
const BYTES_PER_LETTER: usize = 24;

/// The shortest word with the same subsequences of length up to `k` as `word`, and the
/// lexicographically smallest of those. O(n log k) time.
///
/// ```
/// use uniword::words::normal_form;
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let form = normal_form(&alphabet.parse("babbab")?, 2, &alphabet, &Options::new())?;
/// assert_eq!(alphabet.format(&form)?, "abab");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter.
pub fn normal_form(word: &[Letter], k: u64, alphabet: &Alphabet, options: &Options) -> Result<Vec<Letter>> {
    admit(word, alphabet, "the normal form", BYTES_PER_LETTER, options)?;
    options.run_alone("normalising", |meter| reduce(word, k, alphabet.size(), meter))
}

/// Whether `u` and `v` have the same subsequences of length up to `k`. O(n log k) time.
///
/// # Errors
/// If a word has a foreign letter.
pub fn is_congruent(u: &[Letter], v: &[Letter], k: u64, alphabet: &Alphabet, options: &Options) -> Result<bool> {
    Ok(normal_form(u, k, alphabet, options)? == normal_form(v, k, alphabet, options)?)
}
