//! The rules whose deterministic automata can be written down directly.

use crate::automata::{ALWAYS, DEAD, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::sizes::Letter;

/// The words of `dfa` in which no letter that is a minterm of its own stands more than `longest` times in a row.
/// `columns` gives the column of `dfa` for each minterm.
///
/// A state is that of `dfa`, and the minterm and the length of the run.
pub(super) fn limit_runs(
    dfa: &Dfa,
    columns: &[usize],
    minterms: &Minterms,
    longest: u64,
    effort: &mut Effort<'_>,
) -> Result<Dfa> {
    Dfa::from_keys(&[dfa.start, 0, 0], minterms.count(), effort, |key, states, row, _| {
        let (state, last, run) = (key[0], key[1], key[2]);
        for (minterm, next) in (0..).zip(row) {
            let next_state = dfa.row(state)[columns[minterm as usize]];
            let (next_last, next_run) = match minterms.letters(minterm as usize) {
                [_] if minterm == last => (minterm, run + 1),
                [_] => (minterm, 1),
                _ => (0, 0),
            };
            if next_state != DEAD && u64::from(next_run) <= longest {
                *next = states.find(&[next_state, next_last, next_run]);
            }
        }
        Ok(dfa.verdict(state))
    })
}

/// Each letter is a minterm of its own.
pub(super) fn max_run(longest: u64, minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Dfa> {
    debug_assert_eq!(minterms.count(), minterms.sigma());
    limit_runs(&Dfa::constant(ALWAYS, 1), &vec![0; minterms.count()], minterms, longest, effort)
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

/// Each letter of `word` is a minterm of its own.
pub(super) fn subsequence_of(word: &[Letter], minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Dfa> {
    effort.hold(word.len(), word.len().saturating_mul(minterms.count()), 0)?;
    effort.spend(word.len() * minterms.count())?;
    let word: Vec<usize> = word.iter().map(|&letter| minterms.of(letter)).collect();
    Ok(Dfa::of_subsequences(&word, minterms.count()))
}
