//! How long a grid is kept, and its time and memory.

use super::linear_step::{Base, Vector};
use super::rows::{PASSES_TOGETHER, tile_count};
use crate::job::planner::speed_up;
use crate::numbers::lanes::{LANES, Lanes, Level, vector_cost};

/// A grid is good for this many steps times the root of its rows. Fewer spend more on copying digits.
/// More take memory to slide into, and more work on any number that does not shrink as the others do.
const GRID_STEPS_FACTOR: f64 = 20.0;
pub(crate) const MIN_GRID_STEPS: usize = 64;

/// What a row takes for each digit of a δ, and for each vector with and without a division.
const ROW_NS: f64 = 4.0;
const VECTOR_NS: f64 = 2.0;
const UNDIVIDED_VECTOR_NS: f64 = 1.3;

/// A chunk of rows with more vectors than this leaves the first cache, and each takes longer by the factor below.
const CACHED_WIDTH: usize = 16;
const UNCACHED_FACTOR: f64 = 1.7;

/// Setting the factors of a step, and those of each vector in it.
const AIM_NS: f64 = 100.0;
const AIM_NS_PER_VECTOR: f64 = 25.0;

/// Copying one digit into a grid and out again.
const COPY_NS: f64 = 5.0;

/// The steps to take on one grid, for numbers of `bits` bits.
pub(crate) fn steps_per_grid(bits: f64, base: Base) -> usize {
    ((GRID_STEPS_FACTOR * (bits / base.bits as f64).sqrt()) as usize).max(MIN_GRID_STEPS)
}

/// The size of a grid: `width` vectors of numbers with `bits` bits, shared among `terms` terms.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub width: usize,
    pub terms: usize,
    pub bits: f64,
    pub base: Base,
    pub divides: bool,
}

impl Extent {
    fn rows(self) -> f64 {
        self.bits / self.base.bits as f64 + 2.0
    }

    fn tiles(self, threads: usize) -> usize {
        tile_count((self.rows() as usize).saturating_mul(self.width), threads)
    }

    /// Threads only gain with a few tiles each.
    pub fn busy_threads(self, threads: usize) -> usize {
        (self.tiles(threads) / 2).clamp(1, threads)
    }

    pub fn step_ns(self, threads: usize) -> f64 {
        let width = self.width as f64;
        let vector_ns = if self.divides { VECTOR_NS } else { UNDIVIDED_VECTOR_NS } * vector_cost(Level::new());
        let copying = COPY_NS * LANES as f64 / steps_per_grid(self.bits, self.base) as f64;
        let waiting = if self.width > CACHED_WIDTH { UNCACHED_FACTOR } else { 1.0 };
        let row_ns = self.terms as f64 * ROW_NS + width * (waiting * vector_ns + copying);
        let work = AIM_NS + AIM_NS_PER_VECTOR * width + self.rows() * row_ns;
        work / speed_up(self.busy_threads(threads))
    }

    /// The memory for at most `steps` steps.
    pub fn bytes(self, steps: f64, threads: usize) -> f64 {
        let steps = steps.min(steps_per_grid(self.bits, self.base) as f64);
        let under_way = steps.min((PASSES_TOGETHER * self.tiles(threads).min(threads)) as f64);
        self.width as f64 * ((self.rows() + steps) * size_of::<Lanes>() as f64 + under_way * size_of::<Vector>() as f64)
    }
}
