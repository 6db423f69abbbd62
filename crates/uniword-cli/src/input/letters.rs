//! From pieces of text to letters.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, bail, ensure};
use unicode_normalization::UnicodeNormalization;
use uniword::{Alphabet, ByteClass, ByteMap, Letter, MAX_LETTERS, Scanner};

use super::text::Piece;
use super::{Reading, residues};
use crate::escape::{quoted, unquoted};

/// Receives the letters of one word.
pub trait Target {
    /// `unseen` tells that the letter has just been added to the word's own alphabet.
    fn letter(&mut self, letter: Letter, unseen: bool) -> Result<()>;
    fn skip(&mut self);
    /// Takes bytes until one stops it, and returns how many.
    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize;
    /// Called after each piece.
    fn check(&self) -> Result<()> {
        Ok(())
    }
}

impl Target for Scanner {
    fn letter(&mut self, letter: Letter, unseen: bool) -> Result<()> {
        Ok(if unseen { self.push_unseen().map(drop) } else { self.push(letter) }?)
    }

    fn skip(&mut self) {
        self.skip();
    }

    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        self.scan(bytes, map)
    }
}

/// Reads words over a known alphabet.
pub struct Known {
    pub alphabet: Alphabet,
    map: ByteMap,
    is_sequence: bool,
}

impl Known {
    pub fn for_words(alphabet: Alphabet, reading: &Reading) -> Self {
        let foreign = if reading.skip_foreign { ByteClass::Skipped } else { ByteClass::Stop };
        let map = ByteMap::new(|byte| match str::from_utf8(&[byte]) {
            Ok(text) => alphabet.letter(text).map_or(foreign, ByteClass::Letter),
            Err(_) => ByteClass::Stop,
        });
        Self { alphabet, map, is_sequence: false }
    }

    pub fn for_sequences(alphabet: Alphabet, reading: &Reading) -> Self {
        Self { map: residues::byte_map(&alphabet, reading), alphabet, is_sequence: true }
    }

    pub fn read(&self, piece: &Piece<'_>, reading: &Reading, target: &mut impl Target) -> Result<()> {
        if self.is_sequence || (self.alphabet.separator().is_empty() && piece.bytes.is_ascii()) {
            let read = target.bytes(piece.bytes, &self.map);
            let rest = &piece.bytes[read..piece.bytes.len().min(read + 4)];
            return String::from_utf8_lossy(rest)
                .chars()
                .next()
                .map_or(Ok(()), |c| Err(self.foreign(&c.to_string(), piece, read, reading)));
        }
        for text in Alphabet::split(piece.text(false)?, self.alphabet.separator()) {
            match self.alphabet.letter(text).or_else(|| self.alphabet.letter(unquoted(text))) {
                Some(letter) => target.letter(letter, false)?,
                None if reading.skip_foreign => target.skip(),
                None => return Err(self.foreign(text, piece, offset_in(piece, text), reading)),
            }
        }
        Ok(())
    }

    fn foreign(&self, text: &str, piece: &Piece<'_>, offset: usize, reading: &Reading) -> anyhow::Error {
        let way_out = match text.as_bytes() {
            _ if reading.is_rule => "a rule's words hold letters alone",
            &[byte] if self.is_sequence && residues::is_code(byte, &self.alphabet) => {
                "leaving it out would rank another word; --skip-foreign does so"
            }
            _ if reading.alphabet.is_none() => {
                "name the alphabet with --dna, --rna, --protein or -a, or use --skip-foreign"
            }
            _ => "--skip-foreign skips such letters",
        };
        anyhow!(
            "{}: {} is not a letter of the alphabet {}; {way_out}",
            piece.place(offset),
            quoted(text),
            self.alphabet
        )
    }
}

fn offset_in(piece: &Piece<'_>, text: &str) -> usize {
    text.as_ptr().addr() - piece.bytes.as_ptr().addr()
}

/// The letters of a word's own alphabet may take this many bytes together.
const MAX_ALPHABET_BYTES: usize = 1 << 22;

/// Finds the alphabet of words while they are read. Letters are numbered as they first occur.
pub struct Own {
    letters: Vec<String>,
    bytes: usize,
    by_text: HashMap<String, Letter>,
    by_byte: [Option<Letter>; 128],
    /// The alphabet that was made last, which the next word often shares.
    latest: Option<Alphabet>,
}

