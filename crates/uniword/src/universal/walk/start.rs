//! The walk at the empty prefix.

use super::step::Walk;
use super::surplus::{Form, Surplus, Values};
use crate::error::Result;
use crate::job::{Meter, Options};
use crate::letters::ArchState;
use crate::numbers::{Integer, One, Precision, Zero, int};
use crate::universal::count::recurrence::SeriesCursor;
use crate::universal::count::{ClassCount, TermCount};
use crate::universal::shape::Shape;

impl Form {
    /// The counts that a walk of this form starts from.
    pub fn counts(self, shape: &Shape, options: &Options) -> ClassCount {
        // Where nothing fits, the planner takes the smallest way.
        if self == Self::LeanPoles {
            return ClassCount::with_poles(shape, &options.clone().max_memory(0));
        }
        ClassCount::with_poles(shape, options)
    }
}

/// One term at the empty prefix.
struct Opened {
    surplus: Surplus,
    /// Its words that start with any one letter, with its sign. That is `A_1·g_σ`, like its other values.
    share: Integer,
}

impl Opened {
    fn by_counting(count: &TermCount, form: Form, meter: Meter<'_>) -> Result<Self> {
        let term = count.term;
        let scale = term.signed(term.arrangements(1));
        let (values, total) = if form == Form::Coefficients {
            let mut series = SeriesCursor::of_words(term.orders(0));
            let mut all = vec![Integer::ONE];
            series.step_to(count.slack, meter, |c| all.push(c))?;
            (Values::Coefficients { series: all, scale: scale.clone() }, series.total)
        } else {
            let SeriesCursor { raised, total, .. } = count.series(meter)?;
            (Values::Poles(raised.into_iter().map(|g| g * &scale).collect()), total)
        };
        Ok(Self { surplus: Surplus { term, values }, share: total * scale })
    }
}

impl Walk {
    /// The state at the empty prefix. This is where a class is counted.
    pub fn start(shape: Shape, counts: &ClassCount, form: Form, meter: Meter<'_>) -> Result<Self> {
        let mut terms = Vec::new();
        let mut completions = Integer::ZERO;
        let meter = meter.part(1.0 / counts.terms.len() as f64);
        for count in &counts.terms {
            if count.term.goal == 0 {
                completions += count.value(meter)?;
                continue;
            }
            let next = Opened::by_counting(count, form, meter)?;
            completions += &next.share * int(shape.sigma);
            terms.push(next.surplus);
        }
        let arch = ArchState::new(shape.sigma);
        let precision = Precision::Exact;
        Ok(Self { shape, len: 0, arch, terms, completions, rank: Integer::ZERO, precision, is_folded: false })
    }
}
