//! The number of words of each index, and the moments of the index.

use crate::numbers::{AddMulAssign, Natural, Pow, Ratio, Zero};

/// The mean and the variance of the index, over the words of one length.
#[derive(Clone, Debug)]
pub struct Moments {
    /// The number of words, the sum of their indices, and the sum of the squares of those.
    words: Natural,
    indices: Natural,
    squares: Natural,
}

impl Moments {
    /// From the sums, over all words, of the ways to choose no arch, one arch and two arches.
    pub(crate) fn of_choices([words, indices, pairs]: [Natural; 3]) -> Self {
        // i² = 2·C(i, 2) + i
        let squares = (pairs << 1u32) + &indices;
        Self { words, indices, squares }
    }

    /// From the number of words of each index, from 0 on.
    #[doc(hidden)]
    pub fn of_counts(counts: &[Natural]) -> Self {
        let mut moments = Self { words: Natural::ZERO, indices: Natural::ZERO, squares: Natural::ZERO };
        for (index, count) in counts.iter().enumerate() {
            let index = Natural::from(index);
            moments.words += count;
            moments.indices.add_mul_assign(count, &index);
            moments.squares.add_mul_assign(count, index.pow(2));
        }
        moments
    }

    /// The expected index of a uniform word. `None` if there are no words.
    pub fn mean(&self) -> Option<Ratio> {
        share(self.indices.clone(), self.words.clone())
    }

    /// The variance of that index.
    pub fn variance(&self) -> Option<Ratio> {
        share(&self.squares * &self.words - (&self.indices).pow(2), (&self.words).pow(2))
    }
}

/// `None` for a share of nothing.
fn share(part: Natural, whole: Natural) -> Option<Ratio> {
    (whole > 0u32).then(|| Ratio::new(part, whole))
}

/// How the index is spread over all words of one length.
#[derive(Clone, Debug)]
pub struct Distribution {
    counts: Vec<Natural>,
    words: Natural,
}

impl Distribution {
    /// From the counts and their sum.
    pub(crate) fn new(counts: Vec<Natural>, words: Natural) -> Self {
        Self { counts, words }
    }

    /// The number of words of each index, from 0 to n/σ.
    pub fn counts(&self) -> &[Natural] {
        &self.counts
    }

    /// The probability that a uniform word has exactly this index. `None` if there are no words.
    pub fn probability(&self, index: usize) -> Option<Ratio> {
        share(self.counts.get(index).cloned().unwrap_or_default(), self.words.clone())
    }

    /// The expected index of a uniform word.
    pub fn mean(&self) -> Option<Ratio> {
        Moments::of_counts(&self.counts).mean()
    }

    /// The variance of that index.
    pub fn variance(&self) -> Option<Ratio> {
        Moments::of_counts(&self.counts).variance()
    }
}
