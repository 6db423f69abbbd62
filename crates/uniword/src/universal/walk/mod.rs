//! The walk: one step for each letter, on about σ numbers and without a table.

mod estimate;
mod step;
mod surplus;

pub(super) use estimate::{CACHE_BYTES, estimate, open_terms, pole_bytes, steps_on_poles_ns};
pub(super) use step::Walk;
pub(super) use surplus::{Form, Surplus, Values, next_choices};
