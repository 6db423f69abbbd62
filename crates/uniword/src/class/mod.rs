//! The public set of words. All that users do with one is written here once, for any family.

mod absent;
mod any_drawer;
mod batches;
mod checked;
mod drawers;
mod empty;
mod iter;
mod lines;
mod many_counts;
mod queue;
mod quick;
mod quick_by_length;
mod ranked;
mod sample;
mod sampling;
mod set;
mod steered;

pub use absent::{minimal_absent_words, shortest_absent_words};
pub use iter::Iter;
pub use many_counts::{count_table, count_table_under, distribution, distribution_under};
pub use sample::Sampler;
pub use sampling::Sampling;
pub use set::UniversalWords;
pub use steered::Steering;
