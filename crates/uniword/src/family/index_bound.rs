//! What a class asks of the index of its members.

/// An index of at least k, or of exactly k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IndexBound {
    /// The number of arches.
    pub k: u64,
    /// Whether a word with more arches is left out.
    pub exact: bool,
}

impl IndexBound {
    /// A bound that no word meets.
    pub(crate) const NOTHING: Self = Self { k: u64::MAX, exact: false };

    /// The k-universal words.
    pub fn at_least(k: u64) -> Self {
        Self { k, exact: false }
    }

    /// The words that are k-universal, and not (k + 1)-universal.
    pub fn exactly(k: u64) -> Self {
        Self { k, exact: true }
    }

    /// Whether a word of this `index` meets the bound.
    pub fn allows(self, index: u64) -> bool {
        if self.exact { index == self.k } else { index >= self.k }
    }

    /// Whether some words are left out, so that arches have to be counted.
    pub(crate) fn needs_arches(self) -> bool {
        self.k > 0 || self.exact
    }
}
