//! Ranking by blocks that go up, from the end of the word to its start. A rank is then a count that carries one more row.
//!
//! An unrank finds its letters as it goes, so its blocks go down, and each of their steps divides by every pole. A rank knows
//! its letters. Going up, only the end of an arch divides by the poles, and no count is needed beforehand.
//! `steps` has the identities, and `queries` runs a word through them.

mod estimate;
mod places;
mod queries;
mod steps;
#[cfg(test)]
mod tests;

pub(super) use estimate::{cost, steps_ns, suits};
pub(super) use queries::rank;
