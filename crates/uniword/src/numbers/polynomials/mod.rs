//! Polynomials with integer coefficients, and the linear recurrences that they stand for.

mod modulus;
pub(crate) mod recurrence;

pub(crate) use modulus::Modulus;
pub(crate) use recurrence::{LinearRecurrence, finding_ns};
