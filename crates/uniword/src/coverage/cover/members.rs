//! A greedy choice among all the words of a protocol, if they are few.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ledger::Ledger;
use crate::class::UniversalWords;
use crate::coverage::protocol::Protocol;
use crate::coverage::walks::Walks;
use crate::error::Result;
use crate::job::{Allowance, Options};
use crate::letters::Batch;
use crate::sizes::Letter;

/// The most words that count as few, and the most letters that each may have.
const FEW_WORDS: usize = 100_000;
const FEW_LETTERS: usize = 16;

/// All words of the protocol in shortlex order, if they are few.
pub(super) fn few(protocol: &Protocol, walks: &Walks, options: &Options) -> Result<Option<Batch>> {
    let Some(cap) = walks.cap.filter(|&cap| cap <= FEW_LETTERS) else { return Ok(None) };
    let all = UniversalWords::new(protocol.room().0..=cap, 0, protocol.alphabet.clone())?;
    // The notes on the rule have been given.
    let class = all.with_options(options.clone()).with_rule(protocol.rule())?;
    let words: Batch = class.iter()?.take(FEW_WORDS + 1).collect();
    Ok((words.len() <= FEW_WORDS).then_some(words))
}

/// Takes the word that holds the most missing orders, and of those the first, until none is missing.
pub(super) fn greedy(words: &Batch, mut ledger: Ledger, steps: &mut Allowance<'_>) -> Result<Vec<Vec<Letter>>> {
    // Gains only fall, so a word whose old gain is right and the highest is the best.
    let mut by_gain: BinaryHeap<_> = (0..words.len()).map(|index| (usize::MAX, Reverse(index))).collect();
    let mut rows = Vec::new();
    while ledger.missing > 0 {
        let (old_gain, Reverse(index)) = by_gain.pop().expect("some word holds each possible order");
        match ledger.gain(words.word(index), steps)? {
            gain if gain == old_gain => {
                ledger.count(words.word(index), 1, steps)?;
                rows.push(words.word(index).to_vec());
            }
            0 => {}
            gain => by_gain.push((gain, Reverse(index))),
        }
    }
    Ok(rows)
}
