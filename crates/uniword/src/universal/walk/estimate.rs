//! The time and memory of the walk, in each of its forms.

use super::guess::noise_bits;
use super::kernel;
use super::surplus::Form;
use super::unit::MAX_RATIO;
use crate::job::parallel::thread_count;
use crate::job::planner::{Cost, Offer};
use crate::job::{Method, Options};
use crate::numbers::cost;
use crate::numbers::grid::{Base, Extent, MIN_GRID_STEPS, steps_per_grid};
use crate::universal::count::{Term, coefficient_bits, log2_factorial, recurrence};
use crate::universal::workload::Workload;

/// What a class in shortlex order may keep of the counts and walks for its lengths.
pub(crate) const CACHE_BYTES: f64 = 3e6;

/// A query in shortlex order counts about this often: for its start and for all shorter words, and sometimes at a second length.
const SHORTLEX_COUNTS: f64 = 3.0;

/// Choosing a letter from leading bits, and what each pole adds to that.
const CHOICE_NS: f64 = 100.0;
const CHOICE_NS_PER_POLE: f64 = 3.0;

/// Passes over the numbers in one plain step: for the weights and rank, and for each pole.
const PASSES: f64 = 11.0;
const PASSES_PER_POLE: f64 = 5.0;

/// Passes over the unit and the rest of the rank, for each limb that the unit shrinks by.
const UNIT_PASSES: f64 = 4.0;

/// Poles drop out during the last arch. On average that spares the work of this share of an arch.
const LAST_ARCH_SAVING: f64 = 0.7;

/// The walk may keep all coefficients instead of the poles while they take at most this many bytes.
const COEFFICIENTS_MAX_BYTES: f64 = 32e6;

/// The mean length of all coefficients over that of the last: when they are made, and as they are lowered.
const STORED_SHARE: f64 = 8.0 / 14.0;
const LOWERED_SHARE: f64 = 1.0 / 2.7;

/// The terms of a class that take steps: one, and up to four for ranges and an exact index.
pub(crate) fn open_terms(work: &Workload) -> f64 {
    let layer = work.shape.layer(work.shape.max);
    Term::all_of(&layer).iter().filter(|term| term.goal > 0).count() as f64
}

/// The memory of one walk on poles.
pub(crate) fn pole_bytes(work: &Workload) -> f64 {
    open_terms(work) * (work.shape.sigma - 1) as f64 * work.number_bytes()
}

/// The poles of a term that take part in a step, on average.
fn live_poles(work: &Workload) -> usize {
    let sigma = work.shape.sigma as f64;
    let arches = (work.shape.top() as f64 / sigma).max(1.0);
    ((sigma - 1.0) * (1.0 - LAST_ARCH_SAVING / arches)).ceil() as usize
}

/// The grid for numbers of `bits` bits, and `poles` poles in a term, if the kernel takes the class.
fn extent(work: &Workload, bits: f64, poles: usize) -> Option<Extent> {
    kernel::base(&work.shape).map(|base| extent_in(base, work, bits, poles))
}

/// The usual grid in the first `steps` steps.
fn mean_extent(work: &Workload, steps: f64) -> Option<Extent> {
    let bits = work.mean_bits(steps);
    let least = guessed_bits(work, MIN_GRID_STEPS).min(bits);
    extent(work, (bits - unit_bits(work) / 2.0).max(least), live_poles(work))
}

/// The longest numbers on any grid.
fn longest_bits(work: &Workload) -> f64 {
    let Some(base) = kernel::base(&work.shape) else { return work.bits };
    let given_back = guessed_bits(work, steps_per_grid(work.bits, base));
    // A unit that is short beside the numbers stays in them.
    work.bits - (unit_bits(work) - given_back - work.bits / MAX_RATIO as f64).max(0.0)
}

/// The bits for a guess of `letters` letters. The unit gives back as many, if it must.
fn guessed_bits(work: &Workload, letters: usize) -> f64 {
    (noise_bits(work.shape.sigma) + work.shape.bits_of(letters)) as f64
}

