//! The walk: one step for each letter, on about σ numbers and without a table.
//!
//! docs/mathematics.md works one word through it, and says what poles, orders and terms are.
//!
//! `step` and `surplus` are the plain steps, on big integers. `kernel` is the same step on vectors
//! of digits, and `on_grids` runs whole words through it, without the common factor that `unit` takes out.

mod estimate;
mod fold;
mod guess;
#[cfg(test)]
mod guess_tests;
mod kernel;
mod moves;
mod on_grids;
mod start;
mod step;
mod surplus;
#[cfg(test)]
pub(super) mod tests;
mod unit;

pub(super) use estimate::{CACHE_BYTES, cost_on_poles, estimate, guess_ns, open_terms, pole_bytes, steps_on_poles_ns};
pub(super) use guess::{descend_by_guesses, noise_bits};
pub(super) use moves::Move;
pub(super) use on_grids::{descend, follow};
pub(super) use step::Walk;
pub(super) use surplus::{Form, Surplus};
