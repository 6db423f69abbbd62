//! The number of absent words of a short word, without an automaton. A loop over many words would spend its time building those.
//!
//! Both counts go through the word once, and keep for each place how many prefixes of absent words have their greedy match end there.

use crate::letters::ArchState;
use crate::numbers::set_bits;
use crate::rules::Absence;
use crate::sizes::Letter;

/// Up to this many letters, in the word and in the alphabet, a set of letters is one machine word and no count overflows.
const MOST_LETTERS: usize = 64;

/// Shows `visit` each letter that comes from `start` on, with the end of its first occurrence. Gives the set of those letters.
fn first_occurrences(word: &[Letter], start: usize, all: u64, mut visit: impl FnMut(Letter, usize)) -> u64 {
    let mut seen = 0;
    for (&letter, end) in word[start..].iter().zip(start + 1..) {
        if seen >> letter & 1 == 0 {
            seen |= 1 << letter;
            visit(letter, end);
        }
        if seen == all {
            break;
        }
    }
    seen
}

/// Each letter of a shortest absent word lowers the index of what is left, and the last one does not occur there.
fn shortest(word: &[Letter], sigma: usize, all: u64) -> u128 {
    let mut arch = ArchState::new(sigma);
    let mut indices = [0; MOST_LETTERS + 1];
    for (start, &letter) in word.iter().enumerate().rev() {
        arch.push(letter);
        indices[start] = arch.arches();
    }

    let mut prefixes = vec![0; word.len() + 1];
    prefixes[0] = 1;
    let mut count = 0;
    for start in 0..=word.len() {
        let here: u128 = prefixes[start];
        if here == 0 {
            continue;
        }
        let occurring = first_occurrences(word, start, all, |_, end| {
            if indices[end] < indices[start] {
                prefixes[end] += here;
            }
        });
        count += here * u128::from((all & !occurring).count_ones());
    }
    count
}

/// Each later letter of a minimal absent word occurs in the stretch that the letter before it took.
fn minimal(word: &[Letter], sigma: usize, all: u64) -> u128 {
    // For each place and letter: the prefixes that end there, and that this letter may follow.
    let mut prefixes = vec![0u128; (word.len() + 1) * sigma];
    prefixes[..sigma].fill(1);
    let mut count = 0;
    for start in 0..=word.len() {
        let mut stretch = 0;
        let occurring = first_occurrences(word, start, all, |letter, end| {
            stretch |= 1 << letter;
            let here = prefixes[start * sigma + usize::from(letter)];
            for next in set_bits(stretch) {
                prefixes[end * sigma + next] += here;
            }
        });
        count += set_bits(all & !occurring).map(|letter| prefixes[start * sigma + letter]).sum::<u128>();
    }
    count
}

/// `None` unless the word and its alphabet are small.
pub(super) fn count(word: &[Letter], sigma: usize, absence: Absence) -> Option<u128> {
    if word.len().max(sigma) > MOST_LETTERS {
        return None;
    }
    let all = u64::MAX >> (MOST_LETTERS - sigma);
    Some(match absence {
        Absence::Shortest => shortest(word, sigma, all),
        Absence::Minimal => minimal(word, sigma, all),
    })
}
