//! The table unfolded for tiny classes: for each position and state, the members before each letter.
//!
//! A step is then three comparisons and two loads, with no branch, product or division, and
//! several queries advance side by side to hide the wait for each load.

use std::collections::HashMap;

use super::rows::Table;
use crate::letters::{ArchState, Batch};
use crate::numbers::Natural;
use crate::sizes::Letter;

/// The largest alphabet that is unfolded: the states grow as 2^σ.
const MAX_SIGMA: usize = 4;

/// The most pairs of position and state; more would leave the processor's cache.
const MAX_ENTRIES: usize = 1 << 13;

/// Queries that advance together.
const ABREAST: usize = 4;

/// A position and a state.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Entry {
    /// Letters past σ have `u64::MAX`, which no rank reaches.
    before: [u64; MAX_SIGMA],
    next: [usize; MAX_SIGMA],
}

/// The entry of all prefixes that no member extends. It leads to itself and adds nothing to a rank.
const DEAD: usize = 0;
const START: usize = 1;

pub(super) struct Unfolded {
    length: usize,
    entries: Vec<Entry>,
}

impl Unfolded {
    /// `None` unless the class has one length, few letters and a count that fits 64 bits.
    pub fn new(table: &Table) -> Option<Self> {
        let shape = table.shape;
        if table.width > 1 || shape.lex || shape.min < shape.max || shape.max == 0 || shape.sigma > MAX_SIGMA {
            return None;
        }
        let mut entries = vec![Entry::default()];
        let mut states = vec![ArchState::new(shape.sigma)];
        for len in 0..shape.max {
            let first_next = entries.len() + states.len();
            let mut next_states = Vec::new();
            let mut places = HashMap::new();
            for arch in states {
                let (repeat, new) = table.weights(shape.max - len).at(arch.progress());
                let mut entry = Entry { before: [u64::MAX; MAX_SIGMA], next: [DEAD; MAX_SIGMA] };
                for letter in 0..shape.sigma {
                    let (repeats, news) = arch.smaller(letter as Letter);
                    let mut after = arch.clone();
                    entry.before[letter] = repeats * repeat[0] + news * new[0];
                    after.push(letter as Letter);
                    if len + 1 < shape.max && shape.viable(len + 1, after.progress()) {
                        let state = (!shape.is_free(after.progress())).then(|| (after.arches(), after.mask()));
                        entry.next[letter] = *places.entry(state).or_insert_with(|| {
                            next_states.push(after);
                            first_next + next_states.len() - 1
                        });
                    }
                }
                entries.push(entry);
            }
            if entries.len() > MAX_ENTRIES {
                return None;
            }
            states = next_states;
        }
        Some(Self { length: shape.max, entries })
    }

    /// Appends the ranks of words of the class's length.
    pub fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>) {
        ranks.reserve(words.len());
        let (groups, singles) = words.as_chunks::<ABREAST>();
        for &group in groups {
            ranks.extend(self.rank_together(group).map(Natural::from));
        }
        for &word in singles {
            ranks.extend(self.rank_together([word]).map(Natural::from));
        }
    }

    /// A word that is too short comes before all members.
    #[inline]
    fn rank_together<const N: usize>(&self, words: [&[Letter]; N]) -> [u64; N] {
        if words.iter().any(|word| word.len() < self.length) {
            return words.map(|word| if word.len() < self.length { 0 } else { self.rank_together([word])[0] });
        }
        let words = words.map(|word| &word[..self.length]);
        let mut places = [START; N];
        let mut ranks = [0; N];
        for position in 0..self.length {
            for ((rank, place), word) in ranks.iter_mut().zip(&mut places).zip(words) {
                let entry = &self.entries[*place];
                let letter = usize::from(word[position]) % MAX_SIGMA;
                *rank += entry.before[letter];
                *place = entry.next[letter];
            }
        }
        ranks
    }

    /// Appends the members of ranks below the count.
    pub fn unrank(&self, ranks: &[Natural], words: &mut Batch) {
        let narrow = |rank: &Natural| u64::try_from(rank).expect("ranks are below the count, which fits 64 bits");
        let (groups, singles) = ranks.as_chunks::<ABREAST>();
        for group in groups {
            self.unrank_together(group.each_ref().map(narrow), words.push_blank(ABREAST, self.length));
        }
        for rank in singles {
            self.unrank_together([narrow(rank)], words.push_blank(1, self.length));
        }
    }

    /// Writes the words of `N` ranks, end to end.
    #[inline]
    fn unrank_together<const N: usize>(&self, mut ranks: [u64; N], words: &mut [Letter]) {
        let mut places = [START; N];
        let mut words = words.chunks_exact_mut(self.length);
        let mut words: [_; N] = std::array::from_fn(|_| words.next().expect("there is room for each word"));
        for position in 0..self.length {
            for ((rank, place), word) in ranks.iter_mut().zip(&mut places).zip(&mut words) {
                let entry = &self.entries[*place];
                // The letter is the number of later letters that the rank has reached, counted without a branch.
                let [_, a, b, c] = entry.before.map(|before| usize::from(before <= *rank));
                let letter = a + b + c;
                *rank -= entry.before[letter];
                *place = entry.next[letter];
                word[position] = letter as Letter;
            }
        }
    }
}
