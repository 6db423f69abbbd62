//! The drawer of either family.

use super::arch_drawer::ArchDrawer;
use super::drawer::Drawer;
use super::under_rule::RuleDrawer;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::sizes::Letter;

pub(super) enum AnyDrawer {
    Paper(ArchDrawer),
    Rule(Box<RuleDrawer>),
}

impl Drawer for AnyDrawer {
    fn try_once(&self, dice: &mut impl Dice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        match self {
            Self::Paper(drawer) => drawer.try_once(dice, word, meter),
            Self::Rule(drawer) => drawer.try_once(dice, word, meter),
        }
    }
}

impl AnyDrawer {
    /// About how many times longer a throw of the dice takes here than usual.
    pub fn slowness(&self) -> f64 {
        if let Self::Rule(drawer) = self { drawer.slowness() } else { 1.0 }
    }
}