/// The length of the unit at the start. It is left out of the grid, and shrinks evenly until the goal.
fn unit_bits(work: &Workload) -> f64 {
    (work.shape.goal / work.shape.sigma) as f64 * log2_factorial(work.shape.sigma)
}

fn extent_in(base: Base, work: &Workload, bits: f64, poles: usize) -> Extent {
    let terms = open_terms(work).max(1.0) as usize;
    Extent { width: kernel::width(terms, poles), terms, bits, base, divides: true }
}

/// The time to guess one letter from `bits` leading bits.
pub(crate) fn guess_ns(work: &Workload, bits: f64) -> f64 {
    let bits = bits / 2.0 + noise_bits(work.shape.sigma) as f64;
    let poles = open_terms(work) * work.shape.sigma as f64;
    let plain_ns = poles * PASSES_PER_POLE * cost::pass(bits);
    let step_ns =
        kernel::base(&work.shape).map_or(plain_ns, |base| extent_in(base, work, bits, live_poles(work)).step_ns(1));
    CHOICE_NS + CHOICE_NS_PER_POLE * poles + step_ns
}

/// The time for the first `steps` steps on poles.
pub(crate) fn steps_on_poles_ns(work: &Workload, steps: f64, options: &Options) -> f64 {
    let Some(extent) = mean_extent(work, steps) else { return plain_steps_ns(work, steps) };
    let leading_bits = (work.shape.bits_of(steps_per_grid(extent.bits, extent.base)) as f64).min(extent.bits);
    let shrinking = UNIT_PASSES * unit_bits(work) / 64.0 * cost::pass(unit_bits(work) / 2.0);
    steps * (extent.step_ns(thread_count(options.threads)) + guess_ns(work, leading_bits)) + shrinking
}

fn plain_steps_ns(work: &Workload, steps: f64) -> f64 {
    let poles = open_terms(work) * live_poles(work) as f64;
    steps * (PASSES + poles * PASSES_PER_POLE) * cost::pass(work.mean_bits(steps))
}

fn starts(work: &Workload) -> f64 {
    if work.shape.is_shortlex() { SHORTLEX_COUNTS } else { 1.0 }
}

/// What a class keeps if one walk takes `bytes`: in shortlex order, at least two of them.
fn kept_bytes(work: &Workload, bytes: f64) -> f64 {
    if work.shape.is_shortlex() { CACHE_BYTES + 2.0 * bytes } else { bytes }
}

/// The cost of plain steps on poles, from the start that this form has.
fn by_plain_steps(work: &Workload, form: Form, options: &Options) -> Cost {
    let start = form.counts(&work.shape.layer(work.shape.max), options);
    let bytes = pole_bytes(work);
    // In shortlex order, a walk is made while others are kept.
    let in_making = if work.shape.is_shortlex() { bytes } else { 0.0 };
    // A lean start holds little but the poles, and a query's own take their room.
    let unreturned = if form == Form::LeanPoles { 0.0 } else { unreturned_share(work) };
    Cost {
        setup_ns: starts(work) * start.ns(),
        query_ns: plain_steps_ns(work, work.steps()) + work.tail_ns(),
        is_threaded: false,
        setup_bytes: kept_bytes(work, bytes) + in_making + unreturned * start.working_bytes(),
        passing_bytes: (1.0 - unreturned) * start.working_bytes(),
        query_bytes: work.query_bytes() + bytes,
        item_bytes: work.item_bytes(),
    }
}

/// The walk in its usual form, which is how blocks start too.
pub(crate) fn cost_on_poles(work: &Workload, options: &Options) -> Cost {
    let plain = by_plain_steps(work, Form::Poles, options);
    let threads = thread_count(options.threads);
    let grid_bytes = extent(work, longest_bits(work), work.shape.sigma - 1)
        .map_or(0.0, |extent| extent.bytes(work.letters(), threads));
    Cost {
        query_ns: steps_on_poles_ns(work, work.steps(), options) + work.tail_ns(),
        is_threaded: mean_extent(work, work.steps()).is_some_and(|extent| extent.busy_threads(threads) > 1),
        // A guess is tried on a copy of the walk.
        query_bytes: plain.query_bytes + pole_bytes(work) + grid_bytes,
        ..plain
    }
}

