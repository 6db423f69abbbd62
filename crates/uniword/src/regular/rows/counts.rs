//! A row of counts, by letters left l, lump s and tally g: `C(l, s, g) = [a word ends here] + Σ letters · C(l − 1, s′, g′)`
//! over the edges of s.
//!
//! All cells of a row are equally wide and lie end to end, with the tallies of a lump side by side.
//! No cell overflows, so one long addition serves a whole stretch of them.

use std::borrow::Cow;

use super::layer::{Band, Layer};
use crate::automata::Lump;
use crate::error::Result;
use crate::job::{Meter, parallel};
use crate::numbers::Natural;
use crate::numbers::limbs::add_multiple;
use crate::regular::graph::{Acyclic, Lumps, Segment};
use crate::rules::Outcomes;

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
pub(super) fn growth_bits(lumps: &Lumps) -> u32 {
    (lumps.degree + 1).next_power_of_two().ilog2()
}

/// The limbs of a cell in the row that stands for all.
pub(super) fn one_row_width(lumps: &Lumps, acyclic: &Acyclic) -> usize {
    (acyclic.bits as usize + growth_bits(lumps) as usize) / 64 + 1
}

impl Row {
    /// The completions of each lump, of any length. In an acyclic graph this row stands for all.
    pub fn for_all(lumps: &Lumps, acyclic: &Acyclic, meter: Meter<'_>) -> Result<Self> {
        let width = one_row_width(lumps, acyclic);
        let mut limbs = vec![0; (1 + lumps.count()) * width];
        acyclic.count(lumps, meter, |lump, count| {
            let count = count.as_limbs_asc();
            limbs[(1 + lump.index()) * width..][..width][..count.len()].copy_from_slice(count);
        })?;
        Ok(Self { band: Band::whole(lumps), width, limbs })
    }

    /// The row below the first, where nothing is complete.
    pub fn nothing() -> Self {
        Self { band: Band::default(), width: 1, limbs: vec![0] }
    }

    /// `width` is the row's own. As a constant it lets the caller's loops unroll.
    #[inline(always)]
    pub(super) fn cell(&self, lump: Lump, tally: u32, width: usize) -> &[u64] {
        debug_assert_eq!(width, self.width);
        &self.limbs[self.band.cell_from_one(lump, tally) * width..][..width]
    }

    /// The cell of 0, and then those of the band. `WIDTH` is the row's own.
    #[inline(always)]
    pub(super) fn cells<const WIDTH: usize>(&self) -> &[[u64; WIDTH]] {
        self.limbs.as_chunks().0
    }

    /// The completions after each letter of a segment.
    #[inline(always)]
    pub(super) fn weight(&self, segment: &Segment, tally: u32, width: usize) -> &[u64] {
        self.cell(segment.lump, tally + u32::from(segment.counted), width)
    }

    pub fn count(&self, lump: Lump, tally: u32) -> Natural {
        Natural::from_limbs_asc(self.cell(lump, tally, self.width))
    }

    /// This row, with one more limb in each cell if the next two rows might need it.
    fn with_room(&self, lumps: &Lumps) -> Cow<'_, Self> {
        let top_limbs = self.limbs.chunks_exact(self.width).fold(0, |all, cell| all | cell[self.width - 1]);
        if top_limbs.leading_zeros() >= 2 * growth_bits(lumps) {
            return Cow::Borrowed(self);
        }
        let width = self.width + 1;
        let mut limbs = vec![0; (1 + self.band.cells()) * width];
        for (wide, cell) in limbs.chunks_exact_mut(width).zip(self.limbs.chunks_exact(self.width)) {
            wide[..self.width].copy_from_slice(cell);
        }
        Cow::Owned(Self { band: self.band, width, limbs })
    }

    /// Fills the cells of one lump in the row above, which are 0.
    #[inline]
    fn fill_above(&self, cells: &mut [u64], lump: Lump, band: &Band, lumps: &Lumps, ending: Option<&Outcomes>) {
        let width = self.width;
        if let Some(outcomes) = ending {
            for (cell, tally) in cells.chunks_exact_mut(width).zip(band.first_tally as usize..) {
                cell[0] = outcomes.accept(lumps.verdict(lump), tally).into();
            }
        }
        for step in lumps.edges(lump) {
            if let Some(stretch) = band.stretch(step, &self.band) {
                let below = &self.limbs[(1 + stretch.from) * width..][..stretch.cells * width];
                add_multiple(&mut cells[stretch.to * width..][..below.len()], step.letters.into(), below);
            }
        }
    }

    /// Makes `above` the next row. Its memory is used again.
    pub fn step(&self, lumps: &Lumps, band: Band, ending: Option<Outcomes>, above: &mut Self) {
        let below = self.with_room(lumps);
        above.band = band;
        above.width = below.width;
        above.limbs.clear();
        above.limbs.resize((1 + band.cells()) * below.width, 0);

        let lump_limbs = (band.tallies as usize * below.width).max(1);
        let part_lumps = PART_LIMBS.div_ceil(lump_limbs);
        parallel::for_chunks(&mut above.limbs[below.width..], part_lumps * lump_limbs, |part, limbs| {
            for (cells, lump) in limbs.chunks_exact_mut(lump_limbs).zip(band.lumps_from(part * part_lumps)) {
                below.fill_above(cells, lump, &band, lumps, ending.as_ref());
            }
        });
    }

    /// Makes `above` row `left` of a layer, from this row before it.
    pub fn step_in(&self, layer: &Layer<'_>, left: usize, above: &mut Self) {
        self.step(layer.lumps, layer.band(left), layer.ending(left), above);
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
