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
        match self {
            Self::Paper(_) => 1.0,
            Self::Rule(drawer) => drawer.slowness(),
        }
    }

    /// Whether the class is sure to have no members.
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Paper(_) => false,
            Self::Rule(drawer) => drawer.is_empty(),
        }
    }

    /// Whether a member may have this one of the class's lengths.
    pub fn may_have_length(&self, length: usize) -> bool {
        match self {
            Self::Paper(_) => true,
            Self::Rule(drawer) => drawer.may_have_length(length),
        }
    }
}
