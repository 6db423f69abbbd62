//! The files of `--avoid-file` and `--automaton`.

use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use uniword::rules::{Word, automaton_from_text};
use uniword::{Alphabet, Rule};

use crate::context::Context;
use uniword_input::{Reading, Request, Sources, Words};

/// No automaton within the library's limits needs more text or more letters of motifs than this.
const MAX_AUTOMATON_BYTES: usize = 1 << 27;
const MAX_MOTIF_LETTERS: usize = 1 << 23;

fn sources(path: &Path, context: &mut Context) -> Result<Sources> {
    context.sources(&Request { files: &[path.to_owned()], ..Request::default() })
}

/// The words of a file, one a line or as FASTA. They may hold the codes for several bases.
pub fn motifs(path: &Path, alphabet: &Alphabet, context: &mut Context) -> Result<Vec<Word>> {
    let written_in = uniword::front_end::motif_alphabet(alphabet)?;
    let reading = Reading { alphabet: Some(written_in.clone()), is_rule: true, ..Reading::default() };
    let mut words = Words::new(sources(path, context)?, reading, context.budget);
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
        ensure!(!word.letters.is_empty(), "{}: the record has no letters, and would forbid every word", word.place());
        ensure!(
            letters <= MAX_MOTIF_LETTERS,
            "{}: the words have more than the limit of {MAX_MOTIF_LETTERS} letters",
            word.place()
        );
        motifs.push(written_in.format(&word.letters)?.into());
    }
    if motifs.is_empty() {
        context.note(format_args!("{} holds no words, so it forbids none", path.display()))?;
    }
    Ok(motifs)
}

pub fn automaton(path: &Path, context: &mut Context) -> Result<Rule> {
    let text = sources(path, context)?.whole_text(MAX_AUTOMATON_BYTES)?;
    if text.trim().is_empty() {
        context.note(format_args!("{} is empty, so its automaton accepts no word", path.display()))?;
    }
    automaton_from_text(&text).with_context(|| path.display().to_string())
}
