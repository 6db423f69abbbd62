//! Big integers, what their operations cost, ratios, and products of matrices.

mod big;
mod blocking;
pub(crate) mod cost;
mod digits;
pub(crate) mod grid;
pub(crate) mod lanes;
pub(crate) mod limbs;
mod matrix;
mod ratio;

pub(crate) use big::*;
pub(crate) use blocking::{Blocking, LEAF_STEPS};
pub(crate) use digits::{Digits, from_digits};
pub(crate) use matrix::Transfer;
pub use ratio::Ratio;
