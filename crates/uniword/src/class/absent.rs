//! The absent subsequences of a word, as classes.

use super::set::UniversalWords;
use crate::error::Result;
use crate::job::Options;
use crate::letters::Alphabet;
use crate::rules::Absence;
use crate::sizes::Letter;
use crate::word::AbsentWords;

/// All shortest words that are no subsequence of `word`, in dictionary order.
///
/// Making the class takes linear time, and so does each step of listing it. Counting, ranking and
/// sampling first build an automaton of at most n + 2 states.
///
/// ```
/// use uniword::words::shortest_absent_words;
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let absent = shortest_absent_words(&alphabet.parse("abba")?, &alphabet, &Options::new())?;
/// assert_eq!(absent.count()?, 5);
/// assert_eq!(alphabet.format(&absent.unrank(1u32)?)?, "aab");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter, or is too long for the budget.
pub fn shortest_absent_words(word: &[Letter], alphabet: &Alphabet, options: &Options) -> Result<UniversalWords> {
    UniversalWords::of_absent(AbsentWords::new(word, Absence::Shortest, alphabet, options)?, alphabet, options)
}

/// All words that are no subsequence of `word`, but become one if any letter is deleted, in dictionary order.
///
/// The class's lengths are 0 to n + 1. The costs are as for [`shortest_absent_words`], with up to nσ + 2 states.
/// Ranking and sampling hold a count for each state.
///
/// ```
/// use uniword::words::minimal_absent_words;
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let absent = minimal_absent_words(&alphabet.parse("aab")?, &alphabet, &Options::new())?;
/// let words: Vec<String> = absent.iter()?.map(|word| alphabet.format(&word)).collect::<Result<_, _>>()?;
/// assert_eq!(words, ["aaa", "ba", "bb"]);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// As [`shortest_absent_words`].
pub fn minimal_absent_words(word: &[Letter], alphabet: &Alphabet, options: &Options) -> Result<UniversalWords> {
    UniversalWords::of_absent(AbsentWords::new(word, Absence::Minimal, alphabet, options)?, alphabet, options)
}
