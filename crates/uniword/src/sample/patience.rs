//! The one choice between tries and ranks.
//!
//! Nobody knows beforehand how many tries a word will take, but the engines know their time. So tries go first, and all
//! their work is counted. Once it nears the *forecast* for ranks, those take over. Whichever way is better, the sample then
//! takes less than twice its time. A forecast is itself work, so it is made only as sharp as the work so far has paid for.
//!
//! This decides the words of a quick sample. So work is counted in the nanoseconds of a usual processor, and never by a
//! clock. It must not depend on the words that are kept either, or they would no longer be uniform.

use crate::automata::Effort;
use crate::class::{Definition, UniversalWords};
use crate::error::{Error, Result};
use crate::job::planner::{Demand, Forecast};
use crate::regular::{Engines, Outline};
use crate::universal::forecast_of_table;

/// Ranks take over once the tries have taken this share of their forecast.
const SHARE_OF_RANKS: f64 = 0.6;

/// No sample by ranks takes less than this to set up, nor less than this for a letter of a short word and of a long one.
const LEAST_SETUP_NS: f64 = 1e5;
const LEAST_LETTER_NS: (f64, f64) = (12.0, 40.0);

/// A forecast assumes batches of this many letters.
const BATCH_LETTERS: usize = 1 << 21;

/// The sample that ranks would draw.
#[derive(Clone, Debug)]
struct Rival {
    class: UniversalWords,
    demand: Demand,
    engines: Engines,
    /// Whether a forecast that is over budget leaves the sample to the tries. If not it is refused, since a budget may not change words.
    may_skip_forecast: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Patience {
    /// `None` once there is nothing more to forecast.
    rival: Option<Rival>,
    spent_ns: u64,
    /// The lowest forecast so far, and the work at which a sharper one is due.
    forecast: Forecast,
}

impl UniversalWords {
    /// What unranking would take, as far as `planning_ns` can tell.
    pub(crate) fn forecast(&self, demand: Demand, engines: Engines, planning_ns: f64) -> Result<Forecast> {
        let staged = match (&self.definition, self.shape()) {
            (Definition::UnderRule(staged), Some(_)) => staged,
            (Definition::Paper, Some(shape)) => return Ok(forecast_of_table(shape, demand)),
            _ => return Ok(Forecast::settled(0.0)),
        };
        let transitions =
            Effort::run(&self.options, |effort| staged.parts.rough_transitions(self.lengths(), self.index, effort))?;
        let outline_ns = Outline::estimate_ns(transitions);
        if planning_ns < outline_ns {
            return Ok(Forecast::unknown_until(outline_ns));
        }
        match self.outline(staged) {
            Ok(Some(outline)) => outline.forecast(demand, engines, planning_ns, &self.options),
            Ok(None) => Ok(Forecast::settled(0.0)),
            Err(error) if matches!(error.cause(), Error::RuleTooLarge { .. }) => Ok(Forecast::settled(f64::INFINITY)),
            Err(error) => Err(error),
        }
    }
}

impl Patience {
    /// For tries that ranks are never to take over from.
    pub fn endless() -> Self {
        Self { rival: None, spent_ns: 0, forecast: Forecast::settled(f64::INFINITY) }
    }

    /// For a sample of `count` members.
    pub fn new(class: &UniversalWords, count: u64, engines: Engines, may_skip_forecast: bool) -> Self {
        let longest = class.lengths().max();
        let batch = count.min((BATCH_LETTERS / (longest + 1)).max(1) as u64);
        let demand = Demand { later: count - batch, ..Demand::unranks(batch as usize) };

        let letter_ns = (LEAST_LETTER_NS.0 + longest as f64 / 64.0).min(LEAST_LETTER_NS.1);
        let least_ns = LEAST_SETUP_NS + count as f64 * (longest + 1) as f64 * letter_ns;
        let rival = Rival { class: class.clone(), demand, engines, may_skip_forecast };
        Self { rival: Some(rival), spent_ns: 0, forecast: Forecast::unknown_until(SHARE_OF_RANKS * least_ns) }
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
            let Some(rival) = &self.rival else { break };
            self.forecast = match rival.class.forecast(rival.demand, rival.engines, self.forecast.sharper_from_ns) {
                Err(error) if rival.may_skip_forecast && error.is_about_size() => Forecast::settled(self.forecast.ns),
                forecast => forecast?,
            };
        }
        Ok(!self.has_run_out())
    }
}
