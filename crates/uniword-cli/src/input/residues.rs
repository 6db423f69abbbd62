//! The alphabet of a sequence file, and the codes in it that are no letters.

use anyhow::Result;
use uniword::{Alphabet, ByteClass, ByteMap};

use super::Reading;
use super::layout::Layout;
use super::text::Text;

/// The alphabet is judged from this much of the start of a file.
const SAMPLE_BYTES: usize = 1 << 20;

/// IUPAC's codes for one of several bases, and X for a masked one.
const NUCLEOTIDE_CODES: &[u8] = b"NRYSWKMBDHVX";

/// Codes for one of several amino acids, and the two rare ones.
const PROTEIN_CODES: &[u8] = b"BJZXUO";

/// Gaps in alignments, stops and missing data.
const GAPS: &[u8] = b"-.~*?";

/// Amino acids that are no code for any base.
const ONLY_PROTEIN: &[u8] = b"EFILPQ";

/// How often each letter occurs in the sequences among `sample`, which starts at a header.
fn census(sample: &[u8], layout: Layout) -> [usize; 256] {
    let mut counts = [0; 256];
    let mut bases = 0;
    let mut qualities_left = 0;
    for line in sample.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii) {
        match line.first() {
            _ if qualities_left > 0 => qualities_left -= line.len().min(qualities_left),
            Some(b'+') if layout == Layout::Fastq => qualities_left = std::mem::take(&mut bases),
            Some(b'>' | b'@') => {}
            _ => {
                bases += line.len();
                let residues = line.iter().take_while(|&&byte| byte != b';');
                residues.for_each(|byte| counts[usize::from(byte.to_ascii_uppercase())] += 1);
            }
        }
    }
    counts
}

/// Recognises DNA, RNA or protein from the start of `text`, without consuming it.
pub fn recognise(text: &mut Text, layout: Layout) -> Result<Alphabet> {
    while text.window().len() < SAMPLE_BYTES && text.fill()? {}
    let counts = census(&text.window()[..text.window().len().min(SAMPLE_BYTES)], layout);
    let count = |letters: &[u8]| letters.iter().map(|&letter| counts[usize::from(letter)]).sum::<usize>();
    let bases = count(b"ACGTUN");
    let codes = count(b"RYSWKMBDHV");
    let only_protein = count(ONLY_PROTEIN);
    // One stray letter in DNA is a fault to report, not a reason to read it all as protein.
    Ok(if 10 * only_protein > bases || (only_protein > 0 && 5 * (codes + only_protein) > bases) || codes > 3 * bases {
        Alphabet::protein()
    } else if count(b"U") > count(b"T") {
        Alphabet::rna()
    } else {
        Alphabet::dna()
    })
}

/// Whether `byte` is an ambiguity code or a gap among sequences over `alphabet`.
pub fn is_code(byte: u8, alphabet: &Alphabet) -> bool {
    let nucleotides = alphabet.letters().iter().all(|letter| letter.len() == 1 && "ACGTUacgtu".contains(letter));
    GAPS.contains(&byte)
        || (if nucleotides { NUCLEOTIDE_CODES } else { PROTEIN_CODES }).contains(&byte.to_ascii_uppercase())
}

/// The meaning of each byte in a sequence.
pub fn byte_map(alphabet: &Alphabet, reading: &Reading) -> ByteMap {
    let letter = |byte: u8| alphabet.letter(str::from_utf8(&[byte]).ok()?);
    ByteMap::new(|byte| {
        match [byte, byte.to_ascii_uppercase(), byte.to_ascii_lowercase()].into_iter().find_map(letter) {
            _ if byte.is_ascii_whitespace() => ByteClass::Ignored,
            Some(letter) => ByteClass::Letter(letter),
            None if reading.skip_codes && is_code(byte, alphabet) => ByteClass::Skipped,
            // A character of several bytes is skipped once.
            None if reading.skip_foreign && byte & 0xc0 == 0x80 => ByteClass::Ignored,
            None if reading.skip_foreign => ByteClass::Skipped,
            None => ByteClass::Stop,
        }
    })
}
