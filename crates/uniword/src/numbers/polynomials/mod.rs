//! Polynomials with integer coefficients, their factors and roots, and the linear recurrences that they stand for.

mod divisors;
mod factors;
mod largest_root;
mod modulus;
mod power_series;
pub(crate) mod recurrence;
mod residues;
mod rotations;
mod shortest;
mod whole_roots;

pub(crate) use divisors::Power;
pub(crate) use factors::{Factored, whole_root};
pub(crate) use largest_root::LargestRoot;
pub(crate) use modulus::Modulus;
pub(crate) use power_series::{polynomial, quotient, times};
pub(crate) use recurrence::{LinearRecurrence, finding};
