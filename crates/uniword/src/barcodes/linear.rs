//! The words that greed takes from all words under the Hamming distance, without any search.
//!
//! Let σ be a power of two, and read words as numbers. The words that are taken in dictionary order are then closed under
//! exclusive or (Conway and Sloane, *Lexicographic codes: error-correcting codes from game theory*). So each word that
//! is not yet close to a taken one doubles them.

use crate::error::Result;
use crate::job::Meter;
use crate::letters::Batch;
use crate::sizes::Letter;

/// The code, and the number of words that are close to any one word.
pub(super) struct LinearCode {
    pub words: Batch,
    pub close_words: usize,
}

impl LinearCode {
    /// Among the words of `length` letters of `letter_bits` bits each, of which those within `radius` are close.
    pub fn new(length: usize, letter_bits: usize, radius: usize, meter: Meter<'_>) -> Result<Self> {
        let all = 1usize << (length * letter_bits);
        let lowest_bits: usize = (0..length).map(|place| 1 << (place * letter_bits)).sum();
        let differing_places = |word: usize| {
            let folded = (0..letter_bits).fold(0, |folded, bit| folded | word >> bit);
            (folded & lowest_bits).count_ones() as usize
        };
        let mut is_close: Vec<bool> = (0..all).map(|word| differing_places(word) <= radius).collect();
        let close_words = is_close.iter().filter(|&&is_close| is_close).count();

        let mut taken = vec![0];
        for word in 1..all {
            if is_close[word] {
                continue;
            }
            meter.check_cancelled()?;
            let doubled: Vec<usize> = taken.iter().map(|earlier| earlier ^ word).collect();
            taken.extend(doubled);
            let top_bit = 1 << word.ilog2();
            for block in (0..all).step_by(2 * top_bit) {
                for one in block..block + top_bit {
                    let is_either_close = is_close[one] | is_close[one ^ word];
                    is_close[one] = is_either_close;
                    is_close[one ^ word] = is_either_close;
                }
            }
        }

        taken.sort_unstable();
        let letter = |word: usize, place: usize| (word >> (place * letter_bits) & ((1 << letter_bits) - 1)) as Letter;
        let spelled = |&word: &usize| (0..length).rev().map(|place| letter(word, place)).collect::<Vec<_>>();
        Ok(Self { words: taken.iter().map(spelled).collect(), close_words })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_is_what_greed_takes() {
        for (length, letter_bits) in [(9, 1), (5, 2), (3, 3)] {
            let sigma = 1usize << letter_bits;
            let spelled =
                |number: usize| (0..length).rev().map(|place| (number / sigma.pow(place) % sigma) as Letter).collect();
            for radius in 0..=length as usize {
                let mut taken: Vec<Vec<Letter>> = Vec::new();
                for number in 0..sigma.pow(length) {
                    let word: Vec<Letter> = spelled(number);
                    let is_far = |other: &Vec<Letter>| other.iter().zip(&word).filter(|(a, b)| a != b).count() > radius;
                    if taken.iter().all(is_far) {
                        taken.push(word);
                    }
                }
                let code = LinearCode::new(length as usize, letter_bits, radius, Meter::SILENT).unwrap();
                assert_eq!(code.words, taken.iter().collect(), "{length} of {sigma} within {radius}");
            }
        }
    }
}
