//! The time and memory of the blocks engine.

use crate::job::parallel::thread_count;
use crate::job::planner::{Cost, Offer, speed_up};
use crate::job::{Method, Options};
use crate::numbers::matrix::Blocking;
use crate::numbers::{LCM_BITS_PER_LETTER, lcm_up_to, log2, natural};
use crate::universal::shape::Shape;
use crate::universal::walk::{guess_ns, open_terms, pole_bytes};
use crate::universal::workload::Workload;

/// Above so many letters, a bound serves for the length of lcm(1, …, σ).
const EXACT_LCM_UP_TO: usize = 64;

/// With at most this many bits above the noise, letters are guessed one by one.
pub(super) const LEAF_BITS: u64 = 1500;

/// A query holds its walk, a copy that a guess is tried on, and that copy's next values.
const WALKS_HELD: f64 = 3.0;

pub(super) fn blocking(shape: &Shape) -> Blocking {
    let sigma = shape.sigma as f64;
    let lcm_bits = if shape.sigma <= EXACT_LCM_UP_TO {
        log2(&natural(lcm_up_to(shape.sigma)))
    } else {
        LCM_BITS_PER_LETTER * sigma
    };
    let step_bits = (shape.max as f64 + 2.0).log2() + lcm_bits;
    // The denominator is at most σ·Λ·S. The members passed grow the most, by less than 3σ times that.
    let growth_bits = step_bits + (3.0 * sigma * sigma).log2();
    Blocking { values: shape.sigma - 1, step_bits, growth_bits }
}

/// The time for the first `steps` steps.
pub(in crate::universal) fn steps_ns(work: &Workload, steps: f64, options: &Options) -> f64 {
    let threads = thread_count(options.threads);
    let products = blocking(&work.shape).ns(steps, work.mean_bits(steps)) / speed_up(threads);
    open_terms(work) * products + steps * guess_ns(work, (LEAF_BITS as f64).min(work.bits))
}

fn query_bytes(work: &Workload, options: &Options) -> f64 {
    let blocking = blocking(&work.shape);
    let matrices = open_terms(work).max(1.0) * blocking.matrix_bytes(work.letters(), work.bits);
    let threads = thread_count(options.threads);
    // With several threads, the matrices of all terms are built at once.
    let further_terms = if threads > 1 { (open_terms(work) - 1.0).max(0.0) } else { 0.0 };
    let workspace = blocking.working_bytes(work.letters(), work.bits, threads)
        + further_terms * blocking.merging_bytes(work.letters(), work.bits, 1);
    work.query_bytes() + WALKS_HELD * pole_bytes(work) + matrices + workspace
}

/// Blocks are set up as the walk is `on_poles`.
pub(in crate::universal) fn estimate(work: &Workload, on_poles: Cost, options: &Options) -> Offer {
    let cost = Cost {
        query_ns: steps_ns(work, work.steps(), options) + work.tail_ns(),
        is_threaded: true,
        query_bytes: query_bytes(work, options),
        ..on_poles
    };
    Offer { method: Method::Blocks, job: "the blocks engine", detail: "", cost }
}
