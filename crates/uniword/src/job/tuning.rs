//! The work of a search. It is counted and never timed, so that the same search ends at the same place on every machine.

use super::meter::Meter;
use crate::error::{Error, Result};

/// The hook hears of the work once in this many steps, which take a nanosecond or two each.
const REPORT_STEPS: u64 = 1 << 20;

/// How hard a search tries, and what fixes its random choices. The same values give the same words on every platform,
/// but another release may give others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tuning {
    pub(crate) seed: u64,
    effort: f64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self { seed: 0, effort: 1.0 }
    }
}

impl Tuning {
    /// An effort of 1 takes up to about ten seconds. It multiplies the steps of the search, and 0 skips that.
    ///
    /// # Errors
    /// If the effort is negative or not finite.
    pub fn new(seed: u64, effort: f64) -> Result<Self> {
        if effort < 0.0 || !effort.is_finite() {
            return Err(Error::BadEffort { effort: effort.to_string() });
        }
        Ok(Self { seed, effort })
    }

    pub(crate) fn skips_search(self) -> bool {
        self.effort == 0.0
    }

    /// The steps for a search that gets the `usual` number at an effort of 1.
    pub(crate) fn steps(self, usual: f64, meter: Meter<'_>) -> Allowance<'_> {
        let limit = (usual * self.effort) as u64;
        Allowance { spent: 0, reported: 0, limit, meter: meter.part(1.0 / limit.max(1) as f64) }
    }
}

/// The steps that a search may take.
pub(crate) struct Allowance<'a> {
    pub spent: u64,
    reported: u64,
    limit: u64,
    meter: Meter<'a>,
}

impl<'a> Allowance<'a> {
    /// For work that must be finished. It can still be cancelled.
    pub fn unlimited(meter: Meter<'a>) -> Self {
        Self { spent: 0, reported: 0, limit: u64::MAX, meter: meter.without_progress() }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.spent += steps as u64;
        if self.spent - self.reported < REPORT_STEPS {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.reported, self.spent);
        self.meter.add((self.spent.min(self.limit) - before.min(self.limit)) as f64)
    }

    pub fn are_left(&self) -> bool {
        self.spent < self.limit
    }
}
