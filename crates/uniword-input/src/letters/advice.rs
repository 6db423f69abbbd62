//! The error for a foreign letter. Skipping it is advised only where it is likely to be a stray one.

use anyhow::anyhow;
use uniword::Alphabet;

use super::residues;
use crate::reading::Reading;
use uniword_args::quoting::quoted;

fn way_out(text: &str, alphabet: &Alphabet, is_sequence: bool, reading: &Reading) -> &'static str {
    let byte = if let &[byte] = text.as_bytes() { byte } else { 0 };
    let is_guessed = reading.alphabet.is_none();
    let has = |letter: &str| alphabet.letter(letter).is_some();
    let has_bases = residues::has_bases(alphabet);
    let swaps_base = has_bases && matches!(byte, b'T' | b't' | b'U' | b'u') && (has("T") || has("U"));
    match byte {
        _ if reading.are_barcodes && byte == b' ' => {
            "if this is a row of a table, name the column of the barcodes with --column"
        }
        _ if reading.are_barcodes && has_bases && !swaps_base => {
            "a barcode has only bases and IUPAC's codes; name any other letters with -a"
        }
        _ if reading.is_rule => "a rule's words hold letters alone",
        _ if has(&text.to_uppercase()) || has(&text.to_lowercase()) => "write both in the same case",
        _ if swaps_base && is_guessed => "the file has both T and U; split it, or write them alike",
        _ if swaps_base => "DNA has T and RNA has U; name the right one, with --dna or --rna",
        b'N' | b'n' | b'-' | b'.' if is_sequence => "leaving it out would make another word; --skip-foreign does so",
        _ if is_guessed && byte.is_ascii_alphabetic() => {
            "that was judged from the start of the file; split a file that mixes kinds of sequence, \
             or name its one kind with --dna, --rna, --protein or -a"
        }
        _ if is_sequence && residues::is_code(byte, alphabet) => {
            "leaving it out would make another word; --skip-foreign does so"
        }
        _ if is_guessed => "name the alphabet with -a, or if the letter is a stray one, use --skip-foreign",
        _ if has_bases && residues::is_only_protein(byte) => {
            "if this is protein, use --protein; if the letter is a stray one, --skip-foreign skips it"
        }
        _ => "--skip-foreign skips such letters",
    }
}

pub fn foreign(text: &str, place: String, alphabet: &Alphabet, is_sequence: bool, reading: &Reading) -> anyhow::Error {
    let way_out = way_out(text, alphabet, is_sequence, reading);
    if reading.are_barcodes && residues::has_bases(alphabet) {
        return anyhow!("{place}: {} is no base; {way_out}", quoted(text));
    }
    anyhow!("{place}: {} is not a letter of the alphabet {alphabet}; {way_out}", quoted(text))
}
