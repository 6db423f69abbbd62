//! Matrices of big integers, and many steps of a linear recurrence as one such matrix.

mod blocking;
mod coefficients;
mod field;
mod leaf;
mod product;
mod quotients;
mod spectra;
#[cfg(test)]
mod tests;
mod transfer;
mod transform;

pub(crate) use blocking::{Blocking, Totals};
pub(crate) use leaf::{Factor, Factors, Recurrence};
pub(crate) use product::{Sizes, product};
pub(crate) use transfer::{Near, Transfer};
