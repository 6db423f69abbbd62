//! The alphabet of a sequence file, and the codes in it that are no letters.

use uniword::Alphabet;

use crate::file::BOM;

const BASES: &[u8] = b"ACGTUN";

/// IUPAC's codes for one of several bases, and X for a masked one.
const NUCLEOTIDE_CODES: &[u8] = b"NRYSWKMBDHVX";

/// Codes for one of several amino acids, and the two rare ones.
const PROTEIN_CODES: &[u8] = b"BJZXUO";

/// Gaps in alignments, stops and missing data.
const GAPS: &[u8] = b"-.~*?";

/// A peptide of fewer letters than this may well consist of A, C, G, T and N.
const TELLING_LETTERS: usize = 10;

/// How often each letter occurs in the sequences among `sample`, which starts at a header.
fn census(sample: &[u8], has_qualities: bool) -> [usize; 256] {
    let mut counts = [0; 256];
    let mut bases = 0;
    let mut qualities_left = 0;
    for line in sample.split(|&byte| byte == b'\n') {
        let line = line.strip_prefix(BOM).unwrap_or(line).trim_ascii();
        match line.first() {
            _ if qualities_left > 0 => qualities_left -= line.len().min(qualities_left),
            Some(b'+') if has_qualities => qualities_left = std::mem::take(&mut bases),
            Some(b'>' | b'@') => {}
            _ => {
                bases += line.len();
                let residues = &line[..memchr::memchr3(b';', b'#', b'>', line).unwrap_or(line.len())];
                for &byte in residues {
                    counts[usize::from(byte)] += 1;
                }
            }
        }
    }
    counts
}

/// Recognises DNA, RNA or protein from the start of a file.
pub fn recognise(sample: &[u8], has_qualities: bool) -> Alphabet {
    let counts = census(sample, has_qualities);
    let in_either_case = |letter: &u8| counts[usize::from(*letter)] + counts[usize::from(letter.to_ascii_lowercase())];
    let count = |letters: &[u8]| letters.iter().map(in_either_case).sum::<usize>();
    let bases = count(BASES);
    let codes = count(b"RYSWKMBDHV");
    let only_protein = count(&Vec::from_iter((b'A'..=b'Z').filter(|&letter| is_only_protein(letter))));
    // One stray letter in DNA is a fault to report, not a reason to read it all as protein.
    if 10 * only_protein > bases || (only_protein > 0 && 5 * (codes + only_protein) > bases) || codes > 3 * bases {
        Alphabet::protein()
    } else if count(b"U") > count(b"T") {
        Alphabet::rna()
    } else {
        Alphabet::dna()
    }
}

/// Whether `byte` is an amino acid that is no code for any base.
pub fn is_only_protein(byte: u8) -> bool {
    matches!(byte.to_ascii_uppercase(), b'E' | b'F' | b'I' | b'L' | b'P' | b'Q')
}

pub fn is_gap(byte: u8) -> bool {
    GAPS.contains(&byte)
}

/// Whether the letters are bases: only such, or all four and some of their codes.
pub fn has_bases(alphabet: &Alphabet) -> bool {
    let letters = alphabet.letters().concat().to_ascii_uppercase().into_bytes();
    let are_among = |sets: &[&[u8]]| letters.iter().all(|letter| sets.iter().any(|set| set.contains(letter)));
    let has_all_four =
        [&b"A"[..], b"C", b"G", b"TU"].iter().all(|bases| bases.iter().any(|base| letters.contains(base)));
    letters.len() == alphabet.size()
        && (are_among(&[BASES, GAPS, b"+"]) || (has_all_four && are_among(&[BASES, NUCLEOTIDE_CODES, GAPS, b"+^$"])))
}

/// Whether `byte` is an ambiguity code or a gap among sequences over `alphabet`.
pub fn is_code(byte: u8, alphabet: &Alphabet) -> bool {
    let codes = if has_bases(alphabet) { NUCLEOTIDE_CODES } else { PROTEIN_CODES };
    is_gap(byte) || codes.contains(&byte.to_ascii_uppercase())
}

/// How many bytes of `opening` are among `letters`, in either case, and how many are letters at all.
fn share(opening: &[u8], letters: &[u8]) -> (usize, usize) {
    let mut is_among = [false; 256];
    for &letter in letters {
        is_among[usize::from(letter)] = true;
    }
    let among = opening.iter().filter(|byte| is_among[usize::from(byte.to_ascii_uppercase())]).count();
    (among, opening.iter().filter(|byte| byte.is_ascii_alphabetic()).count())
}

/// Whether a plain word consists of bases and their codes, and mostly of the former.
pub fn are_bases(word: &[u8]) -> bool {
    let (bases, _) = share(word, BASES);
    let (codes, _) = share(word, NUCLEOTIDE_CODES);
    let (unknown, _) = share(word, b"N");
    bases + codes - unknown == word.len() && 2 * bases > word.len()
}

/// Whether an opening with no letter that only proteins have is nearly all bases.
pub fn seems_bases(opening: &[u8]) -> bool {
    let (bases, letters) = share(opening, BASES);
    letters >= TELLING_LETTERS && 10 * bases >= 9 * letters
}

/// Whether over a third of the opening of a record is neither its file's `bases` nor masked. A degenerate primer has less.
pub fn seems_other(opening: &[u8], bases: &Alphabet) -> bool {
    let (usual, letters) = share(opening, if bases.letter("U").is_some() { b"ACGUNX" } else { b"ACGTNX" });
    letters >= TELLING_LETTERS && 3 * (letters - usual) > letters
}
