//! The bases of DNA and RNA: their complements, and IUPAC's codes for several of them.

use super::alphabet::Alphabet;
use crate::sizes::Letter;

/// The codes for several bases, from Cornish-Bowden, *Nomenclature for incompletely specified bases
/// in nucleic acid sequences*.
pub(crate) const BASE_CODES: [(&str, &str); 11] = [
    ("R", "AG"),
    ("Y", "CT"),
    ("S", "CG"),
    ("W", "AT"),
    ("K", "GT"),
    ("M", "AC"),
    ("B", "CGT"),
    ("D", "AGT"),
    ("H", "ACT"),
    ("V", "ACG"),
    ("N", "ACGT"),
];

/// The bases that a base or a code stands for, as one bit each. 0 for any other letter.
pub(crate) fn base_bits(name: &str) -> u8 {
    let name = name.to_ascii_uppercase().replace('U', "T");
    let meant = BASE_CODES.iter().find(|(code, _)| *code == name).map_or(name.as_str(), |(_, meant)| meant);
    let mut bits = 0;
    for base in meant.chars() {
        let Some(place) = "ACGT".find(base) else { return 0 };
        bits |= 1 << place;
    }
    bits
}

/// The letters that are A, C, G and T or U. In this order, a base pairs with the one as far from the other end.
pub(crate) struct Bases([Letter; 4]);

impl Bases {
    /// `None` unless the alphabet is just the four bases, in any order and case.
    pub fn of(alphabet: &Alphabet) -> Option<Self> {
        if alphabet.size() != 4 {
            return None;
        }
        let find = |base: &str| {
            let place = alphabet.names().iter().position(|name| name.eq_ignore_ascii_case(base))?;
            Some(place as Letter)
        };
        Some(Self([find("A")?, find("C")?, find("G")?, find("T").or_else(|| find("U"))?]))
    }

    /// The letters that a code such as `N` stands for.
    pub fn of_code(&self, name: &str) -> Option<Vec<Letter>> {
        let (_, meant) = BASE_CODES.iter().find(|(code, _)| code.eq_ignore_ascii_case(name))?;
        Some("ACGT".chars().zip(self.0).filter(|&(base, _)| meant.contains(base)).map(|(_, letter)| letter).collect())
    }

    pub fn complement(&self, letter: Letter) -> Letter {
        let place = self.0.iter().position(|&base| base == letter).expect("every letter is a base");
        self.0[3 - place]
    }
}
