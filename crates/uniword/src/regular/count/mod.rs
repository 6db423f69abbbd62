//! Counting under a rule: row by row, or for long words by a linear recurrence.

mod ways;

pub(super) use ways::Counting;
