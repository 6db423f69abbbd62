//! The public set of words. All that users do with one is written here once, for any family.

mod absent;
mod batches;
mod checked;
mod iter;
mod lines;
mod many_counts;
mod sample;
mod set;
mod verify;

pub use absent::{minimal_absent_words, shortest_absent_words};
pub use iter::Iter;
pub use many_counts::{count_table, count_table_under, distribution, distribution_under};
pub use sample::Sampler;
pub use set::UniversalWords;
