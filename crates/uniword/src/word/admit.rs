//! The checks that questions about words start with.

use crate::error::{Error, Result, check_limit};
use crate::job::Options;
use crate::letters::Alphabet;
use crate::sizes::{Letter, MAX_LENGTH};

/// Refuses a word that is foreign, too long for 32-bit positions, or too long for the budget of a
/// `job` that holds `bytes` for each letter.
pub(crate) fn admit(
    word: &[Letter],
    alphabet: &Alphabet,
    job: &'static str,
    bytes: usize,
    options: &Options,
) -> Result<()> {
    alphabet.check(word)?;
    check_limit("the length of the word", word.len() as u128, MAX_LENGTH)?;
    options.afford(job, word.len() as f64 * bytes as f64)
}

/// Refuses `letters` that lack one of the alphabet, on the way to index `k`.
pub(super) fn require_all<'a>(letters: impl Iterator<Item = &'a Letter>, k: u64, alphabet: &Alphabet) -> Result<()> {
    let mut occurs = vec![false; alphabet.size()];
    for &letter in letters {
        occurs[usize::from(letter)] = true;
    }
    match occurs.iter().position(|occurs| !occurs) {
        Some(index) => {
            Err(Error::MissingLetter { k, letter: alphabet.letters()[index].clone(), index: index as Letter })
        }
        None => Ok(()),
    }
}
