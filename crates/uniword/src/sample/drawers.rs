//! The drawers of a class, each made on first use.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::any_drawer::AnyDrawer;
use super::arch_drawer::ArchDrawer;
use super::patience::Patience;
use super::under_rule::{RuleDrawer, Wish};
use crate::class::{Definition, UniversalWords};
use crate::error::Result;
use crate::job::Once;

/// A drawer, if there can be one, and the work that went into it.
struct MadeDrawer {
    drawer: Option<Arc<AnyDrawer>>,
    work_ns: u64,
}

/// What quick samples keep with a class.
pub(super) struct KeptDrawers {
    plain: Once<MadeDrawer>,
    tilted: Once<MadeDrawer>,
    /// Whether ranks have taken over before. Their engine is then set up, so a sample that may take either way starts with them.
    pub have_lost: AtomicBool,
}

impl UniversalWords {
    /// `None` unless the class is under a rule, and its lengths have room for its arches.
    fn wish(&self) -> Option<Wish> {
        let Definition::UnderRule(rule) = &self.definition else { return None };
        let shape = self.shape()?;
        Some(Wish { rule: Arc::clone(&rule.parts), lengths: shape.min..=shape.max, index: self.index })
    }

    fn make_drawer(&self, is_tilted: bool, patience: &mut Patience) -> Result<Option<AnyDrawer>> {
        if self.alphabet().size() == 1 {
            return Ok(None);
        }
        match &self.definition {
            Definition::Paper => Ok(self.shape().map(|shape| AnyDrawer::Paper(ArchDrawer::new(shape)))),
            Definition::UnderRule(_) => {
                let Some(wish) = self.wish() else { return Ok(None) };
                let drawer = RuleDrawer::new(wish, is_tilted, patience, &self.options)?;
                Ok(drawer.map(|drawer| AnyDrawer::Rule(Box::new(drawer))))
            }
            Definition::Absent(_) => Ok(None),
        }
    }

    /// Whether there is a tilted drawer besides the other.
    pub(super) fn can_tilt(&self) -> bool {
        self.wish().is_some_and(|wish| wish.can_tilt())
    }

    pub(super) fn kept_drawers(&self) -> &KeptDrawers {
        let nothing = || KeptDrawers { plain: Once::new(), tilted: Once::new(), have_lost: AtomicBool::new(false) };
        let kept = self.made.for_samples.get_or_make(|| Box::new(nothing()));
        kept.downcast_ref().expect("nothing else is kept there")
    }

    /// `None` where only ranks serve: for absent words, for one letter, for rows that would take too long, and once the
    /// `patience` has run out. A drawer that is kept counts as much work as a new one, so that the words are the same.
    pub(super) fn drawer(&self, is_tilted: bool, patience: &mut Patience) -> Result<Option<Arc<AnyDrawer>>> {
        let kept = self.kept_drawers();
        let kept = if is_tilted { &kept.tilted } else { &kept.plain };
        if let Some(made) = kept.get() {
            return Ok(if patience.spend(made.work_ns)? { made.drawer.clone() } else { None });
        }

        let before = patience.spent_ns();
        let drawer = self.make_drawer(is_tilted, patience)?.map(Arc::new);
        if patience.has_run_out() {
            return Ok(None);
        }
        Ok(kept.get_or_make(|| MadeDrawer { drawer, work_ns: patience.spent_ns() - before }).drawer.clone())
    }

    /// The lengths that may have members, as far as a drawer and arithmetic can tell. `None` without a drawer.
    pub(super) fn likely_lengths(&self, patience: &mut Patience) -> Result<Option<Vec<u32>>> {
        let (Some(shape), Some(drawer)) = (self.shape(), self.drawer(false, patience)?) else { return Ok(None) };
        self.options.afford("the list of lengths", (2 * size_of::<u32>()) as f64 * (shape.max - shape.min) as f64)?;
        let likely = (shape.min..=shape.max).filter(|&length| drawer.may_have_length(length));
        Ok(Some(match &self.definition {
            Definition::UnderRule(rule) => {
                rule.parts.possible_lengths(likely, self.index.k).map(|length| length as u32).collect()
            }
            _ => likely.map(|length| length as u32).collect(),
        }))
    }
}
