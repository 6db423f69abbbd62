//! Which orders of k letters are a subsequence of at least one of some words.

// `summary` counts those orders, and `missing` lists the others. A `protocol` says which words may be tests, and so
// which orders are `possible`. `cover/` writes tests that hold them all.

mod cover;
mod merged;
mod missing;
mod pairs;
mod possible;
mod protocol;
mod search;
mod summary;
mod traces;
mod walks;

pub use cover::cover;
pub use missing::Missing;
pub use protocol::Protocol;
pub use summary::{Coverage, coverage};
