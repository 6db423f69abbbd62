//! Blocks that go down: the walk, moved on by thousands of letters at a time. Most ranks go `upward` instead.
//!
//! A *block* is the matrix of those steps. `term_steps` and `folded_steps` state one step as a matrix, `linear_map`
//! builds and applies blocks, `guess` finds the letters of one for unranking, and `queries` runs whole words.

mod estimate;
mod folded_steps;
mod guess;
mod linear_map;
mod queries;
mod term_steps;
#[cfg(test)]
mod tests;

pub(super) use estimate::{estimate, steps_ns};
pub(super) use queries::{descend, follow};
