//! What a family offers for quick samples: tries at a word, which need no count.

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::sizes::Letter;

/// Loops over the letters of a word report once in this many.
pub(crate) const REPORT_LETTERS: usize = 1 << 16;

pub(crate) trait Drawer: Sync {
    /// One try, which ends in a member or fails. Every member has exactly the same chance, so the first success is uniform.
    fn try_once(&self, dice: &mut impl Dice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool>;
}
