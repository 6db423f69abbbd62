//! The automata of a word's shortest and minimal absent subsequences (Kosche, Koß, Manea and Siemer, *Absent
//! Subsequences in Words*). Both follow the greedy match, and accept when it runs off the end of the word.

use crate::automata::{ALWAYS, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::letters::ArchState;
use crate::sizes::Letter;

/// The end of a match that has run off the word.
const OFF: u32 = u32::MAX;

/// For each minterm, where its letter ends in the word. Each letter of the word is a minterm of its own.
struct Occurrences(Vec<Vec<u32>>);

impl Occurrences {
    pub fn new(word: &[Letter], minterms: &Minterms) -> Self {
        let mut ends = vec![Vec::new(); minterms.count()];
        for (&letter, end) in word.iter().zip(1u32..) {
            ends[minterms.of(letter)].push(end);
        }
        Self(ends)
    }

    /// Where a match that has taken `start` letters of the word ends after a letter of `minterm`.
    pub fn next(&self, minterm: usize, start: u32) -> Option<u32> {
        let ends = &self.0[minterm];
        ends.get(ends.partition_point(|&end| end <= start)).copied()
    }
}

/// The index of each suffix, by where it starts.
fn suffix_indices(word: &[Letter], sigma: usize) -> Vec<u32> {
    let mut arch = ArchState::new(sigma);
    let mut indices = vec![0; word.len() + 1];
    for (start, &letter) in word.iter().enumerate().rev() {
        arch.push(letter);
        indices[start] = arch.arches() as u32;
    }
    indices
}

/// A state is the end of the match. A letter may follow if it lowers the index of what is left.
pub(super) fn shortest(word: &[Letter], minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Dfa> {
    let occurrences = Occurrences::new(word, minterms);
    let indices = suffix_indices(word, minterms.sigma());
    Dfa::from_keys(&[0], minterms.count(), effort, |key, states, row, _| {
        let start = key[0];
        if start == OFF {
            return Ok(ALWAYS);
        }
        for (minterm, next) in row.iter_mut().enumerate() {
            let end = occurrences.next(minterm, start);
            if end.is_none_or(|end| indices[end as usize] < indices[start as usize]) {
                *next = states.find(&[end.unwrap_or(OFF)]);
            }
        }
        Ok(0)
    })
}

/// A state is the stretch of the word that the last letter took. The next letter must occur in it, or else
/// the last could be deleted. Any letter may come first.
pub(super) fn minimal(word: &[Letter], minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Dfa> {
    let occurrences = Occurrences::new(word, minterms);
    let again = |(&letter, end): (&Letter, u32)| occurrences.next(minterms.of(letter), end).unwrap_or(OFF);
    let comes_again: Vec<u32> = word.iter().zip(1..).map(again).collect();
    Dfa::from_keys(&[0, 0], minterms.count(), effort, |key, states, row, effort| {
        let (from, start) = (key[0], key[1]);
        if start == OFF {
            return Ok(ALWAYS);
        }
        let mut may_follow = vec![start == 0; row.len()];
        for &letter in &word[from as usize..start as usize] {
            may_follow[minterms.of(letter)] = true;
        }
        effort.spend((start - from) as usize)?;
        for (minterm, next) in row.iter_mut().enumerate().filter(|&(minterm, _)| may_follow[minterm]) {
            let Some(end) = occurrences.next(minterm, start) else {
                *next = states.find(&[OFF, OFF]);
                continue;
            };
            // Only the letters of the stretch matter, so it can start after those that come again in it.
            let repeated = comes_again[start as usize..].iter().take_while(|&&again| again <= end).count();
            effort.spend(repeated)?;
            *next = states.find(&[start + repeated as u32, end]);
        }
        Ok(0)
    })
}
