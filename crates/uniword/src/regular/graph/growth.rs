//! An upper bound on the length of counts, for estimates of time and memory.
//!
//! Let M(l) be the most paths of l letters from any lump. Then M(a + b) ≤ M(a)·M(b), so its first
//! few values bound all others by a straight line in the logarithm.

use super::lumps::Lumps;

/// M is computed for as many lengths as take about this many edges, within the range below.
const MOVES: usize = 50_000;
const FEWEST_LENGTHS: usize = 16;
const MOST_LENGTHS: usize = 2048;

/// Cover the rounding of floats: in the bits of a count, and in those of one letter.
const ROUNDING_BITS: f64 = 1.0;
const ROUNDING_RATE: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    /// Bits for each letter.
    rate: f64,
    offset: f64,
}

/// log₂ M(l) for l from 1 to `lengths`.
fn path_bits(lumps: &Lumps, lengths: usize) -> Vec<f64> {
    let mut paths = vec![1.0; lumps.count()];
    let mut bits = vec![0.0];
    for length in 0..lengths {
        let paths_from =
            |lump| lumps.edges(lump).iter().map(|edge| f64::from(edge.letters) * paths[edge.to.index()]).sum();
        paths = lumps.all().map(paths_from).collect();
        let most = paths.iter().copied().fold(0.0, f64::max);
        if most == 0.0 {
            // No path is this long, and one more value of 0 bits makes the line flat.
            bits.push(0.0);
            break;
        }
        // Keeping the numbers near 1, and those that are not 0 away from it, keeps the bound true.
        for paths in paths.iter_mut().filter(|paths| **paths > 0.0) {
            *paths = (*paths / most).max(1e-200);
        }
        bits.push(bits[length] + libm::log2(most));
    }
    bits.split_off(1)
}

impl Growth {
    pub fn new(lumps: &Lumps, longest: usize) -> Self {
        let lengths = (MOVES / lumps.edge_count().max(1)).clamp(FEWEST_LENGTHS, MOST_LENGTHS).min(longest.max(1));
        let bits = path_bits(lumps, lengths);
        let rate = bits[bits.len() - 1] / bits.len() as f64;
        let above_line = bits.iter().zip(1u32..).map(|(bits, length)| bits - rate * f64::from(length));
        Self { rate, offset: above_line.fold(0.0, f64::max) + ROUNDING_BITS }
    }

    /// A bound on the factor by which counts grow with each letter in the long run, from paths of `letters` letters.
    pub fn factor_bound(lumps: &Lumps, letters: usize) -> f64 {
        let bits = path_bits(lumps, letters);
        let rate = bits[bits.len() - 1] / bits.len() as f64;
        (rate + ROUNDING_RATE).exp2().min(lumps.degree.into())
    }

    /// A bound on log₂ of the completions of any lump by up to `letters` letters, summed over `lengths` lengths.
    pub fn bits(&self, letters: usize, lengths: usize) -> f64 {
        self.rate * letters as f64 + self.offset + libm::log2(lengths as f64)
    }
}
