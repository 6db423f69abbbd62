//! The drawers of a class, and how long one may try before ranks are the better way.
//!
//! What is decided here changes the words of a quick sample. So it rests on the class alone, and never on the
//! planner's estimates, which differ from machine to machine.

use std::sync::Arc;

use super::any_drawer::AnyDrawer;
use super::arch_drawer::ArchDrawer;
use super::under_rule::{RuleDrawer, Wish};
use crate::class::{Definition, UniversalWords};
use crate::error::Result;
use crate::job::Once;

/// Work is counted in throws of the dice, of a few nanoseconds each. A table that takes no more work than this is sure to fit.
const SMALL_TABLE: f64 = (1u64 << 26) as f64;

/// The most limbs of a rank that the table holds as a machine integer.
const MACHINE_LIMBS: f64 = 2.0;

/// One letter of a word from the table, besides its limbs.
const TABLE_LETTER: f64 = 4.0;

/// If a word takes more tries than this without a tilt, the search for a tilt is worth its time.
pub(super) const UNTILTED_TRIES: f64 = 6.0;

/// The least number of tries that a word gets, whatever they cost.
const LEAST_TRIES: f64 = 8.0;

/// Without a small table, a word of n letters may take this many times √n tries, which is enough to hit one count exactly.
const TRIES_PER_ROOT: f64 = 16.0;

/// The work of those tries is held between these bounds, which are about ten seconds and two minutes.
const LEAST_PATIENCE: f64 = (1u64 << 31) as f64;
const MOST_PATIENCE: f64 = (1u64 << 34) as f64;

/// The drawers of a class, each made on first use.
struct KeptDrawers {
    plain: Once<Option<Arc<AnyDrawer>>>,
    tilted: Once<Option<Arc<AnyDrawer>>>,
}

impl UniversalWords {
    /// `None` unless the class is under a rule, and its lengths have room for its arches.
    fn wish(&self) -> Option<Wish> {
        let Definition::UnderRule(rule) = &self.definition else { return None };
        let shape = self.shape()?;
        Some(Wish { rule: Arc::clone(&rule.parts), lengths: shape.min..=shape.max, index: self.index })
    }

    fn make_drawer(&self, is_tilted: bool) -> Result<Option<AnyDrawer>> {
        if self.alphabet().size() == 1 {
            return Ok(None);
        }
        match &self.definition {
            Definition::Paper => Ok(self.shape().map(|shape| AnyDrawer::Paper(ArchDrawer::new(shape)))),
            Definition::UnderRule(_) => {
                let Some(wish) = self.wish() else { return Ok(None) };
                let drawer = RuleDrawer::new(wish, is_tilted, &self.options)?;
                Ok(drawer.map(|drawer| AnyDrawer::Rule(Box::new(drawer))))
            }
            Definition::Absent(_) => Ok(None),
        }
    }

    /// Whether there is a tilted drawer besides the other.
    pub(super) fn can_tilt(&self) -> bool {
        self.wish().is_some_and(|wish| wish.can_tilt())
    }

    /// `None` where only ranks serve: for absent words, for one letter, and for rows that would take too long.
    pub(super) fn drawer(&self, is_tilted: bool) -> Result<Option<Arc<AnyDrawer>>> {
        let kept =
            self.made.for_samples.get_or_make(|| Box::new(KeptDrawers { plain: Once::new(), tilted: Once::new() }));
        let kept: &KeptDrawers = kept.downcast_ref().expect("nothing else is kept there");
        let drawer = if is_tilted { &kept.tilted } else { &kept.plain };
        drawer.get_or_try(|| Ok(self.make_drawer(is_tilted)?.map(Arc::new))).cloned()
    }

    /// The lengths that may have members, as far as a drawer can tell. `None` without one.
    pub(super) fn likely_lengths(&self) -> Result<Option<Vec<u32>>> {
        let (Some(shape), Some(drawer)) = (self.shape(), self.drawer(false)?) else { return Ok(None) };
        self.options.afford("the list of lengths", (2 * size_of::<u32>() * (shape.max - shape.min)) as f64)?;
        let likely = (shape.min..=shape.max).filter(|&length| drawer.may_have_length(length));
        Ok(Some(likely.map(|length| length as u32).collect()))
    }

    /// Roughly the limbs of a rank.
    fn limbs(&self) -> f64 {
        (self.lengths().max() * (self.alphabet().size().ilog2() as usize).max(1) / 64 + 1) as f64
    }

    /// Roughly the work of building the table.
    fn table_work(&self) -> f64 {
        let length = self.lengths().max();
        let cells = match &self.definition {
            Definition::UnderRule(rule) => rule.parts.rough_cells(length, self.index),
            Definition::Paper | Definition::Absent(_) => (self.index.k as f64 + 1.0) * self.alphabet().size() as f64,
        };
        cells * length as f64 * self.limbs()
    }

    pub(crate) fn has_small_table(&self) -> bool {
        self.table_work() <= SMALL_TABLE
    }

    /// Whether ranks are machine integers, and `count` words pay for their table. No try is then faster.
    pub(super) fn prefers_ranks(&self, count: u64) -> bool {
        let letters = count as f64 * self.lengths().max() as f64;
        self.limbs() <= MACHINE_LIMBS && self.table_work() <= letters.min(SMALL_TABLE)
    }

    /// The work that failed tries may take for each of `count` words.
    pub(super) fn patience(&self, count: u64, drawer: &AnyDrawer) -> f64 {
        let letters = self.lengths().max() as f64 + 1.0;
        let work = if self.has_small_table() {
            self.table_work() / count as f64 + letters * (TABLE_LETTER + self.limbs())
        } else {
            (TRIES_PER_ROOT * letters.sqrt() * letters).clamp(LEAST_PATIENCE, MOST_PATIENCE).min(self.table_work())
        };
        (work / drawer.slowness()).max(LEAST_TRIES * letters)
    }
}
