//! The three distances, and their definition by the edit table.

use std::fmt;
use std::str::FromStr;

use super::strips;
use crate::error::{Error, Result, choose};
use crate::sizes::Letter;

/// A distance between words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Levenshtein's: the fewest insertions, deletions and substitutions that turn one word into the other.
    #[default]
    Edit,
    /// The number of places in which two words differ. Of two lengths, the places that both have are compared.
    Hamming,
    /// The least edit distance between one word and a prefix of the other. It suits a barcode that further letters follow
    /// (Buschmann and Bystrykh, *Levenshtein error-correcting barcodes for multiplexed DNA sequencing*).
    Sequence,
}

const METRICS: [(&str, Metric); 3] =
    [("edit", Metric::Edit), ("hamming", Metric::Hamming), ("sequence", Metric::Sequence)];

impl Metric {
    /// The metric for barcodes of these `lengths`, if their user has named none.
    ///
    /// # Errors
    /// If the lengths differ. ACGT is then 4 edits from ACGTACGT, though no read tells them apart.
    pub fn by_default(lengths: impl IntoIterator<Item = usize>) -> Result<Self> {
        let mut lengths = lengths.into_iter();
        let length = lengths.next().unwrap_or(0);
        match lengths.find(|&other| other != length) {
            Some(other) => Err(Error::UnequalLengths { length, other }),
            None => Ok(Self::default()),
        }
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("metric", name, &METRICS)
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(METRICS[*self as usize].0)
    }
}

/// For each of the first letters: the bases that it stands for, as one bit each.
pub(super) type BaseBits = [u8; 16];

/// How far apart any two words must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    pub(super) metric: Metric,
    pub(super) distance: u64,
    /// Under the Hamming distance, a letter that differs from none.
    pub(super) wildcard: Option<Letter>,
    /// If some letters are codes for several bases.
    pub(super) base_bits: Option<BaseBits>,
}

impl Spacing {
    /// At least `distance` apart.
    ///
    /// # Errors
    /// If the distance is 0.
    pub fn new(distance: u64, metric: Metric) -> Result<Self> {
        if distance == 0 {
            Err(Error::ZeroDistance)
        } else {
            Ok(Self { metric, distance, wildcard: None, base_bits: None })
        }
    }

    /// The greatest distance at which two words of up to `length` letters are close.
    pub(super) fn radius(self, length: usize) -> usize {
        (self.distance - 1).min(length as u64) as usize
    }

    /// Whether some letters agree without being equal.
    pub(super) fn has_codes(&self) -> bool {
        self.wildcard.is_some() || self.base_bits.is_some()
    }

    /// Whether two letters may stand for the same one.
    #[inline]
    pub(super) fn agree(&self, x: Letter, y: Letter) -> bool {
        let bits = |letter: Letter| {
            self.base_bits.as_ref().and_then(|bits| bits.get(usize::from(letter))).map_or(0, |&own| own)
        };
        x == y || (self.has_codes() && (self.wildcard == Some(x) || self.wildcard == Some(y) || bits(x) & bits(y) != 0))
    }

    /// About the steps of measuring two words of `length` letters.
    pub(super) fn steps(self, length: usize) -> usize {
        let per_letter =
            if self.metric == Metric::Hamming { 0 } else { self.radius(length).min(length / strips::CELLS_PER_STEP) };
        length.saturating_mul(per_letter + 1)
    }

    /// The distance of two words, if they are close.
    pub(super) fn measure(self, a: &[Letter], b: &[Letter]) -> Option<usize> {
        let radius = self.radius(a.len().max(b.len()));
        let distance = match self.metric {
            Metric::Hamming if self.has_codes() => a.iter().zip(b).filter(|&(&x, &y)| !self.agree(x, y)).count(),
            Metric::Hamming => a.iter().zip(b).filter(|(x, y)| x != y).count(),
            _ if strips::are_faster(a.len(), b.len(), radius) => self.by_strips(a, b),
            _ => self.within_band(a, b, radius),
        };
        (distance <= radius).then_some(distance)
    }

    fn by_strips(&self, a: &[Letter], b: &[Letter]) -> usize {
        let (edit, sequence) = strips::distances(a, b, |x, y| self.agree(x, y));
        if self.metric == Metric::Edit { edit } else { sequence }
    }

    /// The edit or sequence distance, or else some number above the `radius`.
    ///
    /// Cell (i, j) of the edit table is the edit distance of the first i letters of `a` and the first j of `b`. It is at
    /// least |i − j|, so only a band of each row is filled.
    fn within_band(&self, a: &[Letter], b: &[Letter], radius: usize) -> usize {
        let far = radius + 1;
        let mut row: Vec<usize> = (0..=b.len()).map(|j| j.min(far)).collect();
        let (mut least_in_row, mut least_in_last_column) = (0, row[b.len()]);
        for (i, letter) in (1usize..).zip(a) {
            let first = i.saturating_sub(radius).clamp(1, b.len() + 1);
            let mut diagonal = row[first - 1];
            row[first - 1] = if first == 1 { i.min(far) } else { far };
            least_in_row = row[first - 1];
            for j in first..=b.len().min(i + radius) {
                let substitution = usize::from(!self.agree(*letter, b[j - 1]));
                let cell = (diagonal + substitution).min(row[j] + 1).min(row[j - 1] + 1);
                diagonal = row[j];
                row[j] = cell;
                least_in_row = least_in_row.min(cell);
            }
            least_in_last_column = least_in_last_column.min(row[b.len()]);
            if least_in_row >= far {
                break;
            }
        }
        if self.metric == Metric::Edit { row[b.len()] } else { least_in_row.min(least_in_last_column) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::chance::{Dice, SeededDice};

    #[test]
    fn strips_agree_with_the_table() {
        let mut dice = SeededDice::new(7, 0);
        for round in 0..400 {
            let metric = [Metric::Edit, Metric::Sequence][round % 2];
            let spacing = Spacing { wildcard: (round % 3 == 0).then_some(3), ..Spacing::new(1, metric).unwrap() };
            let a: Vec<Letter> = (0..dice.below(200)).map(|_| dice.below(4) as Letter).collect();
            let mut b = Vec::new();
            for &letter in &a {
                if dice.below(1 + round as u64 % 9) > 0 {
                    b.push(letter);
                }
            }
            b.extend((0..dice.below(90)).map(|_| dice.below(5) as Letter));
            assert_eq!(spacing.by_strips(&a, &b), spacing.within_band(&a, &b, 400), "round {round}");
        }
    }
}
