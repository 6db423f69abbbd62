//! Plain words over a given alphabet.

use anyhow::Result;
use uniword::words::{ByteClass, ByteMap};
use uniword::{Alphabet, Letter};

use super::advice::foreign;
use super::residues;
use super::spellings::Spellings;
use super::target::{Target, UNKNOWN};
use crate::file::Piece;
use crate::reading::{Codes, Reading};
use uniword_args::quoting::unquoted;

pub struct Known {
    pub alphabet: Alphabet,
    pub map: ByteMap,
    spellings: Spellings<Letter>,
}

impl Known {
    pub fn new(alphabet: Alphabet, reading: &Reading) -> Self {
        let judges_codes = reading.codes == Codes::Judged && residues::has_bases(&alphabet) && alphabet.size() == 4;
        let is_judged = |byte: u8| judges_codes && byte.is_ascii_alphabetic() && residues::is_code(byte, &alphabet);
        let foreign = |byte| if reading.skip_foreign || is_judged(byte) { ByteClass::Skipped } else { ByteClass::Stop };
        let map = ByteMap::new(|byte| match str::from_utf8(&[byte]) {
            Ok(text) => alphabet.letter(text).map_or(foreign(byte), ByteClass::Letter),
            Err(_) => ByteClass::Stop,
        });
        Self { alphabet, map, spellings: Spellings::default() }
    }

    pub fn read_familiar(&self, bytes: &[u8], end: u8, target: &mut impl Target) -> Result<usize> {
        self.spellings.read(bytes, end, |letter| {
            target.letter(letter, false)?;
            Ok(true)
        })
    }

    /// Reads `text`, which lies within `piece`.
    pub fn read_letter(
        &mut self,
        text: &str,
        piece: &Piece<'_>,
        reading: &Reading,
        target: &mut impl Target,
    ) -> Result<()> {
        if let Some(letter) = self.spellings.get(text.as_bytes()) {
            return target.letter(letter, false);
        }
        match self.alphabet.letter(text).or_else(|| self.alphabet.letter(unquoted(text))) {
            Some(letter) => {
                self.spellings.remember(text, letter);
                target.letter(letter, false)?;
            }
            None if reading.skip_foreign => target.skip(if let &[byte] = text.as_bytes() { byte } else { UNKNOWN }),
            None => return Err(foreign(text, piece.place_of(text), &self.alphabet, false, reading)),
        }
        Ok(())
    }
}
