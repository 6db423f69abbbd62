//! The blocks engine: the walk, moved on by thousands of letters at a time.

mod estimate;
mod folded_steps;
mod guess;
mod leaps;
mod linear_map;
mod term_steps;
#[cfg(test)]
mod tests;

pub(super) use estimate::{estimate, steps_ns};
pub(super) use leaps::{descend, follow};
