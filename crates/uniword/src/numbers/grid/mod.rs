//! Long numbers side by side, as rows of digits in doubles, and steps of a recurrence on all of them at once.
//!
//! A row holds one digit of every number, and a step is one pass over the rows from the top digit down.
//! A new digit may outgrow the base and carry into the digit above, so it is written one row later
//! than it was read: with each step the numbers slide down by a row.
//!
//! The walk and the recurrence for counts use it. A lane holds one pole's digit, of 19 to 45 bits, in a base for which
//! no sum exceeds 2⁵¹ (`linear_step`). Each thread takes its own steps behind those of the others (`rows`). Above 46,338
//! letters, some ranges and exact indices have no such base, and take plain steps on big integers.

mod estimate;
mod linear_step;
mod rows;

pub(crate) use estimate::{Extent, MIN_GRID_STEPS, steps_per_grid};
pub(crate) use linear_step::{Base, CHUNK_ROWS, Chunk, Last, LinearStep};
pub(crate) use rows::{Grid, Pass};
