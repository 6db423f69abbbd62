//! Long numbers side by side, as rows of digits in doubles, and steps of a recurrence on all of them at once.
//!
//! A row holds one digit of every number, and a step is one pass over the rows from the top digit down.
//! A new digit may outgrow the base and carry into the digit above, so it is written one row later
//! than it was read: with each step the numbers slide down by a row.

mod estimate;
mod mixer;
mod rows;

pub(crate) use estimate::{Extent, MIN_STRIDE, stride};
pub(crate) use mixer::{BATCH_ROWS, Base, Batch, Last, Mixer};
pub(crate) use rows::{Grid, Pass};
