//! Which of the words to avoid a text ends with.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::wording::{as_given, spelled};
use crate::automata::Sets;
use crate::error::Result;
use crate::letters::Alphabet;
use crate::rules::compile::{Motif, read_motifs};
use crate::rules::word::Word;
use crate::sizes::Letter;

/// The motifs of all rules that avoid some.
#[derive(Default)]
pub(super) struct Sightings {
    sets: Sets,
    /// Each motif's `word` is a place among these.
    words: Vec<Word>,
    /// The motifs that have one letter in each place, by their letters; and their lengths.
    plain: HashMap<Vec<Letter>, Motif>,
    plain_lengths: BTreeSet<usize>,
    with_codes: Vec<Motif>,
    pub longest: usize,
}

impl Sightings {
    pub fn add(&mut self, words: &[Word], both_strands: bool, alphabet: &Alphabet) -> Result<()> {
        for motif in read_motifs(words, both_strands, alphabet, &mut self.sets)? {
            let motif = Motif { word: self.words.len() + motif.word, ..motif };
            self.longest = self.longest.max(motif.sets.len());
            let letters: Vec<Letter> = motif.sets.iter().flat_map(|&set| self.sets.letters(set)).copied().collect();
            if letters.len() == motif.sets.len() {
                self.plain_lengths.insert(letters.len());
                if self.plain.get(&letters).is_none_or(|earlier| earlier.is_reversed && !motif.is_reversed) {
                    self.plain.insert(letters, motif);
                }
            } else {
                self.with_codes.push(motif);
            }
        }
        self.words.extend_from_slice(words);
        Ok(())
    }

    /// The length of the longest motif that `text` ends with, and its description. There is one.
    pub fn at_end(&self, text: &[Letter], alphabet: &Alphabet) -> (usize, String) {
        let end = |length: usize| Some(&text[text.len().checked_sub(length)?..]);
        let plain = self.plain_lengths.iter().filter_map(|&length| self.plain.get(end(length)?));
        let fits = |motif: &&Motif| {
            end(motif.sets.len()).is_some_and(|end| {
                end.iter().zip(&motif.sets).all(|(letter, &set)| self.sets.letters(set).contains(letter))
            })
        };
        let motif =
            self.with_codes.iter().filter(fits).chain(plain).max_by_key(|motif| (motif.sets.len(), !motif.is_reversed));
        let motif = motif.expect("an automaton that avoids motifs reaches its dead state only at the end of one");

        let length = motif.sets.len();
        let found = spelled(&text[text.len() - length..], alphabet);
        let given = as_given(&self.words[motif.word], alphabet);
        if motif.is_reversed {
            (length, format!("{found} ({given} on the other strand)"))
        } else if motif.sets.iter().any(|&set| self.sets.letters(set).len() > 1) {
            (length, format!("{found} ({given})"))
        } else {
            (length, found)
        }
    }
}
