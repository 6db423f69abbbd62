//! The number of different subsequences of one word.

use super::admit::admit;
use crate::error::Result;
use crate::job::Options;
use crate::letters::Alphabet;
use crate::numbers::{Natural, One, Zero, cost};
use crate::sizes::Letter;

/// A word of up to this many letters is done before it could report.
const SHORT_WORD: usize = 128;

/// How many different words of `k` letters are subsequences of `word`. It takes n·k additions.
///
/// ```
/// use uniword::words::count_subsequences;
/// use uniword::{Alphabet, Options};
///
/// let ab = Alphabet::chars("ab")?;
/// assert_eq!(count_subsequences(&ab.parse("aab")?, 2, &ab, &Options::new())?, 2);
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter, or the job is over budget or cancelled.
pub fn count_subsequences(word: &[Letter], k: u64, alphabet: &Alphabet, options: &Options) -> Result<Natural> {
    const JOB: &str = "counting subsequences";
    admit(word, alphabet, JOB, 0, options)?;
    if k > word.len() as u64 {
        return Ok(Natural::ZERO);
    }
    let (k, sigma) = (k as usize, alphabet.size());
    let bits = (k as f64 * (sigma as f64).log2()).min(word.len() as f64);
    options.afford(JOB, (sigma.min(word.len()) + 1) as f64 * (k + 1) as f64 * cost::bytes(bits))?;

    // Each letter and length takes an addition, a subtraction and a copy, of numbers that have half the bits on average.
    options.announce(3.0 * word.len() as f64 * k as f64 * cost::pass(bits / 2.0));

    // The subsequences of the prefix by their length; and for each letter, those among them that end in it.
    let mut all = vec![Natural::ZERO; k + 1];
    all[0] = Natural::ONE;
    let mut ending_in: Vec<Vec<Natural>> = vec![Vec::new(); sigma];
    options.run_alone(JOB, |meter| {
        for (read, &letter) in word.iter().enumerate() {
            if word.len() > SHORT_WORD {
                meter.add(1.0 / word.len() as f64)?;
            }
            let ending = &mut ending_in[usize::from(letter)];
            ending.resize(k + 1, Natural::ZERO);
            // Every shorter subsequence now goes on with this letter, and those that did so before are among the results.
            for length in (1..=k.min(read + 1)).rev() {
                let (shorter, own) = all.split_at_mut(length);
                own[0] += &shorter[length - 1];
                own[0] -= &ending[length];
                ending[length].clone_from(&shorter[length - 1]);
            }
        }
        Ok(all.swap_remove(k))
    })
}
