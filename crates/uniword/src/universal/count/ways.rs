//! The count of one term, by whichever of the three ways the planner picks.

use super::bounds::{coefficient_bits, log2_factorial};
use super::recurrence::{self, SeriesCursor};
use super::term::Term;
use super::{all_poles, closed_form, kernel, splitting};
use crate::error::Result;
use crate::job::planner::{Estimate, best};
use crate::job::{Meter, Options, parallel};
use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::lanes::Level;
use crate::numbers::{Integer, Zero, all_words, power};

/// A product with a short factor goes piece by piece, and holds at most this many times that factor.
const SHORT_FACTOR: f64 = 1000.0;

/// A way to read one coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Recurrence,
    /// The same on big integers, which takes less memory than a grid.
    PlainSteps,
    Splitting,
    ClosedForm,
}

impl Way {
    pub fn name(self) -> &'static str {
        match self {
            Self::Recurrence | Self::PlainSteps => "the recurrence",
            Self::Splitting => "binary splitting",
            Self::ClosedForm => "the closed form",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Total,
    /// The values `g_v` too.
    Poles,
}

/// The way to count the completions of one term, and what that is expected to take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TermCount {
    pub term: Term,
    t: usize,
    pub slack: usize,
    wanted: Wanted,
    pub way: Way,
    pub estimate: Estimate,
}

/// Multiplying a number of `coefficients` of `bits` bits by the arrangements.
fn scaling(coefficients: usize, bits: f64, arrangement_bits: f64) -> Estimate {
    let full_bits = bits + arrangement_bits;
    let workspace_bits = (WORKSPACE * full_bits).min(SHORT_FACTOR * arrangement_bits);
    Estimate {
        ns: coefficients as f64 * cost::product(bits, arrangement_bits),
        bytes: (coefficients as f64 * full_bits + workspace_bits) / 8.0,
    }
}

impl TermCount {
    /// Plans the count after a prefix of length `len` and progress `t`. `None` if it is 0.
    pub fn new(term: Term, len: usize, t: usize, wanted: Wanted, options: &Options) -> Option<Self> {
        let sigma = term.sigma;
        let slack = term.slack(len, t)?;
        let order = term.orders(t).max().unwrap_or(0);
        let bits = coefficient_bits(sigma, order, true, slack);
        let coefficients = if wanted == Wanted::Poles { sigma } else { 1 };

        let poles = sigma - 1;
        let pole_bits = (sigma as f64).log2();
        let threads = parallel::thread_count(options.threads);
        let ways = if t >= term.goal {
            vec![(Way::ClosedForm, closed_form::estimate_power(bits))]
        } else {
            let by_kernel = kernel::estimate(sigma, order, slack, bits, threads);
            let closed = if wanted == Wanted::Poles { all_poles::estimate } else { closed_form::estimate };
            let plain = recurrence::estimate(poles, pole_bits, slack, bits);
            vec![
                (Way::Recurrence, by_kernel.unwrap_or(plain)),
                (Way::PlainSteps, plain),
                (Way::Splitting, splitting::estimate(poles, pole_bits, slack, bits, threads)),
                (Way::ClosedForm, closed(sigma, order, slack, bits, threads.min(poles))),
            ]
        };

        let arches_left = term.goal.saturating_sub(t) as f64 / sigma as f64;
        let last = scaling(coefficients, bits, arches_left * log2_factorial(sigma));
        let whole =
            |(way, own): (Way, Estimate)| (way, Estimate { ns: own.ns + last.ns, bytes: own.bytes + last.bytes });
        let (way, estimate) = best(ways.into_iter().map(whole), options);
        Some(Self { term, t, slack, wanted, way, estimate })
    }

    /// The series of the term at its slack. Unless the poles are wanted, only its total may be right.
    pub fn series(&self, meter: Meter<'_>) -> Result<SeriesCursor> {
        let mut series = SeriesCursor::of_words(self.term.orders(self.t));
        match self.way {
            // Poles of order 0 never touch the total.
            _ if series.poles.iter().all(|pole| pole.order == 0u32) => {
                series.raised.fill(Integer::ZERO);
                series.total = power(self.term.sigma, self.slack);
            }
            Way::Recurrence => {
                let orders: Vec<usize> = self.term.orders(self.t).collect();
                series.step_on_grids_to(&orders, self.slack, Level::new(), meter)?;
            }
            Way::PlainSteps => series.step_to(self.slack, meter, drop)?,
            Way::Splitting => series.split_to(self.slack, meter)?,
            Way::ClosedForm if self.wanted == Wanted::Total => {
                series.total = closed_form::coefficient(&self.orders_with(1), self.slack, meter)?;
            }
            Way::ClosedForm => {
                series.raised = all_poles::values(&self.orders_with(0), self.slack, meter)?;
                series.total = series.raised.pop().expect("σ is the last pole");
            }
        }
        series.m = self.slack;
        Ok(series)
    }

    /// The orders of G, and then that of the pole at σ.
    fn orders_with(&self, last: usize) -> Vec<usize> {
        self.term.orders(self.t).chain([last]).collect()
    }

    /// The number of completions, with the sign of the term.
    pub fn value(&self, meter: Meter<'_>) -> Result<Integer> {
        let term = &self.term;
        Ok(term.signed(if self.t >= term.goal {
            all_words(term.sigma, if term.cumulative { 0 } else { self.slack }, self.slack)
        } else {
            self.series(meter)?.total * term.arrangements(self.t)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_ways_agree() {
        let few_letters = [(2, 1, 9), (2, 40, 700), (3, 7, 0), (3, 200, 2500), (4, 150, 3000), (5, 60, 900)];
        let cases = few_letters.into_iter().chain([(9, 3, 400), (32, 1, 40), (33, 2, 300), (70, 3, 90)]);
        for (sigma, k, slack) in cases {
            for (t, cumulative) in [(0, false), (1, true), (k * sigma - 1, false)] {
                let goal = k * sigma;
                let term = Term { sigma, goal, length: goal + slack, cumulative, negative: false };
                let plan = TermCount::new(term, t, t, Wanted::Poles, &Options::new()).unwrap();
                let read = |way| {
                    let series = TermCount { way, ..plan }.series(Meter::SILENT).unwrap();
                    (series.total, series.raised)
                };
                let mut plain = SeriesCursor::of_words(term.orders(t));
                plain.step_to(plan.slack, Meter::SILENT, drop).unwrap();
                let plain = (plain.total, plain.raised);
                assert_eq!(read(Way::Recurrence), plain, "{term:?}");
                assert_eq!(read(Way::PlainSteps), plain, "{term:?}");
                assert_eq!(read(Way::Splitting), plain, "{term:?}");
                assert_eq!(read(Way::ClosedForm), plain, "{term:?}");
                let alone = TermCount { way: Way::ClosedForm, wanted: Wanted::Total, ..plan };
                assert_eq!(alone.series(Meter::SILENT).unwrap().total, plain.0, "{term:?}");
            }
        }
    }

    #[test]
    fn the_closed_form_splits_its_own_series() {
        let term = Term { sigma: 3, goal: 18_000, length: 19_000, cumulative: false, negative: false };
        let plan = TermCount::new(term, 0, 0, Wanted::Total, &Options::new()).unwrap();
        let read = |way| TermCount { way, ..plan }.value(Meter::SILENT).unwrap();
        assert_eq!(read(Way::ClosedForm), read(Way::Recurrence));
    }
}
