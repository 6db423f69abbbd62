//! Which orders of k letters are a subsequence of at least one of some words.

mod cover;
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
