//! The walk: one step for each letter, on about σ numbers and without a table.
//!
//! `step` and `surplus` are the plain steps, on big integers. `kernel` is the same step on vectors
//! of digits, and `strides` runs whole words through it, without the common factor that `unit` takes out.

mod estimate;
mod fold;
mod guess;
#[cfg(test)]
mod guess_tests;
mod kernel;
mod moves;
mod start;
mod step;
mod strides;
mod surplus;
#[cfg(test)]
pub(super) mod tests;
mod unit;

pub(super) use estimate::{CACHE_BYTES, cost_on_poles, estimate, guess_ns, open_terms, pole_bytes, steps_on_poles_ns};
pub(super) use guess::{leap_down, noise_bits};
pub(super) use moves::Move;
pub(super) use step::Walk;
pub(super) use strides::{descend, follow};
pub(super) use surplus::{Form, Surplus};
