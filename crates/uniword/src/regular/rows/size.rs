//! How large the rows of a layer are, and what going through them takes.

use super::counts::{growth_bits, one_row_width};
use super::layer::Layer;
use crate::regular::graph::{Acyclic, Growth};

/// Long layers are summed over this many of their rows.
const SAMPLE: usize = 64;

/// Starting a row, starting one edge of a lump, and adding one limb.
const ROW_NS: f64 = 80.0;
const MOVE_NS: f64 = 6.0;
const LIMB_NS: f64 = 0.5;

/// What a row takes besides its cells.
const ROW_BYTES: f64 = 72.0;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub rows: f64,
    /// Of all rows together.
    pub lumps: f64,
    pub cells: f64,
    pub limbs: f64,
    /// Of the largest row, or of what else is held while the rows are made.
    pub most_limbs: f64,
    /// The limbs of a cell in the last row.
    pub width: f64,
    pub moves_per_lump: f64,
}

impl Size {
    pub fn new(layer: &Layer<'_>, growth: &Growth) -> Self {
        Self::with_bits(layer, |left, lengths| growth.bits(left, lengths))
    }

    /// `bits` bounds log₂ of the counts in a row, summed over a number of lengths.
    pub fn with_bits(layer: &Layer<'_>, bits: impl Fn(usize, usize) -> f64) -> Self {
        let span = layer.span;
        let lengths = if span.lex { span.max - span.min + 1 } else { 1 };
        let width = |left: usize| ((bits(left, lengths) + f64::from(growth_bits(layer.lumps))) / 64.0).floor() + 1.0;
        let mut size = Self {
            rows: (span.max + 1) as f64,
            width: width(span.max),
            moves_per_lump: layer.lumps.edge_count() as f64 / layer.lumps.count().max(1) as f64,
            ..Self::default()
        };
        let stride = span.max / SAMPLE + 1;
        for first in (0..=span.max).step_by(stride) {
            // The larger end of a stretch of rows stands for all of them.
            let last = span.max.min(first + stride - 1);
            let band = std::cmp::max_by_key(layer.band(first), layer.band(last), |band| band.cells_in_64_bits());
            let rows = (last - first + 1) as f64;
            let limbs = (band.cells_in_64_bits() + 1) as f64 * width(last);
            size.lumps += rows * f64::from(band.lumps);
            size.cells += rows * band.cells_in_64_bits() as f64;
            size.limbs += rows * limbs;
            size.most_limbs = size.most_limbs.max(limbs);
        }
        size
    }

    /// For the one row that stands for all.
    pub fn of_one_row(layer: &Layer<'_>, acyclic: &Acyclic) -> Self {
        let lumps = layer.lumps.count() as f64;
        let width = one_row_width(layer.lumps, acyclic) as f64;
        Self {
            rows: (layer.span.max + 1) as f64,
            lumps,
            cells: lumps,
            limbs: (lumps + 1.0) * width,
            most_limbs: acyclic.counting_bytes / 8.0,
            width,
            moves_per_lump: layer.lumps.edge_count() as f64 / lumps,
        }
    }

    /// The time to make every row once.
    pub fn pass_ns(&self) -> f64 {
        let edges = self.moves_per_lump * (MOVE_NS * self.lumps + LIMB_NS * self.limbs);
        ROW_NS * self.rows + LIMB_NS * self.limbs + edges
    }

    /// The memory for `rows` rows that are spread over the layer.
    pub fn spread_bytes(&self, rows: f64) -> f64 {
        rows * (8.0 * self.limbs / self.rows + ROW_BYTES)
    }

    /// The memory for `rows` rows of the largest size.
    pub fn largest_bytes(&self, rows: f64) -> f64 {
        rows * (8.0 * self.most_limbs + ROW_BYTES)
    }

    /// The memory of a pass: two rows with room to grow, and a wider copy of one.
    pub fn pass_bytes(&self) -> f64 {
        self.largest_bytes(4.0)
    }
}
