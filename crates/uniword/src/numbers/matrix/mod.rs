//! Matrices of big integers, and many steps of a linear recurrence as one such matrix.

mod blocking;
mod bundle;
mod coefficients;
mod field;
mod leaf;
mod product;
mod quotients;
mod recurrence;
mod spectra;
#[cfg(test)]
mod tests;
mod transfer;
mod transform;
mod wide;

pub(crate) use blocking::{Blocking, Totals};
pub(crate) use product::{Sizes, product};
pub(crate) use recurrence::{Factor, Factors, Recurrence};
pub(crate) use transfer::{Near, Transfer};
