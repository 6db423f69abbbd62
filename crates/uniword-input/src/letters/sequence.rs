//! The letters of FASTA and FASTQ records, among which stand codes, gaps, spaces and position numbers.

use anyhow::{Result, bail};
use unicode_segmentation::UnicodeSegmentation;
use uniword::words::{ByteClass, ByteMap};
use uniword::{Alphabet, Letter};

use super::advice::foreign;
use super::residues;
use super::target::{Target, UNKNOWN};
use crate::file::{Origin, Piece, Text};
use crate::reading::{Codes, Reading};
use crate::record::Header;
use uniword_args::quoting::quoted;

/// The alphabet is judged from this much of the start of a file, and each record checked against it from this much.
const SAMPLE_BYTES: usize = 1 << 20;
const OPENING_BYTES: usize = 256;

const PROTEIN_LETTERS: usize = 20;

/// No character that is a letter is longer than this.
const CHARACTER_BYTES: usize = 64;

pub struct Sequences {
    pub alphabet: Alphabet,
    map: ByteMap,
    has_digits: bool,
    is_ascii: bool,
    is_guess: bool,
    /// Whether the record in hand has shown that it is protein, and until then its first bytes that could tell.
    is_settled: bool,
    opening: Vec<u8>,
}

/// Digits, and all that is not ASCII, stop the scan for a closer look.
fn byte_map(alphabet: &Alphabet, reading: &Reading) -> ByteMap {
    let letter = |byte: u8| alphabet.letter(str::from_utf8(&[byte]).ok()?);
    ByteMap::new(|byte| {
        match [byte, byte.to_ascii_uppercase(), byte.to_ascii_lowercase()].into_iter().find_map(letter) {
            _ if byte.is_ascii_whitespace() => ByteClass::Ignored,
            Some(letter) => ByteClass::Letter(letter),
            None if byte.is_ascii_digit() || !byte.is_ascii() => ByteClass::Stop,
            None if reading.skip_foreign || (reading.codes != Codes::Refused && residues::is_code(byte, alphabet)) => {
                ByteClass::Skipped
            }
            None => ByteClass::Stop,
        }
    })
}

/// The digits from `start`, if they number a line of residues: at its start, or after a space at its end.
fn position_number(piece: &Piece<'_>, start: usize) -> Option<usize> {
    let is_space = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let is_residue = |&byte: &u8| byte.is_ascii_alphabetic() || residues::is_gap(byte);
    let (before, rest) = piece.bytes.split_at(start);
    let previous = before.iter().rfind(|byte| !is_space(byte));
    let opens_line = previous.map_or(matches!(piece.origin, Origin::File(_, _, 0)), |&byte| byte == b'\n');
    let follows_residues = before.last().is_some_and(|last| is_space(&last)) && previous.is_some_and(is_residue);
    if !(opens_line || follows_residues) {
        return None;
    }
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let next = rest[digits..].iter().find(|byte| !is_space(byte));
    let fits = if opens_line { next.is_some_and(is_residue) } else { next.is_none_or(|&byte| byte == b'\n') };
    (digits > 0 && fits).then_some(digits)
}

impl Sequences {
    /// For the file whose first header is next in `text`.
    pub fn new(text: &mut Text, has_qualities: bool, reading: &Reading) -> Result<Self> {
        let alphabet = match &reading.alphabet {
            Some(given) => given.clone(),
            None => {
                text.fill_to(SAMPLE_BYTES)?;
                let found = residues::recognise(&text.window()[..text.window().len().min(SAMPLE_BYTES)], has_qualities);
                match found.with_barcode_marks() {
                    Some(marked) if reading.are_barcodes => marked,
                    _ => found,
                }
            }
        };
        let letters = alphabet.letters().concat();
        Ok(Self {
            map: byte_map(&alphabet, reading),
            has_digits: letters.contains(|c: char| c.is_ascii_digit()),
            is_ascii: letters.is_ascii(),
            is_guess: reading.alphabet.is_none(),
            is_settled: false,
            opening: Vec::new(),
            alphabet,
        })
    }

