//! A graph without cycles, where a class takes all its words in dictionary order.
//!
//! The completions of a lump are then the same after every prefix. So one count for each lump serves
//! in place of a row for each length: `C(s) = [s accepts] + Σ letters · C(s′)` over the edges of the lump s.

use super::lumps::Lumps;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{AddMulAssign, Natural, cost};

/// Covers the rounding of floats.
const ROUNDING_BITS: f64 = 1.0;

#[derive(Debug)]
pub(crate) struct Acyclic {
    /// Each lump comes after all that it leads to.
    pub order: Vec<u32>,
    /// A bound on log₂ of every count.
    pub bits: f64,
    /// The limbs that are added in all, and the most memory that the counts take while they are needed.
    pub added_limbs: f64,
    pub counting_bytes: f64,
}

/// How many edges lead into each lump.
fn entries(lumps: &Lumps) -> Vec<u32> {
    let mut entries = vec![0; lumps.count()];
    (0..lumps.count() as u32).flat_map(|lump| lumps.edges.of(lump)).for_each(|each| entries[each.to as usize] += 1);
    entries
}

impl Acyclic {
    pub fn new(lumps: &Lumps) -> Self {
        let mut order: Vec<u32> = (0..lumps.count() as u32).collect();
        order.sort_by_key(|&lump| lumps.longest[lump as usize]);

        // The steps of `count`, on logarithms.
        let mut bits = vec![0.0; lumps.count()];
        let mut waiting = entries(lumps);
        let mut sizes = Self { order: Vec::new(), bits: 0.0, added_limbs: 0.0, counting_bytes: 0.0 };
        let mut held = 0.0;
        for &lump in &order {
            let edges = lumps.edges.of(lump);
            let most = edges.iter().map(|each| bits[each.to as usize]).fold(0.0, f64::max);
            let scaled = edges.iter().map(|each| f64::from(each.letters) * (bits[each.to as usize] - most).exp2());
            let own =
                most + (scaled.sum::<f64>() + f64::from(lumps.verdicts[lump as usize] != 0) * (-most).exp2()).log2();
            bits[lump as usize] = own;
            held += cost::bytes(own);
            sizes.bits = sizes.bits.max(own + ROUNDING_BITS);
            sizes.added_limbs += edges.len() as f64 * (own / 64.0 + 1.0);
            sizes.counting_bytes = sizes.counting_bytes.max(held);
            for each in edges {
                waiting[each.to as usize] -= 1;
                held -= if waiting[each.to as usize] == 0 { cost::bytes(bits[each.to as usize]) } else { 0.0 };
            }
        }
        Self { order, ..sizes }
    }

    /// Shows `visit` the count of each lump in turn. A count is kept only until its last use.
    pub fn count(&self, lumps: &Lumps, meter: Meter<'_>, mut visit: impl FnMut(u32, &Natural)) -> Result<()> {
        let mut counts = vec![Natural::default(); lumps.count()];
        let mut waiting = entries(lumps);
        for (done, &lump) in self.order.iter().enumerate() {
            let mut count = Natural::from(lumps.verdicts[lump as usize] != 0);
            for each in lumps.edges.of(lump) {
                count.add_mul_assign(&counts[each.to as usize], Natural::from(each.letters));
                waiting[each.to as usize] -= 1;
                if waiting[each.to as usize] == 0 {
                    counts[each.to as usize] = Natural::default();
                }
            }
            visit(lump, &count);
            counts[lump as usize] = count;
            meter.tick(done, self.order.len())?;
        }
        Ok(())
    }
}
