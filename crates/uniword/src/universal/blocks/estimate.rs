//! The time and memory of the blocks engine.

use crate::job::parallel::thread_count;
use crate::job::planner::{Cost, Offer, speed_up};
use crate::job::{Method, Options};
use crate::numbers::Blocking;
use crate::numbers::cost::WORKSPACE;
use crate::universal::shape::Shape;
use crate::universal::walk::{open_terms, pole_bytes};
use crate::universal::workload::Workload;

/// log₂ lcm(1, …, σ − 1), with the choices of a new letter, is about this many times σ.
const STEP_BITS_PER_LETTER: f64 = 1.3;

/// Guessing one letter of a block, for each letter of the alphabet.
const GUESS_NS_PER_LETTER: f64 = 300.0;

/// A query holds its walk, a copy that a guess is tried on, and that copy's next values.
const WALKS_HELD: f64 = 3.0;

pub(super) fn blocking(shape: &Shape) -> Blocking {
    let step_bits = (shape.max as f64 + 2.0).log2() + STEP_BITS_PER_LETTER * (shape.sigma - 1) as f64;
    Blocking { dimension: shape.sigma - 1, sums: 2, step_bits }
}

/// The time for the first `steps` steps.
pub(in crate::universal) fn steps_ns(work: &Workload, steps: f64, options: &Options) -> f64 {
    let threads = thread_count(options.threads).min(work.shape.sigma);
    let products = blocking(&work.shape).ns(steps, work.mean_bits(steps)) / speed_up(threads);
    let guessing = steps * work.shape.sigma as f64 * GUESS_NS_PER_LETTER;
    open_terms(work) * (products + guessing)
}

fn query_bytes(work: &Workload, options: &Options) -> f64 {
    let matrices = open_terms(work) * blocking(&work.shape).bytes(work.letters(), work.bits);
    // Each row of a matrix can keep a thread busy with a product of its own.
    let further_threads = thread_count(options.threads).min(work.shape.sigma + 1) - 1;
    let workspace = further_threads as f64 * WORKSPACE * work.number_bytes();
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
