//! A walk of an exact index, without the terms that have one more arch.
//!
//! Before the goal, the poles of each such term follow from those of the term with an arch less. Blocks
//! need only the latter, so they *fold* the walk. Single steps need all terms, and unfold it.

use super::step::Walk;
use super::surplus::{Surplus, Values};
use crate::universal::count::add_arch;

impl Walk {
    /// Folded blocks need every pole, and keep them all. Other steps drop those that are spent.
    pub fn can_fold(&self) -> bool {
        let lacking = self.shape.goal.saturating_sub(self.arch.progress());
        self.is_folded || (self.shape.exact && lacking >= self.shape.sigma - 1)
    }

    pub fn fold(&mut self) {
        self.terms.retain(|surplus| surplus.term.goal == self.shape.goal);
        self.is_folded = true;
    }

    /// Brings back the terms that [`fold`](Self::fold) left out, if any.
    pub fn unfold(&mut self) {
        if !self.is_folded {
            return;
        }
        self.is_folded = false;
        let t = self.arch.progress();
        let with_next_arch = |fewer: &Surplus| {
            let term = fewer.term.with_next_arch();
            let slack = term.slack(self.len, t)? + term.sigma;
            let values = add_arch(fewer.poles(), fewer.term.orders(t), slack, self.precision);
            Some(Surplus { term, values: Values::Poles(values) })
        };
        let restored: Vec<Surplus> = self.terms.iter().filter_map(with_next_arch).collect();
        self.terms.extend(restored);
    }
}
