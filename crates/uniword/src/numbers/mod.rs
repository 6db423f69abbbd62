//! Big integers, what their operations cost, ratios, and products of matrices.

mod big;
mod blocking;
pub(crate) mod cost;
pub(crate) mod limbs;
mod matrix;
mod ratio;

pub(crate) use big::*;
pub(crate) use blocking::{Blocking, LEAF_STEPS};
pub(crate) use matrix::Transfer;
pub use ratio::Ratio;
