//! The public set of words. All that users do with one is written here once, for any family.

mod batches;
mod iter;
mod lines;
mod sample;
mod set;

pub use iter::Iter;
pub use sample::Sampler;
pub use set::UniversalWords;
