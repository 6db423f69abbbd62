//! The command as the host of the options that choose a class: it takes their notes, and reads their files.

use std::path::Path;

use anyhow::{Result, ensure};
use uniword::rules::Word;
use uniword::running::Note;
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

    fn note(&mut self, note: Note) -> Result<()> {
        Context::note(self, note.topic, note)
    }

    fn text_of(&mut self, path: &Path, most_bytes: usize) -> Result<String> {
        self.file(path)?.whole_text(most_bytes)
    }

    fn motifs(&mut self, path: &Path, alphabet: &Alphabet, strands_are_stated: bool) -> Result<Vec<Word>> {
        let written_in = uniword::front_end::motif_alphabet(alphabet)?;
        let are_sites = written_in != *alphabet && alphabet.separator().is_empty();
        let reading = Reading { alphabet: Some(written_in), is_rule: true, ..Reading::default() };
        let motifs = Words::new(self.file(path)?, reading).motifs(MAX_MOTIF_LETTERS, are_sites, strands_are_stated)?;
        ensure!(
            !motifs.is_empty(),
            "{} holds no words to avoid; if none are to be avoided, leave out --avoid-file",
            path.display()
        );
        Ok(motifs.into_iter().map(Word::from).collect())
    }
}
