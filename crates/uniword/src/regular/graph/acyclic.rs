//! A graph without cycles, where a class takes all its words.
//!
//! The completions of a lump are then the same after every prefix. So one count for each lump serves
//! in place of a row for each length: `C(s) = [s accepts] + Σ letters · C(s′)` over the edges of the lump s.

use super::lumps::Lumps;
use crate::automata::Lump;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{AddMulAssign, Natural, cost};

/// Covers the rounding of floats.
const ROUNDING_BITS: f64 = 1.0;

#[derive(Debug)]
pub(crate) struct Acyclic {
    /// Each lump comes after all that it leads to.
    pub order: Vec<Lump>,
    /// A bound on log₂ of every count.
    pub bits: f64,
    /// The limbs that are added in all, and the most memory that the counts take while they are needed.
    pub added_limbs: f64,
    pub counting_bytes: f64,
}

/// How many edges lead into each lump.
fn entries(lumps: &Lumps) -> Vec<u32> {
    let mut entries = vec![0; lumps.count()];
    for lump in lumps.all() {
        for edge in lumps.edges(lump) {
            entries[edge.to.index()] += 1;
        }
    }
    entries
}

impl Acyclic {
    pub fn new(lumps: &Lumps) -> Self {
        let mut order: Vec<Lump> = lumps.all().collect();
        order.sort_by_key(|&lump| lumps.longest(lump));

        // The steps of `count`, on logarithms.
        let mut bits = vec![0.0; lumps.count()];
        let mut waiting = entries(lumps);
        let mut sizes = Self { order: Vec::new(), bits: 0.0, added_limbs: 0.0, counting_bytes: 0.0 };
        let mut held = 0.0;
        for &lump in &order {
            let edges = lumps.edges(lump);
            let most = edges.iter().map(|edge| bits[edge.to.index()]).fold(0.0, f64::max);
            let scaled = edges.iter().map(|edge| f64::from(edge.letters) * (bits[edge.to.index()] - most).exp2());
            let empty_word = if lumps.verdict(lump) != 0 { (-most).exp2() } else { 0.0 };
            let own = most + (scaled.sum::<f64>() + empty_word).log2();
            bits[lump.index()] = own;
            held += cost::bytes(own);
            sizes.bits = sizes.bits.max(own + ROUNDING_BITS);
            sizes.added_limbs += edges.len() as f64 * (own / 64.0 + 1.0);
            sizes.counting_bytes = sizes.counting_bytes.max(held);
            for edge in edges {
                waiting[edge.to.index()] -= 1;
                if waiting[edge.to.index()] == 0 {
                    held -= cost::bytes(bits[edge.to.index()]);
                }
            }
        }
        Self { order, ..sizes }
    }

    /// Shows `visit` the count of each lump in turn. A count is kept only until its last use.
    pub fn count(&self, lumps: &Lumps, meter: Meter<'_>, mut visit: impl FnMut(Lump, &Natural)) -> Result<()> {
        let mut counts = vec![Natural::default(); lumps.count()];
        let mut waiting = entries(lumps);
        for (done, &lump) in self.order.iter().enumerate() {
            let mut count = Natural::from(lumps.verdict(lump) != 0);
            for edge in lumps.edges(lump) {
                count.add_mul_assign(&counts[edge.to.index()], Natural::from(edge.letters));
                waiting[edge.to.index()] -= 1;
                if waiting[edge.to.index()] == 0 {
                    counts[edge.to.index()] = Natural::default();
                }
            }
            visit(lump, &count);
            counts[lump.index()] = count;
            meter.tick(done, self.order.len())?;
        }
        Ok(())
    }
}
