//! The different words of a set, end to end, with what the search asks about each place in them.

use hashbrown::HashMap;

use crate::error::{Result, check_limit};
use crate::job::Options;
use crate::letters::{Alphabet, ArchState};
use crate::sizes::{Letter, MAX_LENGTH};

/// The lists below, for each letter of a different word.
const BYTES_PER_LETTER: f64 = 18.0;

/// The lists that find equal words, and those in which the caller has them.
const BYTES_PER_WORD: f64 = 320.0;

/// What is left of a word after the greedy match of a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Rest {
    pub start: u32,
    pub end: u32,
}

#[derive(Debug)]
pub(super) struct Traces {
    pub sigma: usize,
    /// The memory that all this takes, with the words as they were given.
    pub bytes: f64,
    /// The length of the longest word.
    pub longest: usize,
    pub words: Vec<Rest>,
    /// How often each of them was given.
    copies: Vec<u64>,
    letters: Vec<Letter>,
    /// For each place, the nearest from there on whose letter does not come again in its word.
    next_last: Vec<u32>,
    /// The index of the rest from each place.
    indices: Vec<u32>,
    /// For each letter, its places.
    pub places: Vec<Vec<u32>>,
}

impl Traces {
    /// Each different word, and how often it was given.
    pub fn given(&self) -> impl Iterator<Item = (&[Letter], u64)> {
        let letters = self.words.iter().map(|word| &self.letters[word.start as usize..word.end as usize]);
        letters.zip(self.copies.iter().copied())
    }

    pub fn new(words: &[impl AsRef<[Letter]>], alphabet: &Alphabet, options: &Options) -> Result<Self> {
        for (index, word) in words.iter().enumerate() {
            alphabet.check(word.as_ref()).map_err(|error| error.in_batch(index))?;
        }
        let given_bytes = words.iter().map(|word| BYTES_PER_WORD + size_of_val(word.as_ref()) as f64).sum();
        options.afford_so_far("the set of words", given_bytes)?;
        let mut numbers = HashMap::new();
        let (mut different, mut copies): (Vec<&[Letter]>, Vec<u64>) = (Vec::new(), Vec::new());
        for word in words {
            let number = *numbers.entry(word.as_ref()).or_insert(different.len());
            if number == different.len() {
                different.push(word.as_ref());
                copies.push(0);
            }
            copies[number] += 1;
        }
        let total: usize = different.iter().map(|word| word.len()).sum();
        check_limit("the length of the different words together", total as u128, MAX_LENGTH)?;
        let bytes = given_bytes + BYTES_PER_LETTER * total as f64;
        options.afford("the set of words", bytes)?;

        let sigma = alphabet.size();
        let mut traces = Self {
            sigma,
            bytes,
            longest: different.iter().map(|word| word.len()).max().unwrap_or(0),
            words: Vec::with_capacity(different.len()),
            copies,
            letters: different.concat(),
            next_last: vec![0; total],
            indices: vec![0; total],
            places: vec![Vec::new(); sigma],
        };
        for (&letter, place) in traces.letters.iter().zip(0..) {
            traces.places[usize::from(letter)].push(place);
        }
        let mut arch = ArchState::new(sigma);
        let mut last_seen_in = vec![usize::MAX; sigma];
        for (number, word) in different.into_iter().enumerate() {
            let start = traces.words.last().map_or(0, |earlier| earlier.end);
            let end = start + word.len() as u32;
            traces.words.push(Rest { start, end });
            arch.reset();
            let mut next_last = end;
            for (&letter, place) in word.iter().zip(start..end).rev() {
                if last_seen_in[usize::from(letter)] != number {
                    last_seen_in[usize::from(letter)] = number;
                    next_last = place;
                }
                arch.push(letter);
                traces.next_last[place as usize] = next_last;
                traces.indices[place as usize] = arch.arches() as u32;
            }
        }
        Ok(traces)
    }

    #[inline]
    pub fn index(&self, rest: Rest) -> usize {
        if rest.start < rest.end { self.indices[rest.start as usize] as usize } else { 0 }
    }

    pub fn text(&self, rest: Rest) -> &[Letter] {
        &self.letters[rest.start as usize..rest.end as usize]
    }

    /// What is left of `rest` after the first `letter`, which it has.
    pub fn after(&self, rest: Rest, letter: Letter) -> Rest {
        let places = &self.places[usize::from(letter)];
        let place = places[places.partition_point(|&place| place < rest.start)];
        debug_assert!(place < rest.end);
        Rest { start: place + 1, end: rest.end }
    }

    /// Each letter of `rest`, once.
    #[inline]
    pub fn letters(&self, mut rest: Rest) -> impl Iterator<Item = Letter> {
        std::iter::from_fn(move || {
            if rest.start >= rest.end {
                return None;
            }
            let place = self.next_last[rest.start as usize];
            rest.start = place + 1;
            Some(self.letters[place as usize])
        })
    }
}
