//! Every way to draw members, and the one choice between them.
//!
//! `sampler` is the way in. `ranked` unranks uniform ranks. `quick` is rejection sampling: it makes *tries* with a drawer
//! that the family hands out, until a time budget says that ranks would be faster.

mod attempts;
mod queue;
mod quick;
mod quick_by_length;
mod ranked;
mod sampler;
mod sampling;
mod steered;

pub use sampler::Sampler;
pub use sampling::Sampling;
pub use steered::Steering;
