//! Matrices of big integers, and many steps of a linear recurrence as one such matrix.
//!
//! `transfer` multiplies the steps in a tree. Its leaves of up to 270 steps come from `leaf`, on the vectors of `packed`.
//! Above them, `product` multiplies through `spectra`, where each lane works modulo one of eight primes below 2⁴⁹.
//! Malachite has such transforms too, but keeps them private, so they could not be shared among the cells of a matrix.
//!
//! Plain big integers take over for short numbers, for the leaves of blocks above 28 letters, and on a processor without a
//! fused multiply-add. They are also what the vectors are tested against.

mod blocking;
mod coefficients;
mod field;
mod leaf;
mod packed;
mod product;
mod quotients;
mod recurrence;
mod spectra;
#[cfg(test)]
mod tests;
mod transfer;
mod transform;
mod wide;

pub(crate) use blocking::{Blocking, DENSE_SPARE_BITS, Totals};
pub(crate) use product::{Sizes, product};
pub(crate) use recurrence::{Dense, Factor, Factors, Recurrence};
pub(crate) use transfer::{Near, Transfer};
