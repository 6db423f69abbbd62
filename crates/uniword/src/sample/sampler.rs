//! Samples, by ranks or without them.

use std::sync::atomic::Ordering::Relaxed;

use super::quick::{self, Outcome, Quick};
use super::quick_by_length::QuickByLength;
use super::ranked::Ranked;
use super::sampling::{Route, Sampling};
use crate::class::UniversalWords;
use crate::error::{Error, Result};
use crate::job::Method;
use crate::job::planner::Engines;
use crate::letters::{Batch, OneByOne};
use crate::sizes::Letter;

#[derive(Clone, Debug)]
enum Source {
    Ranked(Box<Ranked>),
    Quick(Box<Quick>),
    QuickByLength(Box<QuickByLength>),
}

/// Draws a fixed number of uniform members, in batches of any size. The words do not depend on the batches.
/// Unless the sample is [quick](Sampling::quick), a longer one from the same seed starts with the shorter one.
#[derive(Clone, Debug)]
pub struct Sampler {
    source: Source,
    /// The tries that failed before a quick sample fell back on ranks.
    failed_tries: u64,
    one_by_one: OneByOne,
}

impl UniversalWords {
    /// `count` independent uniform members. A seed gives the same words on every platform and in
    /// every release. For long words, a [quick](Sampling::quick) sample is far faster.
    ///
    /// ```
    /// use uniword::{Alphabet, UniversalWords};
    ///
    /// let class = UniversalWords::new(100, 10, Alphabet::dna())?;
    /// assert!(class.sample(5, 42)?.iter().all(|word| class.contains(word)));
    /// # Ok::<(), uniword::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the class is empty and `count` is not 0.
    pub fn sample(&self, count: usize, seed: u64) -> Result<Batch> {
        self.sampler(count as u64, seed, Sampling::new())?.next_batch(count)
    }

    /// A sample of any kind, which is drawn as it is asked for. A quick one draws its first words here, and all of them if they are distinct.
    ///
    /// # Errors
    /// If the class has too few members; or [`Error::TooManyTries`].
    pub fn sampler(&self, count: u64, seed: u64, sampling: Sampling) -> Result<Sampler> {
        let is_forced = self.options.method != Method::Auto;
        let outcome = match sampling.route {
            _ if count == 0 => Outcome::ByRanks(0),
            Route::Ranks => Outcome::ByRanks(0),
            Route::Faster if is_forced || self.drawers().have_lost.load(Relaxed) => Outcome::ByRanks(0),
            Route::Faster => match self.quick_source(count, seed, sampling) {
                Err(error) if matches!(error.cause(), Error::OverBudget { .. }) => Outcome::ByRanks(0),
                outcome => outcome?,
            },
            Route::Quick | Route::Tries => self.quick_source(count, seed, sampling)?,
        };
        match outcome {
            Outcome::Drawn(source) => Ok(Sampler { source, failed_tries: 0, one_by_one: OneByOne::default() }),
            Outcome::ByRanks(failed_tries) => {
                let ranked =
                    Ranked::new(self, count, seed, sampling).map_err(|error| error.after_tries(failed_tries))?;
                Ok(Sampler { source: Source::Ranked(Box::new(ranked)), failed_tries, one_by_one: OneByOne::default() })
            }
        }
    }

    /// Whether there are members. This needs no count, and can often tell for a class that is too large to rank in.
    ///
    /// # Errors
    /// If neither a quick sample nor ranks can tell.
    pub fn has_members(&self) -> Result<bool> {
        if let Some(known) = self.family().has_members() {
            return Ok(known);
        }
        match self.sampler(1, 0, Sampling::new().whichever_is_faster()) {
            Err(Error::TooManySamples { .. }) => Ok(false),
            Err(error) => Err(error),
            Ok(_) => Ok(true),
        }
    }

    fn quick_source(&self, count: u64, seed: u64, sampling: Sampling) -> Result<Outcome<Source>> {
        if self.family().contradicts_itself() {
            return Ok(Outcome::ByRanks(0));
        }
        if sampling.by_length && self.lengths().min() < self.lengths().max() {
            return Ok(QuickByLength::start(self, count, seed, sampling)?
                .map(|sample| Source::QuickByLength(Box::new(sample))));
        }
        let mut budget = sampling.budget(self, sampling.expected.unwrap_or(count), Engines::Any);
        let outcome = quick::start(self, count, seed, sampling, &mut budget)?;
        if budget.has_run_out() {
            self.drawers().have_lost.store(true, Relaxed);
        }
        Ok(outcome.map(|quick| Source::Quick(Box::new(quick))))
    }
}

impl Sampler {
    /// Whether the words are drawn without their ranks. If not, they are those of a sample that is not [quick](Sampling::quick).
    pub fn is_quick(&self) -> bool {
        !matches!(self.source, Source::Ranked(_))
    }

    /// The next words, at most `most` of them; none once the sample is complete.
    /// After an error, the next call goes on with the same words.
    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        match &mut self.source {
            Source::Ranked(ranked) => ranked.next_batch(most).map_err(|error| error.after_tries(self.failed_tries)),
            Source::Quick(quick) => quick.next_batch(most),
            Source::QuickByLength(quick) => quick.next_batch(most),
        }
    }
}

/// After an error, `next` tries once more, and gives `None` if that fails too.
impl Iterator for Sampler {
    type Item = Result<Vec<Letter>>;

    fn next(&mut self) -> Option<Self::Item> {
        let batch = self.next_batch(1);
        self.one_by_one.item(batch)
    }
}
