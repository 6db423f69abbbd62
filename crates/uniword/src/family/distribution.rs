//! The number of words of each index, and the moments of the index.

use crate::numbers::{AddMulAssign, Natural, One, Pow, Ratio, Zero};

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

    /// Whether there are no words. The mean and the variance are then given as 0.
    pub fn is_empty(&self) -> bool {
        self.words == 0u32
    }

    fn divisor(&self) -> Natural {
        if self.is_empty() { Natural::ONE } else { self.words.clone() }
    }

    /// The expected index of a uniform word.
    pub fn mean(&self) -> Ratio {
        Ratio::new(self.indices.clone(), self.divisor())
    }

    /// The variance of that index.
    pub fn variance(&self) -> Ratio {
        Ratio::new(&self.squares * &self.words - (&self.indices).pow(2), self.divisor().pow(2))
    }
}

/// How the index is spread over all words of one length.
#[derive(Clone, Debug)]
pub struct Distribution {
    counts: Vec<Natural>,
    words: Natural,
}

impl Distribution {
    /// From the counts and their sum, which is positive.
    pub(crate) fn new(counts: Vec<Natural>, words: Natural) -> Self {
        Self { counts, words }
    }

    /// The number of words of each index, from 0 to n/σ.
    pub fn counts(&self) -> &[Natural] {
        &self.counts
    }

    /// The probability that a uniform word has exactly this index.
    pub fn probability(&self, index: usize) -> Ratio {
        Ratio::new(self.counts.get(index).cloned().unwrap_or_default(), self.words.clone())
    }

    /// The expected index of a uniform word.
    pub fn mean(&self) -> Ratio {
        Moments::of_counts(&self.counts).mean()
    }

    /// The variance of that index.
    pub fn variance(&self) -> Ratio {
        Moments::of_counts(&self.counts).variance()
    }
}
