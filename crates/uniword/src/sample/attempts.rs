//! The drawers that a quick sample tries in turn, from the cheapest to make.

use std::sync::Arc;

use crate::class::UniversalWords;
use crate::error::Result;
use crate::family::{Drawer, DrawerPace, TimeBudget};
use crate::job::Meter;
use crate::numbers::chance::SeededDice;
use crate::sizes::Letter;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Attempt {
    /// Obeys the automata of the rule, and tests the index and the bounds on content.
    Plain,
    /// Has the index, and tests the rule. That serves a rare index under a rule that few words break.
    RuleLast,
    Tilted,
}

impl Attempt {
    pub fn all_for(class: &UniversalWords) -> Vec<Self> {
        match class.family().tilts() {
            [] => Vec::new(),
            [_] => vec![Self::Plain],
            _ if class.index().needs_arches() => vec![Self::Plain, Self::RuleLast, Self::Tilted],
            _ => vec![Self::Plain, Self::Tilted],
        }
    }

    /// Its first stream of the seed. It takes every second one from there, so no two attempts share any.
    pub fn first_stream(self) -> u64 {
        match self {
            Self::Plain => 0,
            Self::Tilted => 1,
            Self::RuleLast => 1 << 63,
        }
    }

    /// `None` if making it would take too long, or the `budget` runs out.
    pub fn drawer(self, class: &UniversalWords, budget: &mut TimeBudget) -> Result<Option<Arc<dyn Drawer>>> {
        if self != Self::RuleLast {
            return class.drawer(self == Self::Tilted, budget);
        }
        let (lengths, index) = (class.lengths(), class.index());
        let without_rule = UniversalWords::new(lengths, index.k, class.alphabet().clone())?.with_exact(index.exact);
        let Some(with_index) = without_rule.drawer(false, budget)? else { return Ok(None) };
        Ok(Some(Arc::new(RuleLast { with_index, class: class.clone() })))
    }
}

struct RuleLast {
    with_index: Arc<dyn Drawer>,
    class: UniversalWords,
}

impl Drawer for RuleLast {
    fn draw(&self, dice: &mut SeededDice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        while !self.with_index.draw(dice, word, meter.without_progress())? {
            meter.check_cancelled()?;
        }
        Ok(self.class.contains(word))
    }

    fn pace(&self) -> DrawerPace {
        // The test is another pass over the word.
        let DrawerPace { throw_ns, letter_ns } = self.with_index.pace();
        DrawerPace { throw_ns, letter_ns: 2 * letter_ns }
    }

    fn is_empty(&self) -> bool {
        self.with_index.is_empty()
    }

    fn likely_lengths(&self) -> Vec<u32> {
        self.with_index.likely_lengths()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    /// An attempt is made because the one before failed. With the same dice, that would skew its words.
    #[test]
    fn no_two_attempts_share_a_stream() {
        let mut streams = HashSet::new();
        for attempt in [Attempt::Plain, Attempt::RuleLast, Attempt::Tilted] {
            for group in 0..1000 {
                assert!(streams.insert(attempt.first_stream() + 2 * group));
            }
        }
    }
}
