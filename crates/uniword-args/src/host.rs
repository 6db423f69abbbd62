//! What the options need from the program that reads them.

use std::path::Path;

use anyhow::Result;
use uniword::front_end::Vocabulary;
use uniword::rules::Word;
use uniword::running::Note;
use uniword::{Alphabet, Options};

/// The flags that the library's advice points to.
pub const FLAGS: Vocabulary = Vocabulary {
    quick: "--quick",
    search: "--search",
    dialect: "--dialect",
    strands: ["--both-strands", "--one-strand"],
    charset: "--charset",
    max_memory: "--max-memory",
};

pub trait Host {
    /// The library's options, under which rules are compiled.
    fn options(&self) -> &Options;

    /// Tells the user which alphabet was taken.
    fn note(&mut self, note: Note) -> Result<()>;

    /// The whole text of a file, unless it has more than `most_bytes`.
    fn text_of(&mut self, path: &Path, most_bytes: usize) -> Result<String>;

    /// The words of a file, one a line or as FASTA. They may hold the codes for several bases.
    /// Unless `strands_are_stated`, a site that has a name must be the same on both strands.
    fn motifs(&mut self, path: &Path, alphabet: &Alphabet, strands_are_stated: bool) -> Result<Vec<Word>>;
}
