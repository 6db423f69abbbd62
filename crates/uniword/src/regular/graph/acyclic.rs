//! A graph without cycles, where a class takes all its words in dictionary order.
//!
//! The completions of a block are then the same after every prefix. So one count for each block serves
//! in place of a row for each length: `C(b) = [b accepts] + Σ letters · C(b′)` over the moves of b.

use super::blocks::Blocks;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{AddMulAssign, Natural, cost};

/// Covers the rounding of floats.
const ROUNDING_BITS: f64 = 1.0;

#[derive(Debug)]
pub(crate) struct Acyclic {
    /// Each block comes after all that it leads to.
    pub order: Vec<u32>,
    /// A bound on log₂ of every count.
    pub bits: f64,
    /// The limbs that are added in all, and the most memory that the counts take while they are needed.
    pub added_limbs: f64,
    pub counting_bytes: f64,
}

/// How many moves lead into each block.
fn entries(blocks: &Blocks) -> Vec<u32> {
    let mut entries = vec![0; blocks.count()];
    (0..blocks.count() as u32).flat_map(|block| blocks.moves.of(block)).for_each(|each| entries[each.to as usize] += 1);
    entries
}

impl Acyclic {
    pub fn new(blocks: &Blocks) -> Self {
        let mut order: Vec<u32> = (0..blocks.count() as u32).collect();
        order.sort_by_key(|&block| blocks.longest[block as usize]);

        // The steps of `count`, on logarithms.
        let mut bits = vec![0.0; blocks.count()];
        let mut waiting = entries(blocks);
        let mut sizes = Self { order: Vec::new(), bits: 0.0, added_limbs: 0.0, counting_bytes: 0.0 };
        let mut held = 0.0;
        for &block in &order {
            let moves = blocks.moves.of(block);
            let most = moves.iter().map(|each| bits[each.to as usize]).fold(0.0, f64::max);
            let scaled = moves.iter().map(|each| f64::from(each.letters) * (bits[each.to as usize] - most).exp2());
            let own =
                most + (scaled.sum::<f64>() + f64::from(blocks.verdicts[block as usize] != 0) * (-most).exp2()).log2();
            bits[block as usize] = own;
            held += cost::bytes(own);
            sizes.bits = sizes.bits.max(own + ROUNDING_BITS);
            sizes.added_limbs += moves.len() as f64 * (own / 64.0 + 1.0);
            sizes.counting_bytes = sizes.counting_bytes.max(held);
            for each in moves {
                waiting[each.to as usize] -= 1;
                held -= if waiting[each.to as usize] == 0 { cost::bytes(bits[each.to as usize]) } else { 0.0 };
            }
        }
        Self { order, ..sizes }
    }

    /// Shows `visit` the count of each block in turn. A count is kept only until its last use.
    pub fn count(&self, blocks: &Blocks, meter: Meter<'_>, mut visit: impl FnMut(u32, &Natural)) -> Result<()> {
        let mut counts = vec![Natural::default(); blocks.count()];
        let mut waiting = entries(blocks);
        for (done, &block) in self.order.iter().enumerate() {
            let mut count = Natural::from(blocks.verdicts[block as usize] != 0);
            for each in blocks.moves.of(block) {
                count.add_mul_assign(&counts[each.to as usize], Natural::from(each.letters));
                waiting[each.to as usize] -= 1;
                if waiting[each.to as usize] == 0 {
                    counts[each.to as usize] = Natural::default();
                }
            }
            visit(block, &count);
            counts[block as usize] = count;
            meter.tick(done, self.order.len())?;
        }
        Ok(())
    }
}
