//! Words as FASTA records, named by their number from 1.

use anyhow::{Result, ensure};
use uniword::front_end::quoted;
use uniword::{Alphabet, Letter};

pub struct Fasta {
    /// The same letters, with nothing between them.
    alphabet: Alphabet,
    records: u64,
}

impl Fasta {
    pub fn new(alphabet: &Alphabet) -> Result<Self> {
        for letter in alphabet.letters() {
            ensure!(
                letter.chars().count() == 1,
                "--fasta needs letters of one character, and {} is none",
                quoted(letter)
            );
            // A reader would drop these, or take them for the start of a header or a comment.
            let is_markup = letter.contains(|c: char| c.is_whitespace() || c.is_control() || ">;".contains(c));
            ensure!(
                !is_markup,
                "--fasta cannot write the letter {}, which a reader would not take for one",
                quoted(letter)
            );
        }
        let joined = Alphabet::chars(&alphabet.letters().concat())?;
        ensure!(joined.letters() == alphabet.letters(), "--fasta cannot write letters that join into one character");
        Ok(Self { alphabet: joined, records: 0 })
    }

    /// Appends the next record, without its last line break.
    pub fn push_record(&mut self, word: &[Letter], text: &mut Vec<u8>) -> Result<()> {
        self.records += 1;
        text.push(b'>');
        text.extend_from_slice(itoa::Buffer::new().format(self.records).as_bytes());
        text.push(b'\n');
        Ok(self.alphabet.format_into(word, text)?)
    }
}
