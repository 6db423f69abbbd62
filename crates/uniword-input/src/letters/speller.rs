//! The letters of arguments and plain files.

use anyhow::Result;
use uniword::Alphabet;

use super::known::Known;
use super::own::Own;
use super::target::Target;
use crate::file::Piece;
use crate::reading::Reading;

pub enum Speller {
    Known(Box<Known>),
    Own(Box<Own>),
}

impl Speller {
    pub fn new(reading: &Reading) -> Self {
        let Some(alphabet) = &reading.alphabet else { return Self::Own(Box::new(Own::new())) };
        Self::over(alphabet.clone(), reading)
    }

    pub fn over(alphabet: Alphabet, reading: &Reading) -> Self {
        Self::Known(Box::new(Known::new(alphabet, reading)))
    }

    /// `None` if each word has its own.
    #[inline]
    pub fn alphabet(&self) -> Option<&Alphabet> {
        match self {
            Self::Known(known) => Some(&known.alphabet),
            Self::Own(_) => None,
        }
    }

    /// Reads the tokens, each up to an `end`, whose spelling has occurred before. Returns the bytes read.
    pub fn read_familiar(&mut self, bytes: &[u8], end: u8, target: &mut impl Target) -> Result<usize> {
        match self {
            Self::Known(known) => known.read_familiar(bytes, end, target),
            Self::Own(own) => own.read_familiar(bytes, end, target),
        }
    }

    #[inline]
    pub fn read(&mut self, piece: &Piece<'_>, reading: &Reading, target: &mut impl Target) -> Result<()> {
        let read = match (reading.separator().as_bytes(), &mut *self) {
            ([], Self::Known(known)) if piece.bytes.is_ascii() => target.bytes(piece.bytes, &known.map),
            ([], Self::Own(own)) if piece.bytes.is_ascii() => own.read_bytes(piece, reading, target)?,
            (&[separator], _) => self.read_familiar(piece.bytes, separator, target)?,
            _ => 0,
        };
        if read < piece.bytes.len() {
            for text in Alphabet::split(&piece.text(false)?[read..], reading.separator()) {
                match self {
                    Self::Known(known) => known.read_letter(text, piece, reading, target),
                    Self::Own(own) => own.read_letter(text, piece, reading, target),
                }?;
            }
        }
        target.check_after(piece)
    }
}
