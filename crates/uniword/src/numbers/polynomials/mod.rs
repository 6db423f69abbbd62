//! Polynomials with integer coefficients, and the linear recurrences that they stand for.

mod largest_root;
mod modulus;
mod power_series;
pub(crate) mod recurrence;
mod shortest;

pub(crate) use largest_root::LargestRoot;
pub(crate) use modulus::Modulus;
pub(crate) use power_series::{polynomial, quotient, times};
pub(crate) use recurrence::{LinearRecurrence, finding};
