//! The public set of words. All that users do with one is written here once, for any family.

mod absent;
pub(crate) mod batches;
mod checked;
mod definition;
mod drawers;
mod empty;
mod first_ranks;
mod iter;
mod lines;
mod many_counts;
mod set;

pub use absent::{minimal_absent_words, shortest_absent_words};
pub use iter::Iter;
pub use many_counts::{count_table, distribution};
pub use set::UniversalWords;
