//! Barcodes of bases. Their alphabet has the four bases, then IUPAC's codes, and then the marks `+-^$`.

use anyhow::{Context, Result, ensure};
use uniword::{Alphabet, Letter};
use uniword_args::quoting::quoted;

use crate::word::Word;

/// A stretch of this many bases within other text is taken for a barcode in the wrong place.
const TELLING_BASES: usize = 4;

fn is_base(c: char) -> bool {
    "ACGTN".contains(c.to_ascii_uppercase())
}

/// Whether a word over its own letters is bases, or a row of a table that has some.
fn shows_bases(text: &str) -> bool {
    let is_sequence = |cell: &str| cell.len() >= TELLING_BASES && cell.chars().all(is_base);
    text.chars().all(|c| is_base(c) || "+-^$".contains(c))
        || text.split(|c: char| !c.is_alphanumeric()).any(is_sequence)
}

/// Gives words over their own letters the alphabet `marked` of barcodes in DNA, if most of them show bases.
pub fn as_bases(words: &mut [Word], marked: &Alphabet) -> Result<()> {
    let texts = words.iter().map(|word| word.alphabet.format(&word.letters)).collect::<Result<Vec<_>, _>>()?;
    if 2 * texts.iter().filter(|text| shows_bases(text)).count() < texts.len() {
        return Ok(());
    }
    for (word, text) in words.iter_mut().zip(texts) {
        let advice = "name a table's column with --column, or other letters with -a";
        word.letters = marked
            .parse(&text)
            .ok()
            .with_context(|| format!("{}: {} is no barcode of bases; {advice}", word.place(), quoted(&text)))?;
        word.alphabet = marked.clone();
    }
    Ok(())
}

/// The bases among the letters of barcodes, if they are bases and their marks.
pub fn bases_of(alphabet: &Alphabet) -> Option<Alphabet> {
    [Alphabet::dna(), Alphabet::rna()].into_iter().find(|bases| bases.with_barcode_marks().as_ref() == Some(alphabet))
}

/// The letters that are no bases or codes.
#[derive(Clone, Copy)]
pub struct Marks {
    between_parts: [Letter; 2],
    /// Cutadapt's, for a barcode at the start or the end of its read.
    at_start: Letter,
    at_end: Letter,
    pub unknown: Letter,
}

impl Marks {
    pub fn of(marked: &Alphabet) -> Self {
        let letter = |text| marked.letter(text).expect("the alphabet has the marks of barcodes");
        Self {
            between_parts: [letter("+"), letter("-")],
            at_start: letter("^"),
            at_end: letter("$"),
            unknown: letter("N"),
        }
    }

    /// Whether a barcode is bound to the end of its read alone.
    pub fn is_at_end(self, word: &Word) -> bool {
        word.letters.last() == Some(&self.at_end) && word.letters[0] != self.at_start
    }

    /// Cuts a word at the marks between its parts.
    pub fn parts(self, word: &Word) -> Result<Vec<&[Letter]>> {
        let letters = word.letters.strip_prefix(&[self.at_start]).unwrap_or(&word.letters);
        let letters = letters.strip_suffix(&[self.at_end]).unwrap_or(letters);
        let parts: Vec<&[Letter]> = letters.split(|letter| self.between_parts.contains(letter)).collect();
        let is_bare =
            |part: &&[Letter]| !part.is_empty() && !part.contains(&self.at_start) && !part.contains(&self.at_end);
        ensure!(
            word.letters.is_empty() || parts.iter().all(is_bare),
            "{}: {} has a + or - that does not stand between bases, or a ^ or $ that is not at its edge",
            word.place(),
            quoted(&word.alphabet.format(&word.letters)?)
        );
        Ok(parts)
    }
}
