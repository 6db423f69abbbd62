//! The time and memory of a rank that goes up.

use super::places::{CHECKPOINT_LETTERS, Place};
use crate::job::Options;
use crate::job::parallel::thread_count;
use crate::job::planner::{Cost, speed_up};
use crate::numbers::matrix::{Blocking, DENSE_SPARE_BITS, Totals};
use crate::numbers::{cost as costs, lcm_bits};
use crate::universal::count::Term;
use crate::universal::shape::Shape;
use crate::universal::workload::Workload;

/// From this many letters, two passes up are faster than one down.
const EXACT_FROM_LETTERS: usize = 10;

/// What a checkpoint takes besides a bit for each letter.
const CHECKPOINT_BYTES: f64 = 200.0;

/// What the divisor j + 1 of an arch saves in a leaf, as the other divisors do.
const SAVED_ARCH_BITS: f64 = 3.0;

/// Whether a rank is faster going up. An exact index takes two passes up, but only one down, which wins on few letters.
pub(crate) fn suits(shape: &Shape) -> bool {
    !shape.exact || shape.sigma >= EXACT_FROM_LETTERS
}

/// For the steps of a term, where a letter ends an arch with the chance `arch_share`.
pub(super) fn blocking(term: &Term, arch_share: f64) -> Blocking {
    let sigma = term.sigma as f64;
    let divisor_bits = ((term.length - term.goal) as f64 + sigma + 2.0).log2();
    let order_bits = (term.goal as f64 / sigma + 3.0).log2();
    let arch_divisor_bits = if term.cumulative { 2.0 * order_bits } else { order_bits };
    let lcm_bits = lcm_bits(term.sigma);

    // A weight of the total is at most σ binomial coefficients. One of a dense map is a sum of σ products.
    let weight_bits = (sigma + sigma.log2()).max(order_bits + 2.0 * sigma.log2());
    let length_bits = (term.length as f64 + 2.0).log2();
    let cell_bits = lcm_bits + sigma + 2.0 * sigma.log2() + order_bits + length_bits + 1.0;
    Blocking {
        values: term.sigma,
        totals: Totals::Separate,
        step_bits: sigma.log2() + arch_share * (lcm_bits / 2.0 + (arch_divisor_bits - SAVED_ARCH_BITS).max(1.0)),
        divisor_bits,
        // Each arch takes the divisor back by σ.
        new_divisors: (1.0 - arch_share * sigma).max(0.0),
        factor_bits: divisor_bits.max(lcm_bits).max(weight_bits).max(cell_bits - DENSE_SPARE_BITS),
    }
}

/// The steps in each block of a term. They suit the values halfway through the word. Blocks that grew with the values
/// would be no faster, and each would be too large for the memory that the one before has freed.
pub(super) fn block_steps(blocking: Blocking, length: usize) -> usize {
    blocking.steps(length as f64 / 2.0 * (blocking.values as f64).log2())
}

/// The blocking of each term that takes steps, for a word that takes this many.
fn blockings(work: &Workload, steps: f64) -> impl Iterator<Item = Blocking> {
    let terms = Term::all_of(&work.shape.layer(work.shape.max)).into_iter().filter(|term| term.goal > 0);
    terms.map(move |term| {
        blocking(&term, ((term.goal / term.sigma) as f64 / steps.max(1.0)).min(1.0 / term.sigma as f64))
    })
}

/// The time for a word that takes `steps` steps.
pub(crate) fn steps_ns(work: &Workload, steps: f64, options: &Options) -> f64 {
    let products: f64 = blockings(work, steps).map(|blocking| blocking.ns(steps, work.mean_bits(steps))).sum();
    let first_values =
        work.shape.sigma as f64 * costs::product(work.bits_after(steps) / 2.0, work.bits_after(steps) / 2.0);
    (products + first_values) / speed_up(thread_count(options.threads))
}

/// Only in shortlex order is there a set-up, which counts the shorter members as the walk does `on_poles`.
pub(crate) fn cost(work: &Workload, on_poles: Cost, options: &Options) -> Cost {
    let threads = thread_count(options.threads);
    let block_bytes = |blocking: Blocking| {
        let steps = work.letters().min(block_steps(blocking, work.shape.max) as f64);
        let places_bytes = steps * size_of::<Place>() as f64;
        places_bytes + blocking.matrix_bytes(steps, work.bits) + blocking.working_bytes(steps, work.bits, threads)
    };
    let usual_and_slowest = blockings(work, work.steps()).chain(blockings(work, work.letters()));
    let sigma = work.shape.sigma as f64;
    let constants_bytes = 3.0 * sigma * sigma * costs::bytes(3.0 * sigma);
    let checkpoints_bytes = (work.letters() / CHECKPOINT_LETTERS as f64 + 1.0) * (CHECKPOINT_BYTES + sigma / 4.0);
    let own_bytes = checkpoints_bytes + sigma * work.number_bytes() + constants_bytes;
    // A word that stops short of its arches starts from a count.
    let working_bytes =
        usual_and_slowest.map(block_bytes).fold(on_poles.passing_bytes + on_poles.setup_bytes, f64::max);
    let setup =
        if work.shape.is_shortlex() { on_poles } else { Cost { item_bytes: on_poles.item_bytes, ..Cost::default() } };
    Cost {
        query_ns: steps_ns(work, work.steps(), options) + work.tail_ns(),
        is_threaded: true,
        query_bytes: work.query_bytes() + own_bytes + working_bytes,
        ..setup
    }
}