    #[inline]
    pub fn read(&mut self, piece: &Piece<'_>, reading: &Reading, target: &mut impl Target) -> Result<()> {
        // A letter of several bytes may start with an ASCII one, which an accent follows.
        let goes_by_bytes = self.is_ascii || piece.bytes.is_ascii();
        let mut read = 0;
        while read < piece.bytes.len() {
            if goes_by_bytes {
                read += target.bytes(&piece.bytes[read..], &self.map);
            }
            if read < piece.bytes.len() {
                read += self.read_one(piece, read, reading, target)?;
            }
        }
        if self.is_guess && !self.is_settled && (self.is_protein() || target.skipped() > 0) {
            let opening = &piece.bytes[..piece.bytes.len().min(OPENING_BYTES - self.opening.len())];
            self.is_settled = self.is_protein() && opening.iter().any(|&byte| residues::is_only_protein(byte));
            if !self.is_settled {
                self.opening.extend_from_slice(opening);
            }
        }
        target.check_after(piece)
    }

    fn is_protein(&self) -> bool {
        self.alphabet.size() == PROTEIN_LETTERS
    }

    /// The map of bytes already knows both cases of an alphabet in ASCII.
    fn letter_in_any_case(&self, text: &str) -> Option<Letter> {
        let as_written = self.alphabet.letter(text);
        if as_written.is_some() || self.is_ascii {
            return as_written;
        }
        [text.to_uppercase(), text.to_lowercase()].iter().find_map(|form| self.alphabet.letter(form))
    }

    /// Reads the character or the position number at `start`, and returns its bytes.
    #[cold]
    fn read_one(&self, piece: &Piece<'_>, start: usize, reading: &Reading, target: &mut impl Target) -> Result<usize> {
        let rest = &piece.bytes[start..piece.bytes.len().min(start + CHARACTER_BYTES)];
        if rest[0].is_ascii_digit()
            && !self.has_digits
            && let Some(digits) = position_number(piece, start)
        {
            return Ok(digits);
        }
        let valid = rest.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let character =
            if self.is_ascii { valid.split_inclusive(|_| true).next() } else { valid.graphemes(true).next() };
        let Some(text) = character else {
            if !reading.skip_foreign {
                piece.text(false)?;
            }
            // What would be the later bytes of a character is not counted.
            if rest[0] & 0xc0 != 0x80 {
                target.skip(UNKNOWN);
            }
            return Ok(1);
        };

        if text.len() == 1 && target.bytes(text.as_bytes(), &self.map) == 1 {
            return Ok(1);
        }
        match self.letter_in_any_case(text) {
            Some(letter) => target.letter(letter, false)?,
            None if text.chars().all(|c| reading.is_padding(c)) => {}
            None if reading.skip_foreign => target.skip(UNKNOWN),
            None => return Err(foreign(text, piece.place(start), &self.alphabet, true, reading)),
        }
        Ok(text.len())
    }

    /// Ends a record. It is refused if it does not look like the kind that was guessed for its file.
    #[inline]
    pub fn finish(&mut self, header: &Header) -> Result<()> {
        if !self.is_settled && !self.opening.is_empty() {
            self.refuse_other_kind(header)?;
        }
        self.is_settled = false;
        self.opening.clear();
        Ok(())
    }

    fn refuse_other_kind(&self, header: &Header) -> Result<()> {
        let doubt = if self.is_protein() && residues::seems_bases(&self.opening) {
            "may be DNA or RNA, though its file looks like protein"
        } else if !self.is_protein() && residues::seems_other(&self.opening, &self.alphabet) {
            "may be protein, or bases with many codes"
        } else {
            return Ok(());
        };
        let name = quoted(header.name.as_deref().unwrap_or(""));
        let advice = "split a file that mixes kinds, or name its one kind with --dna, --rna or --protein";
        bail!("{}: the record {name} {doubt}; {advice}", header.place)
    }
}
