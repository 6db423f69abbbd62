//! Which orders of k letters are a subsequence of at least one of some words.

mod missing;
mod pairs;
mod possible;
mod search;
mod summary;
mod traces;

pub use missing::Missing;
pub(crate) use possible::MAX_ORDER;
pub use summary::{Coverage, coverage};
