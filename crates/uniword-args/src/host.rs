//! What the options need from the program that reads them.

use std::fmt::Display;
use std::path::Path;

use anyhow::Result;
use uniword::rules::Word;
use uniword::{Alphabet, Options};

pub trait Host {
    /// The library's options, under which rules are compiled.
    fn options(&self) -> &Options;

    /// Tells the user how an option was read.
    fn note(&mut self, text: impl Display) -> Result<()>;

    /// The whole text of a file, unless it has more than `most_bytes`.
    fn text_of(&mut self, path: &Path, most_bytes: usize) -> Result<String>;

    /// The words of a file, one a line or as FASTA. They may hold the codes for several bases.
    fn motifs(&mut self, path: &Path, alphabet: &Alphabet) -> Result<Vec<Word>>;
}
