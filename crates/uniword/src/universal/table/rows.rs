//! The paper's table, corrected: the number of completions of every state.
//!
//! `T(L, t) = [a member ends here] + q·T(L − 1, t) + (σ − q)·T(L − 1, t + 1)` for L letters left and
//! progress t. One row holds all t for one L, in cells of one width, so the two cells that a
//! letter needs are neighbours.

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::limbs::add_two;
use crate::numbers::{Natural, Zero};
use crate::universal::shape::Shape;

#[derive(Clone, Copy)]
struct RowStart {
    start: usize,
    width: u32,
    /// The progress of the first cell.
    first: u32,
}

/// The dimensions of a table.
#[derive(Clone, Copy)]
pub(crate) struct TableLayout {
    shape: Shape,
    /// The limbs of the count, which no cell exceeds.
    pub width: usize,
}

impl TableLayout {
    pub fn new(shape: Shape, count_bits: f64) -> Self {
        Self { shape, width: ((count_bits / 64.0).ceil() as usize).max(1) }
    }

    /// The first progress, the number of cells and their width in the row for `left` letters.
    /// The row starts with a state that cannot finish, whose cell stays 0.
    fn row(&self, left: usize) -> (usize, usize, usize) {
        let shape = &self.shape;
        let first = shape.goal.saturating_sub(left + 1);
        let last = shape.top().min(shape.max - left);
        // Wide enough for the completions one row up too, since the rank is among those.
        let bits = (left + 2) as f64 * (shape.sigma as f64).log2() + 2.0;
        let width = if self.width <= 2 { self.width } else { ((bits / 64.0) as usize + 1).clamp(2, self.width) };
        (first, last - first + 1, width)
    }

    /// The cells and limbs of the table. Long tables are summed over a sample of their rows.
    pub fn size(&self) -> (f64, f64) {
        const SAMPLE: usize = 512;
        let spacing = self.shape.max / SAMPLE + 1;
        let (mut cells, mut limbs) = (0.0, 0.0);
        for left in (0..=self.shape.max).rev().step_by(spacing) {
            let (_, count, width) = self.row(left);
            cells += spacing as f64 * count as f64;
            limbs += spacing as f64 * count as f64 * width as f64;
        }
        (cells, limbs)
    }

    pub fn bytes(&self) -> f64 {
        let starts = if self.shape.is_shortlex() { (self.shape.max - self.shape.min) as f64 } else { 0.0 };
        8.1 * self.size().1
            + size_of::<RowStart>() as f64 * self.shape.max as f64
            + starts * (8.0 * self.width as f64 + 48.0)
    }
}

pub(super) struct Table {
    pub shape: Shape,
    pub width: usize,
    rows: Vec<RowStart>,
    limbs: Vec<u64>,
    /// The rank of the first member of each length in shortlex order, or just 0; then the count.
    pub starts: Vec<Natural>,
}

impl Table {
    pub fn build(layout: TableLayout, meter: Meter<'_>) -> Result<Self> {
        let shape = layout.shape;
        let mut rows = Vec::with_capacity(shape.max + 1);
        let mut total = 0;
        for left in 0..=shape.max {
            let (first, cells, width) = layout.row(left);
            rows.push(RowStart { start: total, width: width as u32, first: first as u32 });
            total += cells * width;
            meter.check_cancelled_at(left)?;
        }
        let mut table = Self { shape, width: layout.width, rows, limbs: vec![0; total], starts: Vec::new() };
        for left in 0..=shape.max {
            let (_, cells, width) = layout.row(left);
            table.fill(left, cells);
            meter.add((cells * width) as f64 / total as f64)?;
        }
        let mut sum = Natural::ZERO;
        table.starts.push(Natural::ZERO);
        let first_row = if shape.lex { shape.max } else { shape.min };
        for left in first_row..=shape.max {
            sum += Natural::from_limbs_asc(table.rows[left].view(&table.limbs, shape.top()).cell(0));
            table.starts.push(sum.clone());
        }
        Ok(table)
    }

    fn fill(&mut self, left: usize, cells: usize) {
        let shape = self.shape;
        let row = self.rows[left];
        let (earlier, current) = self.limbs.split_at_mut(row.start);
        for (cell, t) in current.chunks_exact_mut(row.width as usize).zip(row.first as usize..).take(cells) {
            let len = shape.max - left;
            if !shape.viable(len, t) {
                continue;
            }
            cell[0] = u64::from(shape.layer(shape.max).accepts(len, t));
            if left > 0 {
                let (repeat, new) = self.rows[left - 1].view(earlier, shape.top()).at(t);
                let q = (t % shape.sigma) as u64;
                add_two(cell, q, repeat, shape.sigma as u64 - q, new);
            }
        }
    }

    /// The weights for a letter that has `left` to go, itself included.
    #[inline]
    pub fn weights(&self, left: usize) -> RowCells<'_> {
        self.rows[left - 1].view(&self.limbs, self.shape.top())
    }

    pub fn count(&self) -> &Natural {
        &self.starts[self.starts.len() - 1]
    }
}

impl RowStart {
    #[inline]
    fn view(self, limbs: &[u64], top: usize) -> RowCells<'_> {
        RowCells { limbs: &limbs[self.start..], width: self.width as usize, first: self.first as usize, top }
    }
}

/// One row, read from the row above it.
#[derive(Clone, Copy)]
pub(super) struct RowCells<'a> {
    limbs: &'a [u64],
    width: usize,
    first: usize,
    top: usize,
}

impl<'a> RowCells<'a> {
    #[inline]
    fn cell(self, t: usize) -> &'a [u64] {
        &self.limbs[(t.min(self.top) - self.first) * self.width..][..self.width]
    }

    /// The completions after a repeat and after a new letter, from progress `t`.
    #[inline]
    pub fn at(self, t: usize) -> (&'a [u64], &'a [u64]) {
        (self.cell(t), self.cell(t + 1))
    }
}
