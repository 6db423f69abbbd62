//! The three distances, and their definition by the edit table.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, choose};
use crate::letters::Batch;
use crate::sizes::Letter;

/// A distance between words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Levenshtein's: the fewest insertions, deletions and substitutions that turn one word into the other.
    #[default]
    Edit,
    /// The number of places in which two words of one length differ.
    Hamming,
    /// The least edit distance between one word and a prefix of the other. It suits a barcode that further letters follow
    /// (Buschmann and Bystrykh, *Levenshtein error-correcting barcodes for multiplexed DNA sequencing*).
    Sequence,
}

const METRICS: [(&str, Metric); 3] =
    [("edit", Metric::Edit), ("hamming", Metric::Hamming), ("sequence", Metric::Sequence)];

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

/// How far apart any two words must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    pub(super) metric: Metric,
    pub(super) distance: u64,
    /// Under the Hamming distance, a letter that differs from none.
    pub(super) wildcard: Option<Letter>,
}

impl Spacing {
    /// At least `distance` apart.
    ///
    /// # Errors
    /// If the distance is 0.
    pub fn new(distance: u64, metric: Metric) -> Result<Self> {
        if distance == 0 { Err(Error::ZeroDistance) } else { Ok(Self { metric, distance, wildcard: None }) }
    }

    /// The greatest distance at which two words of up to `length` letters are close.
    pub(super) fn radius(self, length: usize) -> usize {
        (self.distance - 1).min(length as u64) as usize
    }

    /// Refuses words that have no distance from those of `length` letters.
    pub(super) fn check_lengths(self, words: &Batch, length: usize) -> Result<()> {
        if self.metric != Metric::Hamming {
            return Ok(());
        }
        for (index, word) in words.iter().enumerate() {
            if word.len() != length {
                return Err(Error::UnequalLengths { length: word.len(), other: length }.in_batch(index));
            }
        }
        Ok(())
    }

    /// The distance of two words, if they are close.
    ///
    /// Cell (i, j) of the edit table is the edit distance of the first i letters of `a` and the first j of `b`. It is at
    /// least |i − j|, so only a band of each row is filled.
    pub(super) fn measure(self, a: &[Letter], b: &[Letter]) -> Option<usize> {
        let radius = self.radius(a.len().max(b.len()));
        let far = radius + 1;
        if self.metric == Metric::Hamming {
            let differ =
                |&(&x, &y): &(&Letter, &Letter)| x != y && self.wildcard != Some(x) && self.wildcard != Some(y);
            let distance = a.iter().zip(b).filter(differ).count();
            return (distance < far).then_some(distance);
        }

        let mut row: Vec<usize> = (0..=b.len()).map(|j| j.min(far)).collect();
        let (mut least_in_row, mut least_in_last_column) = (0, row[b.len()]);
        for (i, letter) in (1usize..).zip(a) {
            let first = i.saturating_sub(radius).clamp(1, b.len() + 1);
            let mut diagonal = row[first - 1];
            row[first - 1] = if first == 1 { i.min(far) } else { far };
            least_in_row = row[first - 1];
            for j in first..=b.len().min(i + radius) {
                let substitution = usize::from(*letter != b[j - 1]);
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
        let distance = if self.metric == Metric::Edit { row[b.len()] } else { least_in_row.min(least_in_last_column) };
        (distance < far).then_some(distance)
    }
}
