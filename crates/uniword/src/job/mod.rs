//! How work runs: options, progress, threads, the memory budget, and the choice among engines.

mod cache;
mod limits;
mod meter;
mod note;
mod once;
mod options;
mod pacer;
pub(crate) mod parallel;
pub(crate) mod planner;
mod tuning;
mod vocabulary;

pub(crate) use cache::Cache;
pub(crate) use meter::Meter;
pub use note::{Note, Topic};
pub(crate) use once::Once;
pub use options::{MemoryBudget, Method, Options, Progress};
pub use planner::{Job, Plan};
pub(crate) use tuning::Allowance;
pub use tuning::Tuning;
pub use vocabulary::Vocabulary;
