//! What a class asks of the index of its members.

/// An index of at least k, or of exactly k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IndexBound {
    pub k: u64,
    pub exact: bool,
}

impl IndexBound {
    /// A bound that no word meets.
    pub const NOTHING: Self = Self { k: u64::MAX, exact: false };

    pub fn at_least(k: u64) -> Self {
        Self { k, exact: false }
    }

    pub fn allows(self, index: u64) -> bool {
        if self.exact { index == self.k } else { index >= self.k }
    }

    /// Whether some words are left out, so that arches have to be counted.
    pub fn needs_arches(self) -> bool {
        self.k > 0 || self.exact
    }
}