impl Own {
    pub fn new() -> Self {
        Self { letters: Vec::new(), bytes: 0, by_text: HashMap::new(), by_byte: [None; 128], latest: None }
    }

    pub fn clear(&mut self) {
        *self = Self { latest: self.latest.take(), ..Self::new() };
    }

    #[inline]
    fn find(&self, text: &str) -> Option<Letter> {
        match *text.as_bytes() {
            [byte] => self.by_byte[usize::from(byte % 128)],
            _ => self.by_text.get(text).copied(),
        }
    }

    pub fn read(&mut self, piece: &Piece<'_>, reading: &Reading, target: &mut impl Target) -> Result<()> {
        for text in Alphabet::split(piece.text(false)?, reading.separator()).map(unquoted) {
            if let Some(letter) = self.find(text) {
                target.letter(letter, false)?;
                continue;
            }
            let composed: String = text.nfc().collect();
            match self.find(&composed) {
                Some(letter) => target.letter(letter, false)?,
                None => match usable(&composed, reading.separator()) {
                    Ok(()) => {
                        target.letter(self.add(composed).with_context(|| piece.place(offset_in(piece, text)))?, true)?
                    }
                    Err(_) if reading.skip_foreign => target.skip(),
                    Err(error) => return Err(error.context(piece.place(offset_in(piece, text)))),
                },
            }
        }
        Ok(())
    }

    fn add(&mut self, text: String) -> Result<Letter> {
        self.bytes += text.len();
        ensure!(self.letters.len() < MAX_LETTERS, "there are more different letters than the limit of {MAX_LETTERS}");
        ensure!(
            self.bytes <= MAX_ALPHABET_BYTES,
            "the different letters take more than the limit of {MAX_ALPHABET_BYTES} bytes"
        );
        let letter = self.letters.len() as Letter;
        match *text.as_bytes() {
            [byte] => self.by_byte[usize::from(byte)] = Some(letter),
            _ => _ = self.by_text.insert(text.clone(), letter),
        }
        self.letters.push(text);
        Ok(letter)
    }

    /// The letters in sorted order, and the place in it of each number given so far.
    pub fn sorted(&mut self, separator: &str) -> Result<(Alphabet, Vec<Letter>)> {
        ensure!(!self.letters.is_empty(), "a word without letters has no alphabet of its own; name one with -a or -s");
        let mut sorted: Vec<&String> = self.letters.iter().collect();
        sorted.sort_unstable();
        let alphabet = match self.latest.take().filter(|latest| latest.letters().iter().eq(sorted.iter().copied())) {
            Some(latest) => latest,
            None => alphabet_of(sorted.into_iter().map(String::as_str), separator)?,
        };
        let places = places(&self.letters, &alphabet)?;
        Ok((self.latest.insert(alphabet).clone(), places))
    }
}

/// The alphabet of `letters`: characters if `separator` is empty.
pub fn alphabet_of<'a>(letters: impl Iterator<Item = &'a str>, separator: &str) -> uniword::Result<Alphabet> {
    if separator.is_empty() {
        Alphabet::chars(&letters.collect::<String>())
    } else {
        Alphabet::tokens(letters, separator)
    }
}

/// The place of each of `letters` in an alphabet that was made of them.
pub fn places(letters: &[String], alphabet: &Alphabet) -> Result<Vec<Letter>> {
    letters
        .iter()
        .map(|text| alphabet.letter(text).with_context(|| format!("{} fuses with another letter", quoted(text))))
        .collect()
}

/// Refuses what cannot be a letter.
fn usable(text: &str, separator: &str) -> Result<()> {
    if text.contains('\u{fffd}') {
        bail!(
            "{} marks a character that was lost in a change of encoding; save the file again from its source",
            quoted(text)
        );
    }
    if !separator.is_empty() && text.len() > 1 && text.starts_with('"') && text.matches('"').count() % 2 == 1 {
        bail!("{} opens a quote that the separator cuts; choose a separator that no token holds", quoted(text));
    }
    if matches!(text.as_bytes(), [byte] if byte.is_ascii_alphanumeric()) {
        return Ok(());
    }
    match alphabet_of([text].into_iter(), separator) {
        Err(uniword::Error::UnusableLetter { reason, .. }) => {
            bail!("{} is no letter, since it {reason}; --skip-foreign skips it", quoted(text))
        }
        other => Ok(other.map(drop)?),
    }
}
