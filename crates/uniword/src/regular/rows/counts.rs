//! A row of counts: `C(l, b, g) = [a word ends here] + Σ letters · C(l − 1, b′, g′)` over the moves of b.
//!
//! All cells of a row are equally wide and lie end to end, with the tallies of a block side by side.
//! No cell overflows, so one long addition serves a whole stretch of them.

use std::borrow::Cow;

use super::layer::{Band, Layer};
use crate::error::Result;
use crate::job::{Meter, parallel};
use crate::numbers::Natural;
use crate::numbers::limbs::add_multiple;
use crate::regular::compile::Outcomes;
use crate::regular::graph::{Acyclic, Blocks, Segment};

/// A thread is given at least this many limbs of a row.
const PART_LIMBS: usize = 1 << 15;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub band: Band,
    /// The limbs of a cell. They also hold any count of the row above.
    pub width: usize,
    /// A cell of 0, which stands for all outside the band, and then those of the band.
    limbs: Vec<u64>,
}

/// The bits by which a count can grow from one row to the next.
pub(super) fn growth_bits(blocks: &Blocks) -> u32 {
    (blocks.degree + 1).next_power_of_two().ilog2()
}

/// The limbs of a cell in the row that stands for all.
pub(super) fn one_row_width(blocks: &Blocks, acyclic: &Acyclic) -> usize {
    (acyclic.bits as usize + growth_bits(blocks) as usize) / 64 + 1
}

impl Row {
    /// The completions of each block, of any length. In an acyclic graph this row stands for all.
    pub fn for_all(blocks: &Blocks, acyclic: &Acyclic, meter: Meter<'_>) -> Result<Self> {
        let width = one_row_width(blocks, acyclic);
        let mut limbs = vec![0; (1 + blocks.count()) * width];
        acyclic.count(blocks, meter, |block, count| {
            let count = count.as_limbs_asc();
            limbs[(1 + block as usize) * width..][..width][..count.len()].copy_from_slice(count);
        })?;
        Ok(Self { band: Band::whole(blocks), width, limbs })
    }

    /// The row below the first, where nothing is complete.
    pub fn nothing() -> Self {
        Self { band: Band::default(), width: 1, limbs: vec![0] }
    }

    /// `width` is the row's own. As a constant it lets the caller's loops unroll.
    #[inline(always)]
    pub(super) fn cell(&self, block: u32, tally: u32, width: usize) -> &[u64] {
        &self.limbs[self.band.cell_from_one(block, tally) * width..][..width]
    }

    /// The cell of 0, and then those of the band. `WIDTH` is the row's own.
    #[inline(always)]
    pub(super) fn cells<const WIDTH: usize>(&self) -> &[[u64; WIDTH]] {
        self.limbs.as_chunks().0
    }

    /// The completions after each letter of a segment.
    #[inline(always)]
    pub(super) fn weight(&self, segment: &Segment, tally: u32, width: usize) -> &[u64] {
        self.cell(segment.block, tally + u32::from(segment.counted), width)
    }

    pub fn count(&self, block: u32, tally: u32) -> Natural {
        Natural::from_limbs_asc(self.cell(block, tally, self.width))
    }

    /// This row, with one more limb in each cell if the next two rows might need it.
    fn with_room(&self, blocks: &Blocks) -> Cow<'_, Self> {
        let top_limbs = self.limbs.chunks_exact(self.width).fold(0, |all, cell| all | cell[self.width - 1]);
        if top_limbs.leading_zeros() >= 2 * growth_bits(blocks) {
            return Cow::Borrowed(self);
        }
        let width = self.width + 1;
        let mut limbs = vec![0; (1 + self.band.cells()) * width];
        for (wide, cell) in limbs.chunks_exact_mut(width).zip(self.limbs.chunks_exact(self.width)) {
            wide[..self.width].copy_from_slice(cell);
        }
        Cow::Owned(Self { band: self.band, width, limbs })
    }

    /// Fills the cells of one block in the row above, which are 0.
    #[inline]
    fn fill_above(&self, cells: &mut [u64], block: u32, band: &Band, blocks: &Blocks, ending: Option<&Outcomes>) {
        let width = self.width;
        if let Some(outcomes) = ending {
            for (cell, tally) in cells.chunks_exact_mut(width).zip(band.first_tally as usize..) {
                cell[0] = outcomes.accept(blocks.verdicts[block as usize], tally).into();
            }
        }
        for step in blocks.moves.of(block) {
            if let Some(stretch) = band.stretch(step, &self.band) {
                let below = &self.limbs[(1 + stretch.from) * width..][..stretch.cells * width];
                add_multiple(&mut cells[stretch.to * width..][..below.len()], step.letters.into(), below);
            }
        }
    }

    /// Makes `above` the next row. Its memory is used again.
    pub fn step(&self, blocks: &Blocks, band: Band, ending: Option<Outcomes>, above: &mut Self) {
        let below = self.with_room(blocks);
        above.band = band;
        above.width = below.width;
        above.limbs.clear();
        above.limbs.resize((1 + band.cells()) * below.width, 0);

        let block_limbs = (band.tallies as usize * below.width).max(1);
        let part_blocks = PART_LIMBS.div_ceil(block_limbs);
        parallel::for_chunks(&mut above.limbs[below.width..], part_blocks * block_limbs, |part, limbs| {
            let first = band.first_block + (part * part_blocks) as u32;
            for (cells, block) in limbs.chunks_exact_mut(block_limbs).zip(first..) {
                below.fill_above(cells, block, &band, blocks, ending.as_ref());
            }
        });
    }

    /// Makes `above` row `left` of a layer, from this row before it.
    pub fn step_in(&self, layer: &Layer<'_>, left: usize, above: &mut Self) {
        self.step(layer.blocks, layer.band(left), layer.ending(left), above);
    }
}

impl Layer<'_> {
    /// Shows `visit` the rows from 0 to `last`, holding two at a time, and returns the last.
    pub fn ascend(&self, last: usize, meter: Meter<'_>, mut visit: impl FnMut(usize, &Row)) -> Result<Row> {
        let mut row = Row::nothing();
        let mut spare = Row::nothing();
        for left in 0..=last {
            row.step_in(self, left, &mut spare);
            std::mem::swap(&mut row, &mut spare);
            visit(left, &row);
            report(meter, left, last)?;
        }
        Ok(row)
    }
}

/// Reports one of the rows from 0 to `last`. Each costs about as much as its number.
pub(crate) fn report(meter: Meter<'_>, left: usize, last: usize) -> Result<()> {
    meter.add(2.0 * (left + 1) as f64 / ((last + 1) as f64 * (last + 2) as f64))
}
