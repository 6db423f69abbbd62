//! The time and memory of blocks that go down.

use crate::job::parallel::thread_count;
use crate::job::planner::{Cost, Offer, speed_up};
use crate::job::{Method, Options};
use crate::numbers::lcm_bits;
use crate::numbers::matrix::{Blocking, Totals};
use crate::universal::count::Term;
use crate::universal::shape::Shape;
use crate::universal::walk::{guess_ns, open_terms, pole_bytes};
use crate::universal::workload::Workload;

/// In the open arch at the end of an exact index, most poles are soon spent. A matrix then takes as long as this many of its rows.
const LAST_ARCH_ROWS: f64 = 6.0;

/// A query holds its walk, a copy that a guess is tried on, and that copy's next values.
const WALKS_HELD: f64 = 3.0;

/// The bits from which letters are guessed one by one. That takes σ operations a step, and a further level of blocks σ² or more.
pub(super) fn leaf_bits(sigma: usize) -> u64 {
    (150 * (sigma as u64).pow(2)).clamp(1500, 60_000)
}

/// A bound on the length of S, and so of the sum of the orders.
fn divisor_bits(shape: &Shape) -> f64 {
    (shape.max as f64 + 2.0).log2()
}

/// For the steps of one term.
pub(super) fn blocking(shape: &Shape) -> Blocking {
    let sigma = shape.sigma as f64;
    let (step_bits, divisor_bits) = (lcm_bits(shape.sigma), divisor_bits(shape));
    // The members passed have the longest factors: the denominator, which is at most σ·Λ, and σ − 1 times that.
    let factor_bits = divisor_bits.max(step_bits + (sigma * sigma).log2());
    Blocking {
        values: shape.sigma - 1,
        totals: Totals::Chained,
        step_bits,
        divisor_bits,
        new_divisors: 1.0,
        factor_bits,
    }
}

/// For the steps of a folded term.
pub(super) fn folded_blocking(shape: &Shape) -> Blocking {
    let sigma = shape.sigma as f64;
    let (step_bits, divisor_bits) = (lcm_bits(shape.sigma - 1), divisor_bits(shape));
    // A share is at most 2σ² + σ + 1. The total's weights add up to less than 2^σ·σ², and Λ is at least 2^(σ−2).
    let factor_bits = divisor_bits.max(step_bits + (4.0 * sigma * sigma).log2());
    Blocking {
        values: shape.sigma - 1,
        totals: Totals::Separate,
        step_bits,
        divisor_bits,
        new_divisors: 1.0,
        factor_bits,
    }
}

/// The usual matrices of terms in a block. Before the goal an exact index is folded, and after it half of its terms are closed.
fn matrices(shape: &Shape) -> f64 {
    let terms = Term::all_of(&shape.layer(shape.max));
    terms.iter().filter(|term| term.goal == shape.goal).count() as f64
}

/// The time for the first `steps` steps.
pub(crate) fn steps_ns(work: &Workload, steps: f64, options: &Options) -> f64 {
    let shape = &work.shape;
    let ns = |blocking: Blocking| blocking.ns(steps, work.mean_bits(steps));
    let mut matrix_ns = ns(blocking(shape));
    if shape.exact {
        let folded_share = shape.goal as f64 / shape.top() as f64;
        let filled = (LAST_ARCH_ROWS / (shape.sigma + 1) as f64).min(1.0);
        matrix_ns = folded_share * ns(folded_blocking(shape)) + (1.0 - folded_share) * filled * matrix_ns;
    }
    let products = matrices(shape) * matrix_ns / speed_up(thread_count(options.threads));
    // A guess starts with between half and all of those bits.
    products + steps * guess_ns(work, (0.75 * leaf_bits(shape.sigma) as f64).min(work.bits))
}

fn query_bytes(work: &Workload, options: &Options) -> f64 {
    let threads = thread_count(options.threads);
    let block_bytes = |blocking: Blocking, matrices: f64| {
        // With several threads, the matrices of all terms are built at once.
        let further = if threads > 1 { matrices - 1.0 } else { 0.0 };
        matrices * blocking.matrix_bytes(work.letters(), work.bits)
            + blocking.working_bytes(work.letters(), work.bits, threads)
            + further * blocking.merging_bytes(work.letters(), work.bits, 1)
    };
    let shape = &work.shape;
    // After a single step in the last arch, an exact index needs a matrix for every term.
    let unfolded = block_bytes(blocking(shape), open_terms(work).max(1.0));
    let folded = if shape.exact { block_bytes(folded_blocking(shape), matrices(shape)) } else { 0.0 };
    work.query_bytes() + WALKS_HELD * pole_bytes(work) + unfolded.max(folded)
}

/// Blocks are set up as the walk is `on_poles`.
pub(crate) fn estimate(work: &Workload, on_poles: Cost, options: &Options) -> Offer {
    let cost = Cost {
        query_ns: steps_ns(work, work.steps(), options) + work.tail_ns(),
        is_threaded: true,
        query_bytes: query_bytes(work, options),
        ..on_poles
    };
    Offer { method: Method::Blocks, job: "the blocks engine", detail: "", cost }
}
