//! The letters of a word that take a step, as a rank needs them: from the end, a block at a time.

use std::ops::Range;

use crate::letters::ArchState;
use crate::sizes::Letter;
use crate::universal::count::Term;

/// The arch state is kept once in this many letters, since it can only be found from left to right.
pub(super) const CHECKPOINT_LETTERS: usize = 1024;

/// A letter of the word, by the progress before it and the smaller letters that could have stood in its place.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub t: u32,
    pub smaller_repeats: Letter,
    pub smaller_news: Letter,
}

/// The first letters of a word, until it has the arches of a term or no slack.
pub(super) struct BoundPrefix<'a> {
    pub letters: &'a [Letter],
    /// The state after them.
    pub arch: ArchState,
    checkpoints: Vec<ArchState>,
}

impl<'a> BoundPrefix<'a> {
    pub fn of(word: &'a [Letter], term: &Term) -> Self {
        let mut arch = ArchState::new(term.sigma);
        let mut checkpoints = Vec::new();
        let mut len = 0;
        while len < word.len() && term.open_slack(len, arch.progress()).is_some_and(|slack| slack > 0) {
            if len.is_multiple_of(CHECKPOINT_LETTERS) {
                checkpoints.push(arch.clone());
            }
            arch.push(word[len]);
            len += 1;
        }
        Self { letters: &word[..len], arch, checkpoints }
    }

    pub fn places(&self, positions: Range<usize>) -> Vec<Place> {
        let checkpoint = positions.start / CHECKPOINT_LETTERS;
        let mut arch = self.checkpoints[checkpoint].clone();
        for &letter in &self.letters[checkpoint * CHECKPOINT_LETTERS..positions.start] {
            arch.push(letter);
        }
        let mut places = Vec::with_capacity(positions.len());
        for &letter in &self.letters[positions] {
            let (repeats, news) = arch.smaller(letter);
            let t = arch.progress() as u32;
            places.push(Place { t, smaller_repeats: repeats as Letter, smaller_news: news as Letter });
            arch.push(letter);
        }
        places
    }
}
