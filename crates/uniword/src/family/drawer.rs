//! What a family offers for quick samples: tries at a word, which need no count. This is rejection sampling.

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::SeededDice;
use crate::sizes::Letter;

/// Loops over the letters of a word report once in this many.
pub(crate) const REPORT_LETTERS: usize = 1 << 16;

/// What a throw of the dice usually takes, with the letter that it decides.
pub(crate) const THROW_NS: u64 = 4;

/// The time that a drawer takes.
#[derive(Clone, Copy)]
pub(crate) struct DrawerPace {
    /// For each throw of a try that fails.
    pub throw_ns: u64,
    /// For each letter of a word that is kept.
    pub letter_ns: u64,
}

impl DrawerPace {
    pub const USUAL: Self = Self { throw_ns: THROW_NS, letter_ns: THROW_NS };
}

pub(crate) trait Drawer: Send + Sync {
    /// One try, which ends in a member or fails. Every member has exactly the same chance, so the first success is uniform.
    fn draw(&self, dice: &mut SeededDice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool>;

    fn pace(&self) -> DrawerPace;

    /// Whether the class is sure to have no members.
    fn is_empty(&self) -> bool;

    /// Those of the class's lengths that may have members.
    fn likely_lengths(&self) -> Vec<u32>;
}
