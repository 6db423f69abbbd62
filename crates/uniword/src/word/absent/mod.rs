//! The words that are no subsequence of a given one.

mod family;
mod prefix;
mod short_count;
mod smallest;

pub(crate) use family::{AbsentWords, Rearranged};
pub use smallest::shortest_absent;
