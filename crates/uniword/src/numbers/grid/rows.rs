//! The rows of digits: how numbers get in and out, and how passes cross them, on all threads.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

use super::linear_step::Base;
use crate::error::Result;
use crate::job::parallel::{self, lock};
use crate::numbers::lanes::{LANES, Lanes, Level};
use crate::numbers::{Digits, Integer, SignificantBits, from_digits};

/// Rows are cut into this many tiles for each thread, unless those would have fewer vectors than the minimum.
const TILES_PER_THREAD: usize = 8;
const MIN_TILE_VECTORS: usize = 512;

/// The number of passes that cross a tile together, while it is in the cache.
pub(super) const PASSES_TOGETHER: usize = 32;

/// Digits are copied in strips of at least this many rows.
const COPIED_ROWS: usize = 64;

/// From this many vectors, copying is shared among the threads.
const PARALLEL_FROM_VECTORS: usize = 2048;

/// The tiles for a grid of `vectors` vectors.
pub(super) fn tile_count(vectors: usize, threads: usize) -> usize {
    (TILES_PER_THREAD * threads).min(vectors / MIN_TILE_VECTORS).max(1)
}

/// One step, which can stop after any row and go on later.
pub(crate) trait Pass: Send {
    /// Goes on through `rows`, in place.
    fn run(&mut self, level: Level, rows: &mut [Lanes]);

    /// Adds any constant to the row of the units, before the pass gets there.
    fn add_constant(&self, _units: &mut [Lanes]) {}
}

pub(crate) struct Grid {
    base: Base,
    level: Level,
    /// The vectors in a row.
    width: usize,
    /// Row by row. The last row holds the units.
    cells: Vec<Lanes>,
    /// The rows at the top that are known to be 0.
    zeros: usize,
}

/// Neighbouring rows, from row `first` of the grid.
struct Tile<'a> {
    first: usize,
    width: usize,
    zeros: usize,
    cells: &'a mut [Lanes],
}

/// How far a pass has to go, and how far it has come.
struct Crossing {
    /// The row in which it finds the units. It ends one row further down.
    units: usize,
    /// Whether it has only met zeros, which it can skip.
    is_idle: bool,
}

impl Tile<'_> {
    fn cross(&mut self, pass: &mut impl Pass, crossing: &mut Crossing, level: Level) {
        let width = self.width;
        let rows = self.cells.len() / width;
        while crossing.is_idle && self.zeros < rows {
            let is_zero = self.cells[self.zeros * width..][..width].iter().all(|digits| *digits == Lanes::default());
            crossing.is_idle = is_zero && self.first + self.zeros < crossing.units;
            if crossing.is_idle {
                self.zeros += 1;
            }
        }
        if let Some(units) = crossing.units.checked_sub(self.first).filter(|&row| row < rows) {
            pass.add_constant(&mut self.cells[units * width..][..width]);
        }
        let end = (crossing.units + 2).saturating_sub(self.first).min(rows);
        if self.zeros < end {
            pass.run(level, &mut self.cells[self.zeros * width..end * width]);
        }
    }
}

/// Calls `cross` on each tile. A thread lets go of the `gate`, and then of each tile, only once it holds
/// the next. So none overtakes another, and the first never waits.
fn cross_in_turn<'a, G>(gate: MutexGuard<'_, G>, tiles: &[Mutex<Tile<'a>>], mut cross: impl FnMut(&mut Tile<'a>)) {
    let mut held = lock(&tiles[0]);
    drop(gate);
    for next in &tiles[1..] {
        cross(&mut held);
        held = lock(next);
    }
    cross(&mut held);
}

impl Grid {
    /// Each number in its column, counted in lanes, with room for `steps` steps. Other columns are 0.
    pub fn new(columns: &[(usize, &Integer)], width: usize, base: Base, steps: usize, level: Level) -> Self {
        let longest = columns.iter().map(|(_, value)| value.significant_bits()).max().unwrap_or(0);
        let rows = longest as usize / base.bits + 1;
        let mut cells = Vec::with_capacity((rows + steps) * width);
        cells.resize(rows * width, Lanes::default());
        let strip_rows = COPIED_ROWS.max(PARALLEL_FROM_VECTORS / width);
        parallel::for_chunks(&mut cells, strip_rows * width, |strip, cells| {
            for &(column, value) in columns {
                let digits = Digits::new(value, base.bits);
                for (row, place) in cells.chunks_exact_mut(width).zip((0..rows - strip * strip_rows).rev()) {
                    row[column / LANES].0[column % LANES] = digits.at(place) as f64;
                }
            }
        });
        Self { base, level, width, cells, zeros: 0 }
    }

    fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    /// Adds a row for each of `steps` steps to slide into, and returns the row of the units before them.
    fn make_room(&mut self, steps: usize) -> usize {
        let rows = self.rows();
        self.cells.resize((rows + steps) * self.width, Lanes::default());
        rows - 1
    }

    pub fn step(&mut self, pass: &mut impl Pass) {
        let mut crossing = Crossing { units: self.make_room(1), is_idle: true };
        let mut tile = Tile { first: 0, width: self.width, zeros: self.zeros, cells: &mut self.cells };
        tile.cross(pass, &mut crossing, self.level);
        self.zeros = tile.zeros;
    }

    /// Takes `count` steps. `aim` turns a copy of `blank` into the pass for a step, and `report` hears
    /// of the steps that are done.
    ///
    /// A step can start on the top rows before the previous one has reached the bottom. So each thread takes
    /// several passes through all tiles, behind those of the other threads.
    pub fn steps<P: Pass + Clone + Sync>(
        &mut self,
        count: usize,
        mut blank: P,
        aim: impl Fn(&mut P, usize) + Sync,
        report: impl Fn(Range<usize>) -> Result<()> + Sync,
    ) -> Result<()> {
        let threads = parallel::at_hand();
        let tiles = tile_count(self.cells.len(), threads);
        if tiles == 1 || count == 0 {
            for step in 0..count {
                aim(&mut blank, step);
                self.step(&mut blank);
            }
            return report(0..count);
        }
        let units = self.make_room(count);
        let tile_rows = self.rows().div_ceil(tiles);
        let Self { width, level, .. } = *self;
        let tile = |(cells, first)| Mutex::new(Tile { first, width, zeros: 0, cells });
        let tiles: Vec<_> = self.cells.chunks_mut(tile_rows * width).zip((0..).step_by(tile_rows)).map(tile).collect();

        let threads = threads.min(tiles.len());
        // All threads get equally many turns, and so finish together.
        let turns = count.div_ceil(PASSES_TOGETHER).next_multiple_of(threads);
        let together = count.div_ceil(turns);
        let firsts = Mutex::new((0..count).step_by(together));
        let take_passes = |_| -> Result<()> {
            let mut passes: Vec<(P, Crossing)> = Vec::new();
            loop {
                let mut gate = lock(&firsts);
                let Some(first) = gate.next() else { return Ok(()) };
                let steps = first..count.min(first + together);
                passes.resize_with(steps.len(), || (blank.clone(), Crossing { units, is_idle: true }));
                for ((pass, crossing), step) in passes.iter_mut().zip(steps.clone()) {
                    aim(pass, step);
                    *crossing = Crossing { units: units + step, is_idle: true };
                }
                cross_in_turn(gate, &tiles, |tile| {
                    for (pass, crossing) in &mut passes {
                        tile.cross(pass, crossing, level);
                    }
                });
                report(steps)?;
            }
        };
        parallel::map(true, threads, take_passes).into_iter().collect::<Result<()>>()?;
        self.zeros = tiles.iter().map(|tile| lock(tile).zeros).sum();
        Ok(())
    }

    /// The digits in one column, from the top.
    pub fn column(&self, column: usize) -> impl DoubleEndedIterator<Item = f64> {
        let rows = self.cells[self.zeros * self.width..].chunks_exact(self.width);
        rows.map(move |row| row[column / LANES].0[column % LANES])
    }

    pub fn number(&self, column: usize) -> Integer {
        from_digits(self.column(column).rev().map(|digit| digit as i64), self.base.bits, self.rows() - self.zeros)
    }

    pub fn numbers(&self, columns: Range<usize>) -> Vec<Integer> {
        let is_large = self.cells.len() >= PARALLEL_FROM_VECTORS;
        parallel::map(is_large, columns.len(), |index| self.number(columns.start + index))
    }

    /// All columns as far as their top `bits` bits tell, in units of 2 to the power that is returned.
    pub fn leading(&self, bits: usize, values: &mut Vec<Lanes>) -> usize {
        let rows = bits.div_ceil(self.base.bits).min(self.rows() - self.zeros);
        values.clear();
        values.resize(self.width, Lanes::default());
        for row in self.cells[self.zeros * self.width..].chunks_exact(self.width).take(rows) {
            for (value, digits) in values.iter_mut().zip(row) {
                *value = Lanes::from_fn(|lane| value.0[lane] * self.base.value + digits.0[lane]);
            }
        }
        (self.rows() - self.zeros - rows) * self.base.bits
    }
}
