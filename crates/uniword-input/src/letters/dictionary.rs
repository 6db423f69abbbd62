//! The letters that the input has shown so far, numbered as they first occurred.

use anyhow::{Result, ensure};
use foldhash::HashMap;
use uniword::MAX_LETTERS;

use super::spellings::Spellings;
use uniword_args::quoting::quoted;

pub type Id = u32;

/// The letters of an alphabet that is found from the input may take this many bytes together.
pub const MAX_ALPHABET_BYTES: usize = 1 << 22;

#[derive(Default)]
pub struct Dictionary {
    pub letters: Vec<String>,
    pub bytes: usize,
    pub spellings: Spellings<Id>,
    ids: HashMap<String, Id>,
}

impl Dictionary {
    pub fn id(&self, letter: &str) -> Option<Id> {
        self.ids.get(letter).copied()
    }

    pub fn add(&mut self, letter: String) -> Id {
        let id = self.letters.len() as Id;
        self.bytes += letter.len();
        self.ids.insert(letter.clone(), id);
        self.letters.push(letter);
        id
    }

    /// Refuses an alphabet that has too many `letters` or `bytes`.
    pub fn check_size(letters: usize, bytes: usize) -> Result<()> {
        ensure!(letters <= MAX_LETTERS, "there are more different letters than the limit of {MAX_LETTERS}");
        ensure!(
            bytes <= MAX_ALPHABET_BYTES,
            "the different letters take more than the limit of {MAX_ALPHABET_BYTES} bytes"
        );
        Ok(())
    }
}

/// Refuses text that holds the replacement character.
pub fn refuse_lost(text: &str) -> Result<()> {
    ensure!(
        !text.contains('\u{fffd}'),
        "{} marks a character that was lost in a change of encoding; save the file again from its source",
        quoted(text)
    );
    Ok(())
}
