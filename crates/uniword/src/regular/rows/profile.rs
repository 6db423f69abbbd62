//! The length of the counts in each row, measured by a pass in machine numbers.
//!
//! The straight line of `Growth` is far too high where the rule leaves long words little choice, as with 300 ones
//! among 20,000 letters. This pass leaves out the tally, and one more bit covers its rounding, so it is still a bound.

use super::layer::Layer;

/// Starting a row, and following one edge of a lump.
pub(crate) const PROFILE_ROW_NS: f64 = 60.0;
pub(crate) const PROFILE_EDGE_NS: f64 = 2.0;

/// A count that is a smaller share of its row's largest passes for this share, so that none underflows.
const LEAST_SHARE: f64 = 1e-290;

#[derive(Debug)]
pub(crate) struct Profile {
    /// For each row: log₂ of the largest count in it or below it.
    bits: Vec<f32>,
    /// The completions of each lump in the one row that was asked for, as shares of the most.
    pub kept_row: Vec<f64>,
}

impl Profile {
    /// For a layer in shortlex order, whose rows count the completions of exactly their length.
    pub fn new(layer: &Layer<'_>, kept_left: usize) -> Self {
        debug_assert!(!layer.span.lex);
        let lumps = layer.lumps;
        // Both rows are 0 outside their bands. Their counts are in units of 2^`unit_bits`.
        let mut row = vec![0.0; lumps.count()];
        let mut below = row.clone();
        let mut unit_bits = 0.0;
        let mut most_bits: f64 = 0.0;
        let mut cells_below = 0..0;
        let mut profile = Self { bits: Vec::with_capacity(layer.span.max + 1), kept_row: Vec::new() };
        for left in 0..=layer.span.max {
            let band = layer.band(left);
            let mut largest: f64 = 0.0;
            for lump in band.lumps_from(0) {
                let parts = lumps.edges(lump).iter().map(|edge| f64::from(edge.letters) * below[edge.to.index()]);
                let count = if left == 0 && lumps.verdict(lump) != 0 { 1.0 } else { parts.sum() };
                row[lump.index()] = count;
                largest = largest.max(count);
            }

            let cells = band.first_lump as usize..(band.first_lump + band.lumps) as usize;
            if largest > 0.0 {
                let scale = 1.0 / largest;
                for count in &mut row[cells.clone()] {
                    *count = if *count > 0.0 { (*count * scale).max(LEAST_SHARE) } else { 0.0 };
                }
                unit_bits += libm::log2(largest);
                most_bits = most_bits.max(unit_bits);
            }
            profile.bits.push((most_bits as f32).next_up());
            if left == kept_left {
                profile.kept_row.clone_from(&row);
            }
            below[cells_below].fill(0.0);
            std::mem::swap(&mut row, &mut below);
            cells_below = cells;
        }
        profile
    }

    /// A bound on log₂ of the counts in a row, summed over `lengths` lengths.
    pub fn bits(&self, left: usize, lengths: usize) -> f64 {
        f64::from(self.bits[left]) + libm::log2(lengths as f64) + 1.0
    }
}
