//! The drawer of a class under a rule, which may be a mixture of two.
//!
//! A motif on many letters leaves no room for the open arch in the states, so nothing tilts the index. If the index is
//! rare, a second drawer leaves out such rules, tilts the index, and tests them on the finished word. Nobody knows which of
//! the two fails more often, so a coin picks one for each try. That gives every member the same chance, since each of them does.

use std::sync::Arc;

use super::drawer::{DrawRequest, RuleDrawer};
use crate::error::Result;
use crate::family::{Drawer, DrawerPace, TimeBudget};
use crate::job::{Meter, Options};
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;

/// The most choices of the second drawer. It is made only to save time, so it must be quick to make.
const MAX_RELAXED_CHOICES: f64 = 1e5;

struct Mixture([RuleDrawer; 2]);

impl Drawer for Mixture {
    fn draw(&self, dice: &mut SeededDice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        self.0[dice.below(2) as usize].draw(dice, word, meter)
    }

    fn pace(&self) -> DrawerPace {
        let [first, second] = self.0.each_ref().map(Drawer::pace);
        DrawerPace { throw_ns: first.throw_ns.max(second.throw_ns), letter_ns: first.letter_ns.max(second.letter_ns) }
    }

    fn is_empty(&self) -> bool {
        self.0.iter().any(Drawer::is_empty)
    }

    fn likely_lengths(&self) -> Vec<u32> {
        let [mut lengths, others] = self.0.each_ref().map(Drawer::likely_lengths);
        lengths.retain(|length| others.binary_search(length).is_ok());
        lengths
    }
}

/// With the best tilts that it finds if `is_tilted`, and otherwise with none.
/// `None` if its rows would take too long, or the `budget` runs out.
pub(crate) fn drawer(
    request: DrawRequest,
    is_tilted: bool,
    budget: &mut TimeBudget,
    options: &Options,
) -> Result<Option<Arc<dyn Drawer>>> {
    let automaton = request.automaton(is_tilted, options)?;
    let Some(whole) = RuleDrawer::new(request.clone(), automaton, is_tilted, budget, options)? else { return Ok(None) };
    if is_tilted
        && options.run_alone("weighing the rule", |meter| whole.misses_the_index(meter.without_progress()))?
        && let Some(automaton) = request.relaxed_automaton(MAX_RELAXED_CHOICES, options)?
        && let Some(relaxed) = RuleDrawer::new(request, automaton, is_tilted, budget, options)?
    {
        return Ok(Some(Arc::new(Mixture([whole, relaxed]))));
    }
    Ok(Some(Arc::new(whole)))
}
