//! The drawers of a class, each made on first use.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::error::Result;
use crate::family::{Drawer, Family, TimeBudget};
use crate::job::{Once, Options};

/// A drawer, if there can be one, and the work that went into it.
struct MadeDrawer {
    drawer: Option<Arc<dyn Drawer>>,
    work_ns: u64,
}

pub(crate) struct Drawers {
    plain: Once<MadeDrawer>,
    tilted: Once<MadeDrawer>,
    /// Whether ranks have taken over before. Their engine is then set up, so a sample that may take either way starts with them.
    pub have_lost: AtomicBool,
}

impl Drawers {
    pub fn new() -> Self {
        Self { plain: Once::new(), tilted: Once::new(), have_lost: AtomicBool::new(false) }
    }

    /// As [`Family::drawer`]. A drawer that is kept counts as much work as a new one, so that the words are the same.
    pub fn get(
        &self,
        family: &dyn Family,
        is_tilted: bool,
        budget: &mut TimeBudget,
        options: &Options,
    ) -> Result<Option<Arc<dyn Drawer>>> {
        if !family.tilts().contains(&is_tilted) {
            return Ok(None);
        }
        let kept = if is_tilted { &self.tilted } else { &self.plain };
        if let Some(made) = kept.get() {
            return Ok(if budget.spend(made.work_ns)? { made.drawer.clone() } else { None });
        }

        let before = budget.spent_ns();
        let drawer = family.drawer(is_tilted, budget, options)?;
        if budget.has_run_out() {
            return Ok(None);
        }
        Ok(kept.get_or_make(|| MadeDrawer { drawer, work_ns: budget.spent_ns() - before }).drawer.clone())
    }
}
