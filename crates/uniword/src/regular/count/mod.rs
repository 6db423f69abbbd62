//! Counting under a rule: row by row, or for long words by a linear recurrence.

mod modulus;
mod recurrence;
mod ways;

pub(super) use modulus::Modulus;
pub(super) use recurrence::{LinearRecurrence, finding_ns};
pub(super) use ways::Counting;
