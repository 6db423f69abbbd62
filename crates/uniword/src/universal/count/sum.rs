//! The count of a class, as the signed sum of its terms.

use super::bounds::count_bits;
use super::term::Term;
use super::ways::{TermCount, Wanted};
use crate::error::Result;
use crate::job::planner::Estimate;
use crate::job::{Meter, Options, Plan};
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::{Integer, Natural, Zero, natural};
use crate::universal::shape::Shape;

/// The plan for counting the members of a class that start with one prefix.
pub(crate) struct ClassCount {
    pub terms: Vec<TermCount>,
    /// A bound on the length of the result.
    bits: f64,
}

impl ClassCount {
    fn new(shape: &Shape, len: usize, t: usize, wanted: Wanted, options: &Options) -> Self {
        let terms = Term::all_of(shape).into_iter().filter_map(|term| TermCount::new(term, len, t, wanted, options));
        Self { terms: terms.collect(), bits: count_bits(shape) }
    }

    /// For all members.
    pub fn of(shape: &Shape, options: &Options) -> Self {
        Self::after_prefix(shape, 0, 0, options)
    }

    /// For those that start with a prefix of length `len` and progress `t`.
    pub fn after_prefix(shape: &Shape, len: usize, t: usize, options: &Options) -> Self {
        Self::new(shape, len, t, Wanted::Total, options)
    }

    /// For all members, and the numbers that a walk starts from.
    pub fn with_poles(shape: &Shape, options: &Options) -> Self {
        Self::new(shape, 0, 0, Wanted::Poles, options)
    }

    pub fn ns(&self) -> f64 {
        self.terms.iter().map(|count| count.estimate.ns).sum()
    }

    /// The memory for counting: the largest term's, and the sum of the others beside it.
    pub fn working_bytes(&self) -> f64 {
        let most = self.terms.iter().map(|count| count.estimate.bytes).fold(0.0, f64::max);
        most * (1.0 + self.terms.len().saturating_sub(1) as f64 / WORKSPACE)
    }

    /// The memory for counting, or for writing the count in decimal if that is more.
    fn bytes(&self) -> f64 {
        self.working_bytes().max(cost::printing_bytes(self.bits))
    }

    pub fn plan(&self) -> Plan {
        let first = self.terms.iter().find(|count| !count.term.negative);
        Plan::for_counting(
            first.map_or("the closed form", |count| count.way.name()),
            Estimate { ns: self.ns(), bytes: self.bytes() },
        )
    }

    pub fn sum(&self, meter: Meter<'_>) -> Result<Natural> {
        let mut sum = Integer::ZERO;
        for count in &self.terms {
            sum += count.value(meter.part(1.0 / self.terms.len() as f64))?;
        }
        Ok(natural(sum))
    }

    /// Counts, as a job of its own.
    pub fn run(&self, options: &Options) -> Result<Natural> {
        options.afford("counting", self.bytes())?;
        options.run("counting", self.ns(), |meter| self.sum(meter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::family::{IndexBound, Order};
    use crate::numbers::log2;

    /// The table's cells are as wide as the bound says.
    #[test]
    fn the_bound_on_a_count_holds_and_is_close() {
        for (sigma, k, slack) in [2, 3, 4, 9, 40].into_iter().flat_map(|sigma| {
            [0, 1, 7, 60].into_iter().flat_map(move |k| [0, 1, 5, 90, 700].map(|slack| (sigma, k, slack)))
        }) {
            let max = k * sigma + slack;
            for (min, exact) in [(max, false), (max, true), (0, false), (0, true)] {
                let shape =
                    Shape::new((min..=max).into(), IndexBound { k: k as u64, exact }, sigma, Order::Shortlex).unwrap();
                let bits = log2(&ClassCount::of(&shape, &Options::new()).sum(Meter::SILENT).unwrap());
                let close = bits + 40.0 + 2.0 * sigma as f64;
                assert!(
                    (bits + 1.0..close).contains(&(count_bits(&shape) + 1e-6)),
                    "{shape:?}: {bits} {}",
                    count_bits(&shape)
                );
            }
        }
    }
}
