//! The one choice between tries and ranks.
//!
//! Nobody knows beforehand how many tries a word will take, but the engines know their time. So tries go first, and all
//! their work is counted. Once it nears the *forecast* for ranks, those take over. Whichever way is better, the sample then
//! takes less than twice its time. A forecast is itself work, so it is made only as sharp as the work so far has paid for.
//!
//! This decides the words of a quick sample. So work is counted in the nanoseconds of a usual processor, and never by a
//! clock. It must not depend on the words that are kept either, or they would no longer be uniform.

use std::fmt;
use std::sync::Arc;

use crate::error::Result;
use crate::job::planner::{Demand, Forecast};

/// Ranks take over once the tries have taken this share of their forecast.
const SHARE_OF_RANKS: f64 = 0.6;

/// No sample by ranks takes less than this to set up, nor less than this for a letter of a short word and of a long one.
const LEAST_SETUP_NS: f64 = 1e5;
const LEAST_LETTER_NS: (f64, f64) = (12.0, 40.0);

/// A forecast assumes batches of this many letters.
const BATCH_LETTERS: usize = 1 << 21;

/// Gives what unranking would take for a demand, as far as some nanoseconds of planning can tell.
pub(crate) type Forecaster = Arc<dyn Fn(Demand, f64) -> Result<Forecast> + Send + Sync>;

/// The time that tries may take before ranks take over.
#[derive(Clone)]
pub(crate) struct TimeBudget {
    /// The sample that ranks would draw, and its forecaster. `None` if ranks are never to take over.
    ranks: Option<(Demand, Forecaster)>,
    spent_ns: u64,
    /// The lowest forecast so far, and the work at which a sharper one is due.
    forecast: Forecast,
}

impl TimeBudget {
    /// For tries that ranks are never to take over from.
    pub fn endless() -> Self {
        Self { ranks: None, spent_ns: 0, forecast: Forecast::settled(f64::INFINITY) }
    }

    /// For a sample of `count` members of up to `longest` letters.
    pub fn new(count: u64, longest: usize, forecaster: Forecaster) -> Self {
        let batch = count.min((BATCH_LETTERS / (longest + 1)).max(1) as u64);
        let demand = Demand { later: count - batch, ..Demand::unranks(batch as usize) };

        let letter_ns = (LEAST_LETTER_NS.0 + longest as f64 / 64.0).min(LEAST_LETTER_NS.1);
        let least_ns = LEAST_SETUP_NS + count as f64 * (longest + 1) as f64 * letter_ns;
        let forecast = Forecast::unknown_until(SHARE_OF_RANKS * least_ns);
        Self { ranks: Some((demand, forecaster)), spent_ns: 0, forecast }
    }

    pub fn spent_ns(&self) -> u64 {
        self.spent_ns
    }

    /// Whether ranks are to take over.
    pub fn has_run_out(&self) -> bool {
        self.spent_ns as f64 >= SHARE_OF_RANKS * self.forecast.ns
    }

    /// Counts work that has been done or is about to be, and tells whether the tries may go on.
    ///
    /// A forecast never grows with the work. So the answer depends on the sum of the work alone, and not on its parts.
    pub fn spend(&mut self, ns: u64) -> Result<bool> {
        self.spent_ns = self.spent_ns.saturating_add(ns);
        while !self.has_run_out() && self.spent_ns as f64 >= self.forecast.sharper_from_ns {
            let Some((demand, forecaster)) = &self.ranks else { break };
            let sharper = forecaster(*demand, self.forecast.sharper_from_ns)?;
            self.forecast = Forecast { ns: sharper.ns.min(self.forecast.ns), ..sharper };
        }
        Ok(!self.has_run_out())
    }
}

impl fmt::Debug for TimeBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TimeBudget").field("spent_ns", &self.spent_ns).finish_non_exhaustive()
    }
}
