//! The command as the host of the options that choose a class: it takes their notes, and reads their files.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Result, ensure};
use uniword::rules::Word;
use uniword::{Alphabet, Options};
use uniword_args::Host;
use uniword_input::{Reading, Request, Sources, Words};

use crate::context::Context;

/// No automaton within the library's limits needs more letters of motifs than this.
const MAX_MOTIF_LETTERS: usize = 1 << 23;

impl Context {
    fn file(&mut self, path: &Path) -> Result<Sources> {
        self.sources(&Request { files: &[path.to_owned()], ..Request::default() })
    }
}

impl Host for Context {
    fn options(&self) -> &Options {
        &self.options
    }

    fn note(&mut self, text: impl Display) -> Result<()> {
        Context::note(self, text)
    }

    fn text_of(&mut self, path: &Path, most_bytes: usize) -> Result<String> {
        self.file(path)?.whole_text(most_bytes)
    }

    fn motifs(&mut self, path: &Path, alphabet: &Alphabet) -> Result<Vec<Word>> {
        let written_in = uniword::front_end::motif_alphabet(alphabet)?;
        let reading = Reading { alphabet: Some(written_in.clone()), is_rule: true, ..Reading::default() };
        let mut words = Words::new(self.file(path)?, reading, self.budget);
        words.longest = MAX_MOTIF_LETTERS;
        let mut motifs: Vec<Word> = Vec::new();
        let are_bases = written_in != *alphabet && alphabet.separator().is_empty();
        if are_bases && let Some(sites) = words.sites(MAX_MOTIF_LETTERS)? {
            motifs.extend(sites.into_iter().map(Word::from));
        }
        let mut letters = 0;
        let mut word = uniword_input::Word::default();
        while words.next(&mut word)? {
            letters += word.letters.len();
            ensure!(
                !word.letters.is_empty(),
                "{}: the record has no letters, and would forbid every word",
                word.place()
            );
            ensure!(
                letters <= MAX_MOTIF_LETTERS,
                "{}: the words have more than the limit of {MAX_MOTIF_LETTERS} letters",
                word.place()
            );
            motifs.push(written_in.format(&word.letters)?.into());
        }
        if motifs.is_empty() {
            self.note(format_args!("{} holds no words, so it forbids none", path.display()))?;
        }
        Ok(motifs)
    }
}
