//! What a class asks of its family.

use std::sync::Arc;

use super::drawer::Drawer;
use super::members::Members;
use super::paths::Paths;
use super::time_budget::TimeBudget;
use crate::error::Result;
use crate::job::Options;
use crate::job::planner::{Demand, Engines, Forecast};
use crate::sizes::Letter;

/// One class within its family. Making it costs nothing, so it also serves a class that is too large to count.
pub(crate) trait Family: Send + Sync {
    /// Whether a word is a member, given that it has the letters, a length and the index of the class.
    fn admits(&self, word: &[Letter]) -> bool;

    /// What counts, ranks and lists the members. `None` if there are none.
    fn members(&self, options: &Options) -> Result<Option<&dyn Members>>;

    /// Whether there are members, if that is known without work.
    fn has_members(&self) -> Option<bool>;

    /// Whether some lengths have room for the arches, but none for what the bounds on content ask besides.
    fn contradicts_itself(&self) -> bool {
        false
    }

    /// For a class without members: the automaton on which the double check counts them again, if it needs one.
    fn paths_of_empty(&self, _options: &Options) -> Result<Option<&dyn Paths>> {
        Ok(None)
    }

    /// For each drawer that the family has, in the order in which they are tried: whether it is tilted.
    fn tilts(&self) -> &'static [bool] {
        &[]
    }

    /// One of those drawers. `None` if making it would take too long, or the `budget` runs out.
    fn drawer(
        &self,
        _is_tilted: bool,
        _budget: &mut TimeBudget,
        _options: &Options,
    ) -> Result<Option<Arc<dyn Drawer>>> {
        Ok(None)
    }

    /// What unranking would take, as far as `planning_ns` can tell. Tries are held against it.
    fn forecast(&self, _demand: Demand, _engines: Engines, _planning_ns: f64, _options: &Options) -> Result<Forecast> {
        Ok(Forecast::settled(0.0))
    }
}
