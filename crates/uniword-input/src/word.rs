//! One word of the input, and where it came from.

use std::borrow::Cow;

use anyhow::{Context, Result};
use uniword::{Alphabet, Letter};

use super::place::Place;
use super::record::Header;
use uniword_args::quoting::quoted;

#[derive(Clone)]
pub struct Word {
    pub(super) header: Header,
    /// Its number among the words of its file, from 1.
    pub(super) number: u64,
    /// Whether the file's name is needed to tell where it came from.
    pub(super) among_files: bool,
    /// Whether it is a cell of a table or a record of a sequence file.
    pub is_record: bool,
    /// Whether its alphabet is just the letters that it or its log happens to have.
    pub has_own_letters: bool,
    pub alphabet: Alphabet,
    /// The letters; for a word that was only scanned, its witness if it has one.
    pub letters: Vec<Letter>,
    pub skipped: u64,
    /// For each run of skipped positions: the letters before it, and all positions skipped by its end.
    pub(super) gaps: Vec<(usize, u64)>,
}

/// Room for a word to be read into. One serves for all words of a file.
impl Default for Word {
    fn default() -> Self {
        let header = Header::new(Place::Argument(0), None);

        Self {
            header,
            number: 0,
            among_files: false,
            is_record: false,
            has_own_letters: false,
            alphabet: Alphabet::dna(),
            letters: Vec::new(),
            skipped: 0,
            gaps: Vec::new(),
        }
    }
}

impl Word {
    pub fn place(&self) -> &Place {
        &self.header.place
    }

    /// All that describes the word, without its letters.
    pub fn label(&self) -> Self {
        Self {
            header: self.header.clone(),
            alphabet: self.alphabet.clone(),
            letters: Vec::new(),
            gaps: Vec::new(),
            ..*self
        }
    }

    /// The record's name, or else its number among the arguments or in its file.
    #[inline]
    pub fn id(&self) -> Cow<'_, str> {
        match (&self.header.name, self.place()) {
            (Some(name), _) => name.into(),
            (_, Place::Argument(number)) => number.to_string().into(),
            (_, Place::Line(file, _)) if self.among_files => format!("{file}:{}", self.number).into(),
            _ => self.number.to_string().into(),
        }
    }

    /// Numbers the letters of words over one alphabet as in `wider`, which has all of them.
    pub fn move_to(words: &mut [Self], wider: &Alphabet) -> Result<()> {
        let place = |text: &String| wider.letter(text).with_context(|| format!("{} is not in {wider}", quoted(text)));
        let places = words[0].alphabet.letters().iter().map(place).collect::<Result<Vec<Letter>>>()?;
        for word in words {
            for letter in &mut word.letters {
                *letter = places[usize::from(*letter)];
            }
            word.alphabet = wider.clone();
        }
        Ok(())
    }

    /// What a copy takes in a list, with room for the list to grow and for the work on it.
    pub(super) fn bytes(&self) -> u64 {
        let name = self.header.name.as_ref().map_or(0, String::len);
        (4 * (self.letters.len() + size_of::<Self>()) + size_of_val(&self.gaps[..]) + name) as u64
    }

    /// The length as written.
    pub fn length(&self) -> u64 {
        self.letters.len() as u64 + self.skipped
    }

    /// The length, as written, of the shortest prefix that has `letters` letters.
    pub fn written(&self, letters: usize) -> u64 {
        let earlier_gaps = &self.gaps[..self.gaps.partition_point(|&(before, _)| before < letters)];
        letters as u64 + earlier_gaps.last().map_or(0, |&(_, skipped)| skipped)
    }
}
