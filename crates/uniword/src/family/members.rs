//! What a family hands out once it is known to have members: their count, an engine that ranks them, and a cursor.

use super::cursor::Listing;
use super::parts::Engine;
use super::paths::Paths;
use crate::error::Result;
use crate::job::planner::Demand;
use crate::job::{Options, Plan};
use crate::numbers::Natural;
use crate::sizes::Letter;

/// The members of one class, of which there is at least one. Counts and tables are made on first use.
pub(crate) trait Members: Send + Sync {
    fn count(&self, options: &Options) -> Result<&Natural>;

    /// The members that start with a prefix, which is not empty.
    fn count_prefix(&self, prefix: &[Letter], options: &Options) -> Result<Natural>;

    /// An upper bound on log₂ of the count.
    fn count_bits(&self) -> f64;

    /// Whether the count is known to be above 2⁶⁴ without counting.
    fn is_vast(&self) -> bool {
        false
    }

    /// Picks an engine, and sets it up.
    fn engine<'a>(&'a self, demand: Demand, options: &'a Options) -> Result<Box<dyn Engine + 'a>>;

    /// What [`engine`](Self::engine) would pick.
    fn plan(&self, demand: Demand, options: &Options) -> Plan;

    /// How [`count`](Self::count) would go.
    fn count_plan(&self, options: &Options) -> Plan;

    /// The automaton that the members are counted on. `None` if they have the product formula.
    fn paths(&self, _options: &Options) -> Result<Option<&dyn Paths>> {
        Ok(None)
    }

    /// The length of the longest member, or a bound on it.
    fn longest(&self) -> usize;

    /// A cursor that has yet to be placed.
    fn cursor(&self, options: &Options) -> Result<Box<dyn Listing>>;
}
