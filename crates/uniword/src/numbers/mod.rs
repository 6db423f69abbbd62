//! Big integers, what their operations cost, ratios, and products of matrices.

mod big;
mod bits;
pub(crate) mod chance;
pub(crate) mod cost;
mod digits;
pub(crate) mod grid;
pub(crate) mod lanes;
pub(crate) mod limbs;
pub(crate) mod matrix;
pub(crate) mod polynomials;
mod ratio;

pub(crate) use big::*;
pub(crate) use bits::set_bits;
pub(crate) use digits::{Digits, from_digits};
pub(crate) use polynomials::{LinearRecurrence, Modulus, finding_ns};
pub use ratio::Ratio;
