//! Which orders of k letters are a subsequence of at least one of some words.

mod missing;
mod pairs;
mod search;
mod summary;
mod traces;

pub use missing::Missing;
pub use summary::{Coverage, coverage};
