//! Which letters can follow the start of a shortest or minimal absent subsequence. This looks at the word
//! alone, and reads each stretch of it once or twice for an absent word.

use std::sync::Arc;

use crate::family::{Prefix, Span};
use crate::rules::Absence;
use crate::sizes::Letter;
use crate::word::arches::ends;

#[derive(Debug)]
pub(super) struct Subject {
    pub word: Arc<[Letter]>,
    pub sigma: usize,
    pub absence: Absence,
    /// Where each arch starts if they are cut from the right, in the order of the word; then the word's end.
    borders: Vec<usize>,
}

impl Subject {
    pub fn new(word: &[Letter], sigma: usize, absence: Absence) -> Self {
        let mut borders: Vec<usize> =
            [0].into_iter().chain(ends(word.iter().rev(), sigma)).map(|end| word.len() - end).collect();
        borders.reverse();
        Self { word: word.into(), sigma, absence, borders }
    }

    /// The shortest absent words have one letter more than the index, and no minimal one has two more than the word.
    pub fn span(&self) -> Span {
        match self.absence {
            Absence::Shortest => Span { min: self.borders.len(), max: self.borders.len(), lex: false },
            Absence::Minimal => Span { min: 0, max: self.word.len() + 1, lex: true },
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct AbsentPrefix {
    subject: Arc<Subject>,
    /// The end of the greedy match after each letter, from none on. One that has run off is past the word's end.
    ends: Vec<usize>,
    /// Whether the last letter was one that may not follow.
    is_dead: bool,
    /// Room for a set of letters. All are `false` between calls.
    marks: Vec<bool>,
}

impl AbsentPrefix {
    pub fn new(subject: Arc<Subject>) -> Self {
        let marks = vec![false; if subject.absence == Absence::Shortest { subject.sigma } else { 0 }];
        Self { subject, ends: vec![0], is_dead: false, marks }
    }

    fn len(&self) -> usize {
        self.ends.len() - 1
    }

    fn has_run_off(&self) -> bool {
        self.ends[self.len()] > self.subject.word.len()
    }
}

impl Subject {
    /// For a minimal word, the letters of which the next must be one: those that the last letter took. For a
    /// shortest one, those of which it must be none, since they leave the index of the rest as it is.
    fn stretch(&self, ends: &[usize]) -> &[Letter] {
        match (self.absence, ends) {
            (Absence::Minimal, &[.., from, to]) => &self.word[from..to],
            (Absence::Shortest, &[.., from]) => &self.word[from..self.borders[ends.len() - 1]],
            _ => &[],
        }
    }

    /// Whether the next letter must be one of the stretch.
    fn must_occur(&self, ends: &[usize]) -> bool {
        self.absence == Absence::Minimal && ends.len() > 1
    }
}

impl Prefix for AbsentPrefix {
    fn sigma(&self) -> usize {
        self.subject.sigma
    }

    fn span(&self) -> Span {
        self.subject.span()
    }

    fn aim(&mut self, _len: usize) -> bool {
        true
    }

    fn push(&mut self, letter: Letter) {
        let Self { subject, ends, .. } = &*self;
        self.is_dead = self.has_run_off() || subject.stretch(ends).contains(&letter) != subject.must_occur(ends);
        let start = self.ends[self.len()].min(self.subject.word.len());
        let passed = self.subject.word[start..].iter().take_while(|&&other| other != letter).count();
        self.ends.push(start + passed + 1);
    }

    fn pop(&mut self, _letter: Letter) {
        self.ends.pop();
        self.is_dead = false;
    }

    /// Some letter may always follow until the match runs off, so no other prefix is a dead end.
    fn is_viable(&self) -> bool {
        !self.is_dead
    }

    fn is_member(&self) -> bool {
        !self.is_dead && self.has_run_off()
    }

    fn letter_from(&mut self, from: Letter, downwards: bool) -> Option<Letter> {
        if self.has_run_off() {
            return None;
        }
        let stretch = self.subject.stretch(&self.ends);
        if self.subject.must_occur(&self.ends) {
            let letters = stretch.iter().copied();
            return if downwards { letters.filter(|&l| l <= from).max() } else { letters.filter(|&l| l >= from).min() };
        }
        if stretch.is_empty() {
            return Some(from);
        }
        for &letter in stretch {
            self.marks[usize::from(letter)] = true;
        }
        let is_free = |letter: &Letter| !self.marks[usize::from(*letter)];
        let last = (self.subject.sigma - 1) as Letter;
        let found = if downwards { (0..=from).rfind(is_free) } else { (from..=last).find(is_free) };
        for &letter in stretch {
            self.marks[usize::from(letter)] = false;
        }
        found
    }

    fn key(&self) -> u128 {
        0
    }

    fn ending_letters(&self, _longest: usize, _most: usize, _total: usize) -> usize {
        0
    }
}
