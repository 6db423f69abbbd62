//! The kinds of sample.

use std::sync::Arc;

use crate::class::UniversalWords;
use crate::family::TimeBudget;
use crate::job::planner::{Engines, Forecast};

/// Where the words of a sample come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Route {
    #[default]
    Ranks,
    Quick,
    Faster,
    Tries,
}

/// How a sample is drawn. By default its words are independent and uniform, and a seed names them for good.
///
/// ```
/// use uniword::sampling::Sampling;
/// use uniword::{Alphabet, UniversalWords, rules};
///
/// let genes = UniversalWords::new(100_000, 0, Alphabet::dna())?.with_rule(rules::content("GC", 65_000, 70_000))?;
/// let words = genes.sampler(2, 42, Sampling::new().quick(true))?.next_batch(2)?;
/// assert!(words.iter().all(|word| genes.contains(word)));
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sampling {
    pub(super) distinct: bool,
    pub(super) by_length: bool,
    pub(super) route: Route,
    /// For a sample that is not read to its end: about how many words will be.
    pub(super) expected: Option<u64>,
}

impl Sampling {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws no word twice.
    #[must_use]
    pub fn distinct(self, distinct: bool) -> Self {
        Self { distinct, ..self }
    }

    /// Makes each length that has members equally likely, and then each member of that length.
    #[must_use]
    pub fn by_length(self, by_length: bool) -> Self {
        Self { by_length, ..self }
    }

    /// Draws the words without their ranks. They are just as uniform, and long ones come far sooner.
    ///
    /// The same count and seed give the same words on every platform and with any number of threads.
    /// Another release, or another spelling of a rule, may give others.
    #[must_use]
    pub fn quick(self, quick: bool) -> Self {
        Self { route: if quick { Route::Quick } else { Route::Ranks }, ..self }
    }

    /// Leaves it to the class whether the sample is [`quick`](Self::quick). That suits a seed that nobody keeps.
    #[must_use]
    pub fn whichever_is_faster(self) -> Self {
        Self { route: Route::Faster, ..self }
    }

    /// For tests and benchmarks: a quick sample that keeps to its tries even where ranks are faster.
    #[doc(hidden)]
    #[must_use]
    pub fn only_tries(self) -> Self {
        Self { route: Route::Tries, ..self }
    }

    /// Plans for `words` words, whatever the count.
    pub(crate) fn expecting(self, words: u64) -> Self {
        Self { expected: Some(words), ..self }
    }

    /// How long the tries at `count` members may go on, against these `engines`.
    pub(super) fn budget(&self, class: &UniversalWords, count: u64, engines: Engines) -> TimeBudget {
        if self.route == Route::Tries {
            return TimeBudget::endless();
        }
        // A memory budget may not change the words of a quick sample, so only one that may go either way does without a forecast.
        let may_skip_forecast = self.route == Route::Faster;
        let (longest, class) = (class.lengths().max(), class.clone());
        let forecaster =
            move |demand, planning_ns| match class.family().forecast(demand, engines, planning_ns, &class.options) {
                Err(error) if may_skip_forecast && error.is_about_size() => Ok(Forecast::settled(f64::INFINITY)),
                forecast => forecast,
            };
        TimeBudget::new(count, longest, Arc::new(forecaster))
    }
}
