//! The rules whose deterministic automata can be written down directly.

use super::absent::Occurrences;
use crate::automata::{ALWAYS, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::sizes::Letter;

/// A state is the last letter and the length of its run. Each letter is a minterm of its own.
pub(super) fn max_run(longest: u64, sigma: usize, effort: &mut Effort<'_>) -> Result<Dfa> {
    Dfa::from_keys(&[0, 0], sigma, effort, |key, states, row, _| {
        for (letter, next) in (0..).zip(row) {
            let run = if letter == key[0] { key[1] + 1 } else { 1 };
            if u64::from(run) <= longest {
                *next = states.find(&[letter, run]);
            }
        }
        Ok(ALWAYS)
    })
}

/// A state is the set of letters so far, as bits. Each letter is a minterm of its own.
pub(super) fn no_repeats(sigma: usize, effort: &mut Effort<'_>) -> Result<Dfa> {
    let mut seen = Vec::new();
    Dfa::from_keys(&vec![0; sigma.div_ceil(32)], sigma, effort, |key, states, row, effort| {
        for (letter, next) in row.iter_mut().enumerate() {
            key.clone_into(&mut seen);
            seen[letter / 32] |= 1 << (letter % 32);
            if seen != key {
                *next = states.find(&seen);
                states.account(0, effort)?;
            }
        }
        Ok(ALWAYS)
    })
}

/// A state is the length of the shortest prefix of `word` that holds what was read. Each letter of
/// `word` is a minterm of its own.
pub(super) fn subsequence_of(word: &[Letter], minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Dfa> {
    effort.hold(word.len(), word.len().saturating_mul(minterms.count()), 0)?;
    let occurrences = Occurrences::new(word, minterms);
    Dfa::from_keys(&[0], minterms.count(), effort, |key, states, row, _| {
        for (minterm, next) in row.iter_mut().enumerate() {
            if let Some(end) = occurrences.next(minterm, key[0]) {
                *next = states.find(&[end]);
            }
        }
        Ok(ALWAYS)
    })
}
