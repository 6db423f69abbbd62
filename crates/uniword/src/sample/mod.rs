//! Every way to draw members, and the one choice between them.
//!
//! `sampler` is the way in. `ranked` unranks uniform ranks. `quick` makes tries with a `drawer`: the `arch_drawer`
//! for the paper's family, or the one `under_rule`. `patience` chooses between the two ways.

mod any_drawer;
mod arch_drawer;
mod drawer;
mod drawers;
mod patience;
mod queue;
mod quick;
mod quick_by_length;
mod ranked;
mod sampler;
mod sampling;
mod steered;
mod under_rule;

pub use sampler::Sampler;
pub use sampling::Sampling;
pub use steered::Steering;