/// The share of the start's working memory that the process still holds afterwards. The C library maps long
/// numbers by themselves, but keeps short ones in heaps that a few survivors pin down.
fn unreturned_share(work: &Workload) -> f64 {
    const MAPPED_FROM_BITS: f64 = 8.0 * 128.0 * 1024.0;
    if work.bits < MAPPED_FROM_BITS { 0.6 } else { 0.0 }
}

/// The coefficients of G up to the slack.
struct Coefficients {
    slack: f64,
    /// The highest order of a pole.
    order: usize,
    /// The length of the last coefficient.
    bits: f64,
}

impl Coefficients {
    fn of(work: &Workload) -> Self {
        let shape = &work.shape;
        let slack = shape.max - shape.goal;
        let order = shape.top() / shape.sigma + 1;
        let bits = coefficient_bits(shape.sigma, order, true, slack).min(work.bits + 64.0 * shape.sigma as f64);
        Self { slack: slack as f64, order, bits }
    }

    fn bytes(&self, work: &Workload) -> f64 {
        open_terms(work) * (self.slack + 1.0) * cost::bytes(STORED_SHARE * self.bits)
    }

    /// Each new letter takes a pass over the coefficients that repeats have not used up.
    fn lowering_ns(&self, work: &Workload) -> f64 {
        let repeats = work.steps() - work.shape.goal as f64;
        // Most new letters of an arch come before its repeats, so few arches spend their slack late.
        let spent = repeats / (2.0 * self.slack.max(1.0)) * (1.0 - 1.0 / self.order as f64);
        let new_letters = (work.shape.top() as f64).min(work.steps());
        open_terms(work) * new_letters * self.slack * (1.0 - spent) * cost::pass(LOWERED_SHARE * self.bits)
    }

    /// Each step multiplies one coefficient by the arrangements, and then finds its weights.
    fn stepping_ns(&self, work: &Workload) -> f64 {
        let reading = open_terms(work) * cost::product(self.bits / 2.0, (work.bits - self.bits).max(0.0) / 2.0);
        work.steps() * (reading + (PASSES + 2.0) * cost::pass(work.mean_bits(work.steps())))
    }

    fn cost(&self, work: &Workload) -> Cost {
        let poles = work.shape.sigma - 1;
        let making = recurrence::estimate(poles, 1.0, self.slack as usize, self.bits);
        Cost {
            setup_ns: starts(work) * open_terms(work) * making.ns,
            query_ns: self.lowering_ns(work) + self.stepping_ns(work) + work.tail_ns(),
            is_threaded: false,
            setup_bytes: kept_bytes(work, self.bytes(work)),
            passing_bytes: making.bytes,
            query_bytes: work.query_bytes() + self.bytes(work),
            item_bytes: work.item_bytes(),
        }
    }
}

/// What the walk costs in each form.
pub(crate) fn estimate(work: &Workload, on_poles: Cost, options: &Options) -> Vec<(Form, Offer)> {
    let offer = |detail, cost| Offer { method: Method::Walk, job: "the walk", detail, cost };
    let lean = by_plain_steps(work, Form::LeanPoles, options);
    // Even where plain steps suit the usual word, they are only for lack of memory: an unusual one would suffer.
    let lean = Cost { query_ns: lean.query_ns.max(on_poles.query_ns), ..lean };
    let mut forms = vec![(Form::Poles, offer("", on_poles)), (Form::LeanPoles, offer(" by plain steps", lean))];
    let coefficients = Coefficients::of(work);
    if coefficients.bytes(work) <= COEFFICIENTS_MAX_BYTES.max(pole_bytes(work)) {
        forms.push((Form::Coefficients, offer("", coefficients.cost(work))));
    }
    forms
}
